//! Tokens, logs, metrics, settings and shutdown.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn with_a_token_every_v1_route_needs_it_and_nothing_shows_it() {
    let with_token = |args: &[&str]| {
        let mut command = command(args);
        command
            .env("VIAL_TOKEN", "s3cret")
            .env("VIAL_LOG_LEVEL", "debug");
        command
    };
    let server = Server::spawn(with_token(&["serve", "--listen=127.0.0.1:0"]));
    let spec = server.get("/openapi.yaml").text;
    let paths: Vec<_> = spec
        .lines()
        .filter_map(|line| line.strip_prefix("  /v1/")?.strip_suffix(':'))
        .collect();
    assert_eq!(paths.len(), 8);
    for path in paths
        .iter()
        .map(|path| format!("/v1/{}?token=s3cret", path.replace("{name}", "sample")))
    {
        for wrong in [
            "",
            "s3cret",
            "Bearer s3cre",
            "Bearer s3crett",
            "Basic s3cret",
        ] {
            let method = if path.contains("tests") {
                "GET"
            } else {
                "POST"
            };
            let reply = server.request(method, &path, &[("authorization", wrong)], SAMPLE);
            let detail = reply.problem(401, "unauthorized")["detail"].to_string();
            let (challenge, words) = match wrong.starts_with("Bearer") {
                true => (r#"Bearer error="invalid_token""#, "does not match"),
                false => ("Bearer", "send the token"),
            };
            assert!(reply.header("www-authenticate") == challenge && detail.contains(words));
        }
    }
    server
        .post("/v1/solve", largest())
        .problem(401, "unauthorized");
    assert_eq!(
        server
            .request(
                "POST",
                "/v1/solve",
                &[("authorization", "bearer s3cret")],
                SAMPLE
            )
            .status,
        200
    );
    let server = server.ready();
    for open in ["/", "/docs", "/metrics", "/readyz", "/healthz"] {
        assert_eq!(server.get(open).status, 200);
    }
    eventually(|| server.log().contains("/healthz"));
    assert!(!(server.log() + &run(with_token(&["serve", "--help"]), "").out).contains("s3cret"));
}

#[test]
fn the_start_warns_if_anyone_can_get_the_answers() {
    for (flags, warning) in [
        (&["--listen=0.0.0.0:0"][..], Some("no token")),
        (
            &["--listen=127.0.0.1:0", "--token=t"],
            Some("the public one"),
        ),
        (&["--listen=0.0.0.0:0", "--token=t", "--seed=hush"], None),
        (&["--listen=127.0.0.1:0", "--seed=hush"], Some("no token")),
        (&["--listen=127.0.0.1:0"], None),
        (&["--listen=0.0.0.0:0", "--seed=2022"], Some("no token")),
        (
            &["--listen=0.0.0.0:0", "--seed=hush", "--allow-no-token"],
            Some("no token"),
        ),
    ] {
        let log = Server::spawn(command(&[&["serve"], flags].concat())).log();
        assert_eq!(log.contains("WARN"), warning.is_some(), "{log}");
        assert!(warning.is_none_or(|cause| log.contains(cause)), "{log}");
    }
}

#[test]
fn a_secret_seed_with_no_token_is_served_beyond_loopback_only_if_that_is_allowed() {
    let serve = |address: &str, allowed: Option<&str>| {
        let mut serve = command(&["serve", "--seed=hush", "--listen", address]);
        serve.envs(allowed.map(|value| ("VIAL_ALLOW_NO_TOKEN", value)));
        serve
    };
    // If it were allowed by mistake, the service would still not start.
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    for host in ["0.0.0.0", "[::]"] {
        for allowed in [None, Some("false"), Some("0")] {
            let ran = run(serve(&format!("{host}:{port}"), allowed), "");
            assert!(
                ran.code == 1 && ran.err.contains("set VIAL_TOKEN"),
                "{ran:?}"
            );
        }
    }
    for allowed in ["true", "1"] {
        let server = Server::spawn(serve("0.0.0.0:0", Some(allowed)));
        assert_eq!(server.get("/v1/tests/sample/answer").text, ANSWER);
    }
}

#[test]
fn the_first_line_of_the_log_and_the_metrics_say_what_is_running() {
    let version = env!("CARGO_PKG_VERSION");
    for (flags, expected) in [
        (
            &[][..],
            json!([version, 3, "7b7984aea458ef88", true, false]),
        ),
        (
            &["--seed=hush", "--token=t", "--edition=2"],
            json!([version, 2, "561f0119cbeef8be", false, true]),
        ),
    ] {
        let server = Server::start(&[flags, &["--log-format=json"]].concat());
        let log = server.log();
        let first: Value = serde_json::from_str(log.lines().next().unwrap()).unwrap();
        let fields = [
            "version",
            "edition",
            "fingerprint",
            "public_seed",
            "has_token",
        ];
        assert_eq!(json!(fields.map(|name| &first[name])), expected);
        assert!(!log.contains("hush"));
        let (edition, is_public) = (&expected[1], &expected[3]);
        let labels =
            format!(r#"version="{version}",edition="{edition}",public_seed="{is_public}""#);
        assert_eq!(server.metric(&format!("vial_build_info{{{labels}}}")), 1.0);
    }
}

#[test]
fn probes_that_pass_are_logged_only_at_debug() {
    for (level, lines) in [("--log-level=info", 2), ("--log-level=debug", 5)] {
        let server = Server::start(&[level]);
        // It waits for the keys, and logs one line.
        server.get("/v1/tests");
        for path in ["/healthz", "/readyz", "/metrics"] {
            server.get(path);
        }
        server.post("/healthz", "");
        eventually(|| server.log().contains("status=405"));
        assert_eq!(server.log().matches("finished").count(), lines);
    }
}

#[test]
fn each_request_has_an_id_and_one_log_line_with_no_body() {
    let server = Server::start(&["--log-format=json"]);
    let send = |id| server.request("POST", "/v1/solve", &[("x-request-id", id)], "confidential");
    assert_eq!(send("run-7").header("x-request-id"), "run-7");
    let replaced = send("two \"words\"").header("x-request-id").to_owned();
    assert!(!replaced.contains("words") && send("").header("x-request-id") != replaced);
    eventually(|| server.log().contains(&replaced));
    let lines: Vec<Value> = server
        .log()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let ours: Vec<_> = lines
        .iter()
        .filter(|line| line["span"]["id"] == "run-7")
        .collect();
    assert_eq!(
        (ours.len(), &ours[0]["status"], &ours[0]["code"]),
        (1, &400.into(), &"unexpected_token".into())
    );
    assert!(!server.log().contains("confidential"));
}

#[test]
fn a_refused_callers_address_is_logged() {
    let server = Server::start(&["--token=t"]);
    server.get("/v1/tests").problem(401, "unauthorized");
    eventually(|| server.log().contains("status=401"));
    assert!(
        server
            .log()
            .contains(r#" peer=127.0.0.1 method="GET" path="/v1/tests""#)
    );
}

#[test]
fn metrics_count_requests_under_bounded_labels() {
    let server = Server::start(&[]);
    for index in 0..3 {
        server.post("/v1/solve", SAMPLE);
        server.get(&format!("/stray{index}"));
        server.get(&format!("/v1/tests/stray{index}/input"));
    }
    assert_eq!(
        server.metric(r#"vial_requests_total{route="/v1/solve",status="200"}"#),
        3.0
    );
    assert_eq!(
        server.metric(r#"vial_request_duration_seconds_count{route="/v1/solve"}"#),
        3.0
    );
    assert_eq!(
        server.metric(r#"vial_refusals_total{code="not_found"}"#),
        3.0
    );
    let page = server.get("/metrics").text;
    assert!(page.contains("vial_queue_depth 0") && !page.contains("stray"));
}

#[test]
fn port_is_honoured_and_health_follows_it() {
    let with_port = |name: &str, port: &str| {
        let mut command = command(&[name]);
        command.env("PORT", port);
        command
    };
    let server = Server::spawn(with_port("serve", "0"));
    let port = server
        .address
        .strip_prefix("127.0.0.1:")
        .unwrap()
        .to_owned();
    assert_ne!(port, "8080");
    eventually(|| run(with_port("health", &port), "").code == 0);
    assert!(
        run(with_port("serve", &port), "")
            .err
            .contains("choose another address")
    );
    let silent = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = silent.local_addr().unwrap().port().to_string();
    assert_eq!(run(with_port("health", &port), "").code, 1);
}

#[test]
fn bad_settings_are_refused_at_the_start() {
    for (flag, cause) in [
        ("--token=", "not empty"),
        ("--seed=", "--seed"),
        ("--cors-origin=example.org", "such as https://"),
        ("--cors-origin=https://example.org/page", "no path"),
        ("--workers=0", "--workers"),
        ("--listen=8080", "such as 127.0.0.1:8080"),
        ("--max-body=1GiB", "twice VIAL_MAX_BODY or --max-body"),
        ("--max-body=lots", "such as 4096"),
        ("--queue-timeout=NaN", "expected seconds"),
        ("--send-timeout=0", "above zero"),
    ] {
        let ran = vial(&["serve", flag], "");
        assert!(ran.code != 0 && ran.err.contains(cause), "{ran:?}");
    }
}

#[cfg(unix)]
mod shutdown {
    use std::io::Write;

    use nix::sys::signal::{Signal, kill};

    use super::*;

    fn terminate(server: &Server) {
        let pid = nix::unistd::Pid::from_raw(server.process.id() as i32);
        kill(pid, Signal::SIGTERM).unwrap();
    }

    fn assert_exits_with_0(mut server: Server) {
        eventually(|| server.process.try_wait().unwrap().is_some());
        assert_eq!(server.process.wait().unwrap().code(), Some(0));
    }

    /// An upload that the server has begun to read.
    fn in_flight(server: &Server) -> std::net::TcpStream {
        let socket = server
            .open(head("/v1/solve?format=text", 100_000 + SAMPLE.len()) + &" ".repeat(100_000));
        eventually(|| server.metric("vial_buffered_bytes") > 0.0);
        socket
    }

    fn readiness(server: &Server) -> String {
        rest(server.open(get("/readyz")))
    }

    #[test]
    fn readiness_fails_and_requests_in_flight_finish() {
        let server = Server::start(&["--shutdown-timeout=600", "--header-timeout=600"]).ready();
        let _idle = server.open("");
        let mut upload = in_flight(&server);
        assert!(readiness(&server).starts_with("HTTP/1.1 200"));
        terminate(&server);
        eventually(|| server.log().contains("shutting down"));
        eventually(|| readiness(&server).starts_with("HTTP/1.1 503"));
        upload.write_all(SAMPLE.as_bytes()).unwrap();
        assert!(rest(upload).ends_with(ANSWER));
        assert_exits_with_0(server);
    }

    #[test]
    fn a_probe_may_use_options_and_fails_like_any_other() {
        for cors in ["--cors-origin=", "--cors-origin=*"] {
            let server = Server::start(&["--shutdown-delay=600", cors]).ready();
            let probe = |path| rest(server.open(format!("OPTIONS {path} HTTP/1.0\r\n\r\n")));
            assert!(probe("/readyz").starts_with("HTTP/1.0 200"));
            terminate(&server);
            eventually(|| probe("/readyz").starts_with("HTTP/1.0 503"));
            assert!(probe("/healthz").starts_with("HTTP/1.0 200"));
        }
    }

    #[test]
    fn a_stalled_client_does_not_hold_the_process() {
        let server = Server::start(&["--shutdown-timeout=0.2", "--upload-timeout=600"]);
        let _stalled = in_flight(&server);
        terminate(&server);
        assert_exits_with_0(server);
    }

    #[test]
    fn during_the_delay_readiness_fails_and_each_reply_closes_its_connection() {
        let server = Server::start(&["--shutdown-delay=600"]);
        terminate(&server);
        eventually(|| server.get("/readyz").text.contains("shutting_down"));
        let reply = server.post("/v1/solve?format=text", SAMPLE);
        assert_eq!(
            (&*reply.text, reply.header("connection")),
            (ANSWER, "close")
        );
    }
}
