//! Which tests a server has: fingerprints, and the validators of what it sends.

use crate::support::*;

/// From `printf 'vial fingerprint\n%s' SEED | sha256sum`. They may never change.
const PUBLIC: &str = "7b7984aea458ef88";
const HUSH: &str = "561f0119cbeef8be";

const NO_OUTPUTS: &str = r#"{"edition": 1, "outputs": {}}"#;

#[test]
fn the_service_and_the_commands_give_one_fingerprint_for_a_seed_in_any_edition() {
    for (flags, fingerprint) in [
        (["--seed=2022", "--edition=1"], PUBLIC),
        (["--seed=hush", "--edition=1"], HUSH),
        (["--seed=hush", "--edition=2"], HUSH),
    ] {
        let server = Server::start(&flags);
        assert_eq!(server.get("/v1/tests").json()["fingerprint"], fingerprint);
        assert_eq!(
            server.post("/v1/score", NO_OUTPUTS).json()["fingerprint"],
            fingerprint
        );
        for words in [&["tests"][..], &["package", "dmoj", "--out"]] {
            let folder = tempfile::tempdir().unwrap();
            let ran = vial(
                &[words, &[folder.path().to_str().unwrap()], &flags].concat(),
                "",
            );
            assert!(ran.err.contains(fingerprint), "{ran:?}");
            assert_eq!(ran.err.contains("public seed"), fingerprint == PUBLIC);
        }
    }
}

#[test]
fn another_seeds_fingerprint_is_refused_after_the_token_is_checked() {
    let server = Server::start(&["--seed=hush", "--token=t"]);
    for (method, path) in [
        ("GET", "/v1/tests/sample/input"),
        ("GET", "/v1/tests/sample/answer"),
        ("POST", "/v1/score"),
    ] {
        let send = |fingerprint: &str, headers: &[_]| {
            server.request(
                method,
                &format!("{path}?fingerprint={fingerprint}"),
                headers,
                NO_OUTPUTS,
            )
        };
        let token = ("authorization", "Bearer t");
        assert_eq!(send(HUSH, &[token]).status, 200);
        assert_eq!(send(&HUSH.to_uppercase(), &[token]).status, 200);
        for other in [PUBLIC, "", "null", &HUSH[..15]] {
            send(other, &[token, ("if-none-match", "*")]).problem(409, "wrong_fingerprint");
            send(other, &[]).problem(401, "unauthorized");
        }
    }
    for open in [
        "/",
        "/docs",
        "/openapi.yaml",
        "/metrics",
        "/readyz",
        "/healthz",
        "/v1/tests",
    ] {
        assert!(!format!("{:?}", server.get(open)).contains(HUSH), "{open}");
    }
}

#[test]
fn a_score_on_an_older_edition_that_was_not_asked_for_has_a_warning() {
    let warning =
        |flag, body| Server::start(&[flag]).post("/v1/score", body).json()["warning"].take();
    let assumed = r#"{"outputs": {"sample": "1"}}"#;
    let text = warning("--edition=3", assumed).to_string();
    assert!(
        text.contains("56 tests of edition 1") && text.contains("99 of edition 3"),
        "{text}"
    );
    assert!(warning("--edition=1", assumed).is_null());
    assert!(warning("--edition=3", NO_OUTPUTS).is_null());
}

#[test]
fn a_tests_tag_depends_on_the_seed_and_no_shared_cache_may_keep_it() {
    let servers =
        [["--seed=hush"], ["--edition=1"], ["--edition=3"]].map(|flags| Server::start(&flags));
    let tags = servers.each_ref().map(|server| {
        ["lone-z/input", "lone-z/answer", "sample/input"].map(|file| {
            let reply = server.get(&format!("/v1/tests/{file}"));
            assert_eq!(reply.header("cache-control"), "private, no-cache");
            reply.header("etag").to_owned()
        })
    });
    assert_eq!(tags[1], tags[2]);
    assert_eq!(
        std::collections::HashSet::<&String>::from_iter(tags.as_flattened()).len(),
        6
    );
    assert_eq!(
        servers[0].get("/v1/tests").header("cache-control"),
        "private, no-cache"
    );
}

#[test]
fn a_client_that_has_a_file_gets_304() {
    let server = Server::start(&[]);
    for path in [
        "/v1/tests/lone-z/input",
        "/v1/tests/lone-z/answer",
        "/",
        "/page/page.js",
        "/page/statement.pdf",
        "/docs",
        "/docs/swagger-ui-bundle.js",
        "/openapi.yaml",
    ] {
        let ask = |tags: &str| server.request("HEAD", path, &[("if-none-match", tags)], "");
        let first = ask("\"other\"");
        assert_eq!(first.status, 200);
        let tag = first.header("etag");
        for tags in [tag, &format!("W/{tag}"), &format!("\"other\", {tag}"), "*"] {
            let again = ask(tags);
            assert_eq!((again.status, again.header("etag")), (304, tag), "{path}");
            assert_eq!(again.header("cache-control"), first.header("cache-control"));
        }
    }
}
