//! `POST /v1/solve` and `vial solve`, with good input.

use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::support::*;

#[test]
fn the_sample_has_the_statements_cost_and_route() {
    let server = Server::start(&[]);
    for body in [SAMPLE, SAMPLE_JSON] {
        let reply = server.post("/v1/solve", body);
        assert_eq!(
            reply.json(),
            json!({"cost": 40035600, "distance": 1000788, "operations": 12})
        );
        assert_eq!(reply.header("content-type"), "application/json");
        assert_eq!(server.post("/v1/solve?format=text", body).text, ANSWER);
        assert_eq!(
            server.post("/v1/solve?format=text&route=true", body).text,
            SAMPLE_ROUTE
        );
        assert_eq!(vial(&["solve"], body).out, ANSWER);
        assert_eq!(vial(&["solve", "--route"], body).out, SAMPLE_ROUTE);
    }
    let solution = server
        .post("/v1/solve?route=true&details=true", SAMPLE)
        .json();
    assert_eq!(
        solution["details"],
        json!({"K": 340, "C": 40, "N": 7, "detours": 1, "subtasks": [3, 5]})
    );
    assert_eq!(solution["route"].as_array().unwrap().len(), 23);
    assert_eq!(
        solution["route"][0],
        json!({"action": "move", "from": 0, "to": 10900})
    );
    assert_eq!(
        solution["route"][1],
        json!({"action": "remove", "sign": "A", "at": 10900})
    );
    assert_eq!(
        solution["route"][3],
        json!({"action": "install", "sign": "A", "at": 11650})
    );
}

#[test]
fn the_format_comes_from_the_query_then_from_accept() {
    let server = Server::start(&[]);
    for (query, accept, expected) in [
        ("", "text/plain", "text/plain"),
        ("", "TEXT/*", "text/plain"),
        ("", "*/*, text/plain", "text/plain"),
        ("", "image/svg+xml", "image/svg+xml"),
        ("", "application/json;q=0.5, text/plain;q=0.9", "text/plain"),
        ("", "application/json, text/plain, */*", "application/json"),
        ("", "text/plain;q=0", "application/json"),
        ("", "application/json;q=0, */*", "text/plain"),
        (
            "",
            "*/*, application/*;q=0, text/plain;Q=0",
            "image/svg+xml",
        ),
        ("", "text/plain, application/json", "text/plain"),
        ("", "text/html", "application/json"),
        ("?format=json", "text/plain", "application/json"),
    ] {
        let reply = server.request(
            "POST",
            &format!("/v1/solve{query}"),
            &[("accept", accept)],
            SAMPLE,
        );
        assert!(
            reply.header("content-type").starts_with(expected),
            "{accept}"
        );
    }
}

#[test]
fn the_body_may_be_labelled_compressed_or_wrapped_in_any_way() {
    let server = Server::start(&[]);
    let (front, back) = SAMPLE.split_at(60);
    for (header, body) in [
        (
            ("content-type", "application/x-www-form-urlencoded"),
            SAMPLE_JSON.into(),
        ),
        (("content-type", "application/json"), SAMPLE.into()),
        (
            ("content-type", "multipart/form-data; boundary=cut"),
            multipart(&[("file", SAMPLE.as_bytes())]),
        ),
        (
            ("content-type", "application/json; boundary=cut"),
            multipart(&[("x", &gzip(SAMPLE_JSON))]),
        ),
        (("content-encoding", "gzip"), gzip(SAMPLE)),
        (
            ("content-encoding", "GZIP"),
            [gzip(front), gzip(back)].concat(),
        ),
        (
            ("content-encoding", "gzip"),
            gzip(multipart(&[("file", SAMPLE.as_bytes())])),
        ),
        (("content-encoding", "identity"), gzip(SAMPLE)),
    ] {
        assert_eq!(
            server
                .request("POST", "/v1/solve?format=text", &[header], body)
                .text,
            ANSWER,
            "{header:?}"
        );
    }
    assert_eq!(vial(&["solve"], gzip(SAMPLE)).out, ANSWER);
}

#[test]
fn the_largest_route_is_streamed_whole_and_the_command_gives_the_same_bytes() {
    let server = Server::start(&[]);
    let instance = largest();
    let text = server.post("/v1/solve?route=true&format=text", &instance);
    assert_eq!(text.header("transfer-encoding"), "chunked");
    assert!(
        text.text.starts_with("1899998000\n1. ")
            && text
                .text
                .ends_with("\n800001. Desplazarse de 1 a 1000000\n")
    );
    assert!(vial(&["solve", "--route"], &instance).out == text.text);

    let route = server.post("/v1/solve?route=true", &instance).text;
    assert!(vial(&["solve", "--route", "--format=json"], &instance).out == route);
    for route in [route, text.text] {
        let parts = multipart(&[("input", instance.as_bytes()), ("route", route.as_bytes())]);
        assert_eq!(
            server.post("/v1/check", parts).json()["verdict"],
            "accepted"
        );
    }
}

#[test]
fn a_large_instance_costs_the_same_in_every_layout() {
    let server = Server::start(&[]);
    let mut random = Random::new(200_000);
    let text = random.text();
    let json = random.json();
    let cost = server.post("/v1/solve", &text).json();
    assert!(cost["distance"].as_u64().unwrap() > 1_000_000);
    random.items.sort_unstable();
    for body in [
        json,
        text.replace('\n', "\r\n"),
        text.replace(' ', "\u{a0}"),
        random.text(),
    ] {
        assert_eq!(server.post("/v1/solve", body).json(), cost);
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, largest()).unwrap();
    let mut solve = command(&["solve", "--route", file.path().to_str().unwrap()]);
    let mut child = solve
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn every_command_has_examples_in_its_help() {
    for name in [
        "serve", "solve", "validate", "check", "tests", "grade", "package", "health",
    ] {
        let help = vial(&[name, "--help"], "");
        assert!(
            help.code == 0
                && help.out.contains("Example")
                && help.out.contains(&format!("  vial {name}")),
            "{name}"
        );
    }
}
