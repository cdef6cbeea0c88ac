//! Untidy input gives the same answer, and damaged input a refusal with its cause and place.

use std::fs;

use crate::support::*;

fn json_with(from: &str, to: &str) -> Vec<u8> {
    assert!(SAMPLE_JSON.contains(from));
    SAMPLE_JSON.replacen(from, to, 1).into()
}

fn text_with(from: &str, to: &str) -> Vec<u8> {
    assert!(SAMPLE.contains(from));
    SAMPLE.replacen(from, to, 1).into()
}

#[test]
fn untidy_files_give_the_same_answer() {
    let files = fs::read_dir(format!("{CASES}/same")).unwrap();
    let mut bodies: Vec<_> = files
        .map(|entry| fs::read(entry.unwrap().path()).unwrap())
        .collect();
    assert_eq!(bodies.len(), 14);
    bodies.extend([
        utf16(SAMPLE, u16::to_be_bytes),
        utf16(SAMPLE_JSON, u16::to_le_bytes),
        SAMPLE.replace('\n', "\r").into(),
        SAMPLE.replace('\n', " \n\n    ").into(),
        SAMPLE.replace(' ', "\n").into(),
        SAMPLE.replace(' ', "\u{202f}").into(),
        format!("\u{feff}```json\r\n{SAMPLE_JSON}```").into(),
        format!("~~~~ text\n{SAMPLE}~~~~\n").into(),
        format!("```{}```", SAMPLE.replace('\n', " ")).into(),
        text_with("57606", "+0057606"),
        utf16(SAMPLE, u16::to_be_bytes)[2..].into(),
        utf16(&format!("Éste\n{SAMPLE}"), u16::to_le_bytes)[2..].into(),
        text_with("57606", "\u{200e}57\u{ad}606\u{2069}"),
        json_with("340", "\u{200b}340"),
        format!("{SAMPLE_JSON}\x1a\r\n").into(),
        format!("# 1 2 3 4\n\n1. Caso 2 de 2022\nK C T N\n{SAMPLE}").into(),
        format!("[Caso 1]\n{SAMPLE}").into(),
        format!("{{Caso 1}} de \"prueba\"\r\n[b]\n{SAMPLE}").into(),
        [b"[Se\xf1al]\n", SAMPLE.as_bytes()].concat(),
        format!("Entrada:\n```\n// caso\n{SAMPLE}```").into(),
        [b"Se\xf1alizaci\xf3n\r\n", SAMPLE.as_bytes()].concat(),
        format!(
            "sep=;\n;;\n;{}",
            SAMPLE.replace(' ', ";").replace('\n', ";;\r\n;")
        )
        .into(),
        format!(
            "\"{}\"",
            SAMPLE.trim().replace(' ', "\", \"").replace('\n', "\"\n\"")
        )
        .into(),
        format!("\"{}\"", SAMPLE.trim().replace('\n', "\"\n\"")).into(),
        SAMPLE.replace(' ', "\t").replace("C\t0", "\"C\"\t0").into(),
        SAMPLE.replace('\n', ",,,\n").into(),
        [gzip(SAMPLE), vec![0; 512]].concat(),
        json_with("10900", "\"10900\""),
        json_with("57606", "5.7606e4"),
        json_with("\"pos\"", "\"POS\""),
        json_with("\"queHay\": \"A", "\"QUE_HAY\": \"\\u0041"),
    ]);
    let server = Server::start(&[]);
    for body in bodies {
        let shown = String::from_utf8_lossy(&body);
        assert_eq!(
            server.post("/v1/solve?format=text", &body).text,
            ANSWER,
            "{shown}"
        );
        assert_eq!(vial(&["solve"], &body).out, ANSWER, "{shown}");
    }
}

#[test]
fn json_above_grader_text_is_no_title() {
    for json in ["{\"K\": 1}", "{ \"K\": 1 }", "[{\"K\": 1}]", "["] {
        let error = vial_judge::Instance::parse(format!("{json}\n{SAMPLE}").as_bytes());
        assert_eq!(error.unwrap_err().code(), "invalid_json", "{json}");
    }
}

/// The service and the command must give the same place and cause, and only the service speaks of curl.
#[track_caller]
fn assert_refused(server: &Server, body: &[u8], status: u16, place: &str, cause: &str) {
    let reply = server.post("/v1/solve", body);
    let problem = reply.problem(status, reply.json()["code"].as_str().unwrap_or("an error"));
    let found = match (problem["line"].as_u64(), problem["pointer"].as_str()) {
        (Some(line), _) => format!("line {line}"),
        (None, pointer) => pointer.unwrap_or_default().to_owned(),
    };
    let detail = problem["detail"].as_str().unwrap();
    assert!(
        found == place && detail.contains(cause),
        "expected {place:?} and {cause:?} in {problem}"
    );
    let ran = vial(&["solve"], body);
    let place = if place.is_empty() {
        String::new()
    } else {
        format!("{place}: ")
    };
    assert_eq!((ran.code, ran.out.as_str()), (1, ""));
    // The library does not unzip, and has no flags to advise.
    if !body.starts_with(b"\x1f\x8b") && !ran.err.contains(", or --") {
        let error = vial_judge::Instance::parse(body).unwrap_err();
        assert_eq!(ran.err, format!("vial: <stdin>: {error}\n"));
    }
    assert!(
        !ran.err.contains("curl") && !ran.err.contains("body"),
        "{ran:?}"
    );
    if detail.contains("curl") || detail.contains("body") {
        assert!(
            ran.err
                .starts_with(&format!("vial: <stdin>: {place}{}", &detail[..4]))
        );
    } else {
        assert_eq!(ran.err, format!("vial: <stdin>: {place}{detail}\n"));
    }
}

#[test]
fn the_refused_cases_get_their_status_place_and_cause() {
    let causes = [
        (
            "curl-d.in",
            "line ends were lost; with curl, use --data-binary",
        ),
        ("thousands-point.in", "without separators"),
        ("cut-short.in", "N = 7 promises 14 items and there are 12"),
        ("extra-item.in", "more than the 14 items"),
        ("answer-pasted-below.in", "text after the last item"),
        ("swapped-columns.in", "the position comes first"),
        ("empty.in", "the body is empty"),
        ("undeclared-type.in", "R is not among the types"),
        ("unbalanced.in", "type M has 2 standing and 1 wanted"),
        (
            "two-standing-at-one-position.in",
            "line 5 already has a sign standing at 10",
        ),
        ("lower-case-type.in", "types are declared in upper case"),
        ("position-at-road-end.in", "a position is 1 to 999999"),
        ("wraps-to-legal.in", "out of range"),
        ("huge-n.in", "N is 1 to 200000"),
        ("lengths-differ.json", "13 positions for 14 letters"),
        ("fraction.json", "not a whole number"),
        (
            "misspelt-key.json",
            "the known keys are K, C, tipo, cuantos",
        ),
        ("route-in-body.json", "?route=true"),
        ("double-encoded.json", "encoded twice"),
        ("form-fields.txt", "this is a form"),
        ("array-trailing-comma.json", "remove the comma"),
        ("no-header.in", "K C T N is missing"),
        ("cmd-quotes.txt", "changed its quotes"),
    ];
    let server = Server::start(&[]);
    let table = fs::read_to_string(format!("{CASES}/refused/expected.tsv")).unwrap();
    assert_eq!(table.lines().count(), 1 + causes.len());
    for (row, (file, cause)) in table.lines().skip(1).zip(causes) {
        let cells: Vec<_> = row.split('\t').collect();
        assert_eq!(cells[0], file);
        let body = fs::read(format!("{CASES}/refused/{file}")).unwrap();
        assert_refused(
            &server,
            &body,
            cells[1].parse().unwrap(),
            &cells[2].replace("the end", "line 21"),
            cause,
        );
    }
    let named = vial(&["solve", "tests/cases/refused/swapped-columns.in"], "");
    assert!(named.err.contains("swapped-columns.in: line 11: "));
    assert!(
        vial(&["solve", "absent.in"], "")
            .err
            .starts_with("vial: absent.in: ")
    );
}

#[test]
fn other_slips_of_those_kinds_in_text() {
    let server = Server::start(&[]);
    let commas = SAMPLE.replace(' ', ",");
    let late = SAMPLE.replace("58000", "0");
    for (body, status, place, cause) in [
        (
            text_with("57606", "57,606"),
            400,
            "line 10",
            "without separators",
        ),
        (
            text_with("57606", "57\u{a0}606"),
            400,
            "line 10",
            "without separators",
        ),
        (
            text_with("340", "1.000"),
            400,
            "line 1",
            "without separators",
        ),
        (
            text_with("57606 A", "57606A"),
            400,
            "line 10",
            "put a space",
        ),
        (text_with("57606 A", "57606 Ñ"), 400, "line 10", "found `Ñ`"),
        (
            text_with("57606 A", "57606\u{200b}A"),
            400,
            "line 10",
            "put a space",
        ),
        (
            text_with("57606", "\x1a57606"),
            400,
            "line 10",
            "`\\u{1a}57606`",
        ),
        (text_with("340", "34O"), 400, "line 1", "expected K"),
        (
            text_with("340 40", "340,5 40"),
            400,
            "line 1",
            "without separators",
        ),
        (
            text_with("340 40 8 7", "Caso 1"),
            400,
            "line 1",
            "expected K, found the word `Caso`",
        ),
        (
            text_with("G 2", "G 2\n# a comment"),
            400,
            "line 5",
            "remove the comment",
        ),
        (
            format!("34O 40 8 7\n{SAMPLE}").into(),
            400,
            "line 1",
            "expected K",
        ),
        (
            format!("Caso 1\n\n{late}").into(),
            422,
            "line 21",
            "found 0",
        ),
        (
            b"A\xf1o\n340 40 8 7\nC\xa00".into(),
            400,
            "line 3",
            "\\xa0 is not UTF-8",
        ),
        (
            format!("K,C,T,N\n{}", late.replace(' ', ",")).into(),
            422,
            "line 20",
            "found 0",
        ),
        (
            commas.replace("57606,A", "57,606 A").into(),
            400,
            "line 10",
            "without separators",
        ),
        (
            commas.replace("57606,A", "57,606,A").into(),
            400,
            "line 10",
            "every other row two",
        ),
        (
            commas.replace("57606", "\"57,606\"").into(),
            400,
            "line 10",
            "every other row two",
        ),
        (
            commas.replace("340", "1,000").into(),
            400,
            "line 1",
            "four values",
        ),
        (
            SAMPLE.replace(' ', ";").replace("G;2", "G;2,5").into(),
            400,
            "line 4",
            "without separators",
        ),
        (
            text_with("57606", &"\x1b[2J".repeat(9000)),
            400,
            "line 10",
            "`\\u{1b}[2J",
        ),
        (text_with("57606", "-57606"), 422, "line 10", "found -57606"),
        (
            text_with("57606", "4295024902"),
            422,
            "line 10",
            "out of range",
        ),
        (text_with("G 2", "2 G"), 400, "line 4", "letter comes first"),
        (text_with("G 2", "G 101"), 422, "line 4", "0 to 100"),
        (
            text_with("L 0", "C 0"),
            422,
            "line 3",
            "line 2 already declares type C",
        ),
        (
            text_with("8 7", "8 14"),
            400,
            "line 23",
            "each sign is two items",
        ),
        (text_with("8 7", "27 7"), 422, "line 1", "T is 1 to 26"),
        (text_with("80001 C", "80001"), 400, "line 23", "ends early"),
        (
            text_with("11650 A", "57606 A"),
            422,
            "line 12",
            "line 10 already has a sign wanted at 57606",
        ),
        (
            format!("{SAMPLE}{SAMPLE}").into(),
            400,
            "line 24",
            "text after the last item",
        ),
        (format!("```\n{SAMPLE}").into(), 400, "line 1", "fence"),
        (
            format!("\n```\n{late}```").replace('\n', "\r").into(),
            422,
            "line 21",
            "found 0",
        ),
        (
            utf16(&late.replace('\n', "\r\n"), u16::to_le_bytes),
            422,
            "line 19",
            "found 0",
        ),
        (
            utf16(SAMPLE, u16::to_le_bytes)[..101].into(),
            400,
            "",
            "damaged",
        ),
        (
            b"340 40 8 7\nC\xa00".into(),
            400,
            "line 2",
            "\\xa0 is not UTF-8",
        ),
        (
            SAMPLE.replace('\n', "\\n").into(),
            400,
            "line 1",
            "real line ends",
        ),
        (
            SAMPLE.replace(' ', "+").replace('\n', "%0A").into(),
            400,
            "line 1",
            "URL-encoded",
        ),
        (b"sample.in".into(), 400, "line 1", "put @ before it"),
        (b" \n\t".into(), 400, "", "empty"),
        (gzip(SAMPLE)[..50].into(), 400, "", "not whole gzip"),
        (
            [gzip(SAMPLE), b"junk".into()].concat(),
            400,
            "",
            "not whole gzip",
        ),
        (
            [gzip(SAMPLE), gzip("5 A\n")].concat(),
            400,
            "line 24",
            "more than the 14 items",
        ),
        (
            largest().replace("\n100001 A", "\n1 A").into(),
            422,
            "line 5",
            "line 3 already has a sign wanted at 1",
        ),
        (gzip("").repeat(10_001), 400, "", "members"),
    ] {
        assert_refused(&server, &body, status, place, cause);
    }
}

#[test]
fn other_slips_of_those_kinds_in_json() {
    let server = Server::start(&[]);
    for (body, status, place, cause) in [
        (
            json_with("340", "\"1.000\""),
            422,
            "/K",
            "expected a number",
        ),
        (json_with("340", "\"\""), 422, "/K", "expected a number"),
        (
            json_with("80001]", "80001,\n]"),
            400,
            "line 2",
            "remove the comma",
        ),
        (json_with("340", "1e400"), 422, "/K", "out of range"),
        (
            json_with("10900", "10900.0000000000000001"),
            422,
            "/pos/1",
            "not a whole number",
        ),
        (json_with("10900", "1000000"), 422, "/pos/1", "1 to 999999"),
        (
            json_with("10900", "null"),
            422,
            "/pos/1",
            "expected a number",
        ),
        (
            json_with("\"C\": 40", "\"c\": 0"),
            422,
            "/c",
            "C is 1 to 500",
        ),
        (
            json_with("\"C\": 40", "\"C\": 40, \"c\": 41"),
            422,
            "/c",
            "given twice",
        ),
        (json_with("\"C\": 40,", ""), 422, "/C", "missing"),
        (json_with("\"C\"", "\"N\": 14, \"C\""), 422, "/N", "N = 7"),
        (json_with("\"C\"", "\"T\": 7, \"C\""), 422, "/T", "T = 8"),
        (
            json_with("\"C\"", "\"a/~b\": 1, \"C\""),
            422,
            "/a~1~0b",
            "unknown key",
        ),
        (json_with("\"AaA", "\"AaB"), 422, "/queHay", "at queHay[2]"),
        (
            json_with("\"CLGAHJPZ\"", "[\"C\", \"LG\"]"),
            422,
            "/tipo/1",
            "one letter",
        ),
        (
            json_with("[0, 0, 2,", "[0, 2,"),
            422,
            "/cuantos",
            "7 counts for 8",
        ),
        (
            json_with("57606", &["1"; 400_001].join(",")),
            422,
            "/pos/400000",
            "N is at most 200000",
        ),
        (
            json_with("\"tipo\"", "\n\ntipo"),
            400,
            "line 3",
            "double quotes",
        ),
        (json_with("}", ",}"), 400, "line 1", "remove the comma"),
        (
            json_with("{", "// a test\n{"),
            400,
            "line 1",
            "remove the comment",
        ),
        (
            json_with("CLGA", "C,LGA"),
            422,
            "/tipo",
            "found ',', at tipo[1]",
        ),
        (
            json_with("AaA", "Aa A"),
            422,
            "/queHay",
            "found ' ', at queHay[2]",
        ),
        (
            json_with("AaA", &"A".repeat(3_000_000)),
            422,
            "/queHay",
            "at most 400000 letters",
        ),
        (json_with("}", "} x"), 400, "line 1", "trailing characters"),
        (b"[1, 2]".into(), 422, "", "expected an object"),
        (b"[".repeat(100_000), 400, "line 1", "not valid JSON"),
    ] {
        assert_refused(&server, &body, status, place, cause);
    }
}

#[test]
fn every_other_refusal_is_a_problem_document_too() {
    let server = Server::start(&[]);
    server.get("/nowhere").problem(404, "not_found");
    server.get("/docs/absent.js").problem(404, "not_found");
    let wrong = server.request("PUT", "/v1/solve", &[], SAMPLE);
    wrong.problem(405, "method_not_allowed");
    assert_eq!(wrong.header("allow"), "POST");
    for path in [
        "solve?rout=true",
        "solve?route=yes",
        "solve?format=xml",
        "solve?route=true&route=false",
        "check?x",
    ] {
        server
            .post(&format!("/v1/{path}"), SAMPLE)
            .problem(400, "invalid_query");
    }
    server
        .post(&format!("/v1/solve?{}", "x".repeat(9000)), SAMPLE)
        .problem(400, "invalid_query");
    for coding in ["br", "gzip, gzip"] {
        server
            .request("POST", "/v1/solve", &[("content-encoding", coding)], SAMPLE)
            .problem(415, "unknown_encoding");
    }
    server
        .request("POST", "/v1/solve", &[("content-encoding", "gzip")], SAMPLE)
        .problem(400, "invalid_gzip");
    let parts = multipart(&[("file", SAMPLE.as_bytes()), ("route", b"true")]);
    server
        .post("/v1/solve", &parts)
        .problem(400, "invalid_multipart");
    server
        .post("/v1/solve", &parts[..150])
        .problem(400, "invalid_multipart");
    let badly_framed =
        "POST /v1/solve HTTP/1.1\r\nHost: test\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n";
    assert!(rest(server.open(badly_framed)).contains("upload_broken"));
}

#[test]
fn an_option_in_the_body_is_told_its_parameter_and_its_flag() {
    let server = Server::start(&[]);
    for (key, in_query) in [("route", "?route=true"), ("format", "?format=")] {
        let body = format!(r#"{{"{key}": true}}"#);
        assert!(server.post("/v1/solve", &body).text.contains(in_query));
        let advice = vial(&["solve"], body).err;
        assert!(advice.contains(&format!("--{key}")));
    }
}

#[test]
fn json_that_a_shell_spoiled_gets_that_cause_on_every_route_and_keeps_its_code() {
    let server = Server::start(&[]);
    let whole = fs::read_to_string(format!("{CASES}/refused/cmd-quotes.txt")).unwrap();
    // cmd.exe also ends an argument at the first space.
    for body in [&whole, "'{K:", "'{outputs:{sample:1}}'\r\n"] {
        for (route, code) in [
            ("solve", "unexpected_token"),
            ("check", "invalid_json"),
            ("score", "invalid_json"),
            ("validate", "line_shape"),
        ] {
            let reply = server.post(&format!("/v1/{route}"), body).text;
            let said = format!(r#""code":"{code}","detail":"this JSON starts with a single quote"#);
            assert!(reply.contains(&said), "{reply}");
        }
    }
}
