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
        ("GET", "/v1/tests"),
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

#[test]
fn with_the_edition_in_the_query_every_replica_gives_the_same_replies() {
    let replicas = ["--edition=1", "--edition=2", "--edition=3"].map(|it| Server::start(&[it]));
    let latest = replicas[2].get("/v1/tests").json();
    for (edition, count) in [(1, 56), (2, 90), (3, 99)] {
        let query = format!("?edition={edition}&fingerprint={PUBLIC}");
        let same = |ask: &dyn Fn(&Server) -> Reply| {
            let [first, second, third] = replicas.each_ref().map(ask);
            assert!(first.text == second.text && first.text == third.text);
            first
        };
        let listed = same(&|replica| replica.get(&format!("/v1/tests{query}"))).json();
        let body = r#"{"outputs": {"sample": "1"}}"#;
        let scored = same(&|replica| replica.post(&format!("/v1/score{query}"), body)).json();
        for reply in [listed, scored] {
            assert_eq!(reply["edition"], edition);
            assert_eq!(reply["tests"].as_array().unwrap().len(), count);
        }
        for index in [55, 56, 89, 90, 98] {
            let name = latest["tests"][index]["name"].as_str().unwrap();
            for file in ["input", "answer"] {
                let reply = same(&|it| it.get(&format!("/v1/tests/{name}/{file}{query}")));
                assert_eq!(reply.status, if index < count { 200 } else { 404 });
            }
        }
    }
}

#[test]
fn an_edition_in_the_query_must_be_known_and_agree_with_the_bodys() {
    let server = Server::start(&[]);
    for edition in ["0", "4", "", "two", "257"] {
        let reply = server.get(&format!("/v1/tests?edition={edition}"));
        reply.problem(400, "invalid_query");
    }
    assert_eq!(server.post("/v1/score?edition=1", NO_OUTPUTS).status, 200);
    let refused = server.post("/v1/score?edition=2", NO_OUTPUTS);
    assert_eq!(
        refused.problem(422, "edition_mismatch")["pointer"],
        "/edition"
    );
}

#[test]
fn a_client_that_wants_another_version_of_a_file_gets_412() {
    let server = Server::start(&[]);
    for path in ["/v1/tests/lone-z/input", "/v1/tests/lone-z/answer", "/"] {
        let tag = server.get(path).header("etag").to_owned();
        let ask = |tags: &str, held| {
            let headers = [("if-match", tags), ("if-none-match", held)];
            server.request("GET", path, &headers, "")
        };
        for tags in [&tag, &format!("\"other\", {tag}"), "*"] {
            assert_eq!(ask(tags, "\"other\"").status, 200);
            assert_eq!(ask(tags, "*").status, 304);
        }
        for tags in ["\"other\"", &format!("W/{tag}")] {
            ask(tags, "*").problem(412, "precondition_failed");
        }
    }
}

#[test]
fn a_body_may_name_its_fingerprint_and_the_log_has_its_score() {
    let server = Server::start(&["--seed=hush"]);
    let score = |fingerprint: &str| {
        let body = format!(r#"{{"edition": 1, "outputs": {{}}, "fingerprint": {fingerprint}}}"#);
        server.post(&format!("/v1/score?fingerprint={HUSH}"), body)
    };
    for same in [&format!("{:?}", HUSH.to_uppercase()), "null"] {
        assert_eq!(score(same).json()["fingerprint"], HUSH);
    }
    for other in [PUBLIC, ""] {
        let refused = score(&format!("{other:?}")).problem(409, "wrong_fingerprint");
        assert_eq!(refused["pointer"], "/fingerprint");
    }
    score("7").problem(422, "wrong_type");
    eventually(|| server.log().contains("status=200 score=0 edition=1 "));
}

#[test]
fn a_test_of_a_later_edition_is_named_with_that_edition() {
    let server = Server::start(&["--edition=1"]);
    let in_body = server.post("/v1/score", r#"{"verdicts": {"large-chain": null}}"#);
    for said in [
        server.get("/v1/tests/large-chain/input").text,
        in_body.text,
        vial(&["grade", "--edition=1", "--test=large-chain", "true"], "").err,
    ] {
        assert!(said.contains("new in edition 2, and the edition in use is 1"));
    }
}
