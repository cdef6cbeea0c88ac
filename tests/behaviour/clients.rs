//! What ordinary clients and hosts do that the simplest ones do not.

use std::net::Shutdown;

use crate::support::*;

#[test]
fn a_client_that_half_closes_gets_its_reply() {
    let server = Server::start(&[]);
    for _ in 0..50 {
        let socket = server.open(head("/v1/solve?format=text", SAMPLE.len()) + SAMPLE);
        socket.shutdown(Shutdown::Write).unwrap();
        assert!(rest(socket).ends_with(ANSWER));
    }
}

#[test]
fn query_values_are_read_as_clients_write_them() {
    let server = Server::start(&[]);
    for route in [
        "route",
        "route=",
        "route=True",
        "route=1",
        "route=%54RUE&lang=es-AR&",
    ] {
        assert_eq!(
            server
                .post(&format!("/v1/solve?format=TEXT&{route}"), SAMPLE)
                .text,
            SAMPLE_ROUTE
        );
    }
    for route in ["route=0", "route=False"] {
        assert_eq!(
            server
                .post(&format!("/v1/solve?format=text&{route}"), SAMPLE)
                .text,
            ANSWER
        );
    }
}

fn part(disposition: &str, content: &str) -> String {
    format!("--cut\r\nContent-Disposition: form-data; {disposition}\r\n\r\n{content}\r\n")
}

#[test]
fn a_file_that_was_not_chosen_is_absent_and_an_empty_one_is_judged() {
    let server = Server::start(&[]);
    for (route, content, verdict) in [
        (r#"name="route"; filename="""#, "", "accepted"),
        (
            r#"name="route"; filename="""#,
            "Volar",
            "presentation_error",
        ),
        (
            r#"name="route"; filename="empty.txt""#,
            "",
            "presentation_error",
        ),
        (
            r#"filename="a\"; name=\"x"; NAME=route"#,
            "",
            "presentation_error",
        ),
        (r#"name="route""#, "", "presentation_error"),
    ] {
        let body = part("name=input", SAMPLE)
            + &part("name=output", ANSWER)
            + &part(route, content)
            + "--cut--";
        assert_eq!(
            server.post("/v1/check", body).json()["verdict"],
            verdict,
            "{route}"
        );
    }
}

#[test]
fn a_boundary_is_taken_from_the_content_type_if_the_body_has_it() {
    let server = Server::start(&[]);
    let file = part("name=file", SAMPLE) + "--cut--\r\n";
    for (content_type, body) in [
        (
            "multipart/form-data; boundary=cut",
            format!("A preamble.\r\n{file}An epilogue."),
        ),
        (
            "Multipart/Form-Data; charset=utf-8; Boundary=\"cut\"",
            format!("--cutlery\r\n{file}"),
        ),
        (
            "multipart/form-data; boundary=cut",
            file.replacen("\r\n", " \r\nX-First: 1\r\n", 1),
        ),
        (
            "multipart/form-data; boundary=cut",
            file.replacen("340", "A title\r\n--cutlery\r\n340", 1),
        ),
        ("multipart/form-data; boundary=other", file.clone()),
        ("multipart/form-data", file.clone()),
        ("multipart/form-data; boundary=cut", SAMPLE.into()),
    ] {
        let reply = server.request(
            "POST",
            "/v1/solve?format=text",
            &[("content-type", content_type)],
            &body,
        );
        assert_eq!(reply.text, ANSWER, "{body}");
    }
    let nine = part("name=file", "").repeat(9) + "--cut--";
    assert!(
        server
            .post("/v1/check", nine)
            .problem(400, "invalid_multipart")["detail"]
            .to_string()
            .contains("8 parts")
    );
}

#[test]
fn a_part_that_is_only_headers_is_an_empty_file() {
    let server = Server::start(&[]);
    let empty = "--cut\r\nContent-Disposition: form-data; name=output\r\n\r\n";
    let input = part("name=input", SAMPLE);
    for parts in [format!("{empty}{input}"), format!("{input}{empty}")] {
        let judgement = server.post("/v1/check", parts + "--cut--").json();
        assert_eq!(judgement["message"], "The output is empty.");
    }
}

#[test]
fn a_multipart_body_may_end_its_lines_with_lf_alone() {
    let server = Server::start(&[]);
    let body = part("name=input", SAMPLE) + &part("name=output", ANSWER) + "--cut--\r\n";
    for body in [body.replace('\r', ""), body.replacen("\r\n--", "\n--", 1)] {
        assert_eq!(server.post("/v1/check", body).json()["verdict"], "accepted");
    }
}

#[test]
fn a_part_in_an_encoding_that_is_not_read_gets_an_error_and_no_verdict() {
    let server = Server::start(&[]);
    let check = |header: &str, output: &[u8]| {
        let head =
            part("name=input", SAMPLE) + "--cut\r\nContent-Disposition: form-data; name=output";
        let head = format!("{head}\r\n{header}\r\n\r\n");
        server.post(
            "/v1/check",
            [head.as_bytes(), output, b"\r\n--cut--"].concat(),
        )
    };
    check("Content-Transfer-Encoding: BASE64", b"NDAwMzU2MDA=").problem(415, "unknown_encoding");
    check("Content-Encoding: br", b"x").problem(415, "unknown_encoding");
    for reply in [
        check("Content-Transfer-Encoding: 8bit", b"40035600"),
        check("Content-Encoding: gzip", &gzip(ANSWER)),
    ] {
        assert_eq!(reply.json()["verdict"], "accepted");
    }
}

#[test]
fn carriage_returns_in_a_text_field_may_be_the_clients() {
    let server = Server::start(&[]);
    for (disposition, is_field) in [("name=file", true), ("name=file; filename=a.in", false)] {
        let body = part(disposition, &SAMPLE.replace('\n', "\r\n")) + "--cut--";
        let reply = server.post("/v1/validate", body);
        assert_eq!(reply.json()["problems"][0]["code"], "line_ending");
        assert_eq!(reply.text.contains("may have added"), is_field);
    }
}

#[test]
fn extra_slashes_are_ignored_and_the_token_is_still_needed() {
    let server = Server::start(&["--token=t"]);
    for path in ["/v1/solve/", "//v1/solve", "//v1//solve//"] {
        let path = format!("{path}?format=text");
        server.post(&path, SAMPLE).problem(401, "unauthorized");
        let reply = server.request("POST", &path, &[("authorization", "Bearer t")], SAMPLE);
        assert_eq!((&*reply.text, reply.header("connection")), (ANSWER, ""));
    }
    assert_eq!(server.get("//healthz").status, 200);
}

#[test]
fn other_origins_are_let_in_only_when_named() {
    let preflight = |server: &Server, origin| {
        let headers = [
            ("origin", origin),
            ("access-control-request-method", "POST"),
            ("access-control-request-headers", "authorization"),
        ];
        server.request("OPTIONS", "/v1/solve", &headers, "")
    };
    let allowed = |reply: &Reply| reply.header("access-control-allow-origin").to_owned();
    assert_eq!(
        allowed(&preflight(&Server::start(&[]), "https://a.example")),
        ""
    );
    assert_eq!(
        allowed(&preflight(
            &Server::start(&["--cors-origin=*"]),
            "https://a.example"
        )),
        "*"
    );

    let server = Server::start(&[
        "--token=t",
        "--cors-origin=https://A.example:443/,http://b.example:81",
    ]);
    assert_eq!(allowed(&preflight(&server, "https://c.example")), "");
    for origin in ["https://a.example", "http://b.example:81"] {
        let reply = preflight(&server, origin);
        assert_eq!((reply.status, allowed(&reply)), (200, origin.into()));
        assert_eq!(
            reply.header("access-control-allow-headers"),
            "authorization"
        );
        let refusal = server.request("POST", "/v1/solve", &[("origin", origin)], SAMPLE);
        refusal.problem(401, "unauthorized");
        assert_eq!(allowed(&refusal), origin);
        assert!(
            refusal
                .header("access-control-expose-headers")
                .contains("x-request-id")
        );
    }
}

#[test]
fn a_bare_ipv6_address_takes_the_usual_port() {
    // It names the address that it tried, whether or not this machine has IPv6.
    for address in ["::1", "[::1]"] {
        let mut health = command(&["health", "--listen", address]);
        health.env("PORT", "0");
        assert!(run(health, "").err.contains("[::1]:0 is not healthy"));
    }
}

#[test]
fn over_100_headers_get_431() {
    let request = format!("GET /healthz HTTP/1.1\r\n{}\r\n", "X: y\r\n".repeat(101));
    assert!(rest(Server::start(&[]).open(request)).starts_with("HTTP/1.1 431"));
}

#[test]
fn a_files_text_may_come_as_a_json_string_only_if_the_body_is_declared_json() {
    let server = Server::start(&[]);
    let post = |path, content_type, text: &str| {
        let quoted = serde_json::to_string(text).unwrap();
        server.request("POST", path, &[("content-type", content_type)], quoted)
    };
    let json = "application/json; charset=UTF-8";
    for valid in [SAMPLE, SAMPLE_JSON] {
        assert_eq!(post("/v1/validate", json, valid).json()["valid"], true);
        assert_eq!(
            post("/v1/validate", "text/plain", valid).json()["valid"],
            false
        );
        assert_eq!(
            vial(&["validate"], serde_json::to_string(valid).unwrap()).code,
            1
        );
    }
    let untidy = SAMPLE.replace("G 2", "G  2");
    assert_eq!(
        post("/v1/validate", json, &untidy).json(),
        server.post("/v1/validate", &untidy).json()
    );
    assert_eq!(post("/v1/solve?format=text", json, &untidy).text, ANSWER);
    post("/v1/solve", json, SAMPLE_JSON).problem(400, "invalid_json");
}

#[test]
fn http_1_0_is_promised_keep_alive_only_where_the_connection_stays() {
    let server = Server::start(&[]);
    let request = |path: &str, body: &str| {
        let head = head(path, body.len()).replace("HTTP/1.1", "HTTP/1.0");
        head.replace("close", "keep-alive") + body
    };
    let short = request("/v1/solve?format=text", SAMPLE);
    let streamed = request("/v1/solve?route", &Random::new(5000).text());
    let replies = rest(server.open(short + &streamed));
    let (first, second) = replies.split_once(ANSWER).unwrap();
    assert!(first.contains("connection: keep-alive\r\n"));
    assert!(second.contains("connection: close\r\n") && !second.contains("keep-alive"));
    assert!(second.ends_with("]}\n"));
}
