//! `POST /v1/check` and `vial check`.

use std::fs;

use serde_json::{Value, json};

use crate::support::*;

/// Judges through multipart and through the command, which must agree.
fn judge(server: &Server, input: &str, part: &str, content: impl AsRef<[u8]>) -> Value {
    let reply = server.post(
        "/v1/check",
        multipart(&[("input", input.as_bytes()), (part, content.as_ref())]),
    );
    let judgement = reply.json();
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, input).unwrap();
    let source = if part == "route" { "--route=-" } else { "-" };
    let ran = vial(&["check", file.path().to_str().unwrap(), source], content);
    let [verdict, message] = ["verdict", "message"].map(|key| judgement[key].as_str().unwrap());
    assert_eq!(ran.out, format!("{verdict}: {message}\n"));
    assert_eq!(
        ["accepted", "wrong_answer", "presentation_error"][ran.code as usize],
        verdict
    );
    assert!(
        !message.contains(&judgement["expected"].to_string()),
        "{message}"
    );
    judgement
}

#[test]
fn outputs_get_the_verdicts_of_the_comparison_table() {
    let server = Server::start(&[]);
    let accepted = [
        "40035600",
        " 40035600 \r\n",
        "\n40035600\n",
        "40035600\x0c\x0b",
        "\u{feff}40035600\n",
    ];
    let wrong = [
        "40035601",
        "0",
        "-40035600",
        "4335002896",
        "18446744073749587216",
    ];
    let malformed = [
        "040035600",
        "+40035600",
        "40035600.0",
        "40035600 ok",
        "40035600\n1",
        "",
        "\n",
        "40035600\0x",
        "-0",
        "4e7",
        "40035600\u{200b}",
        "40035600\x1a",
        "Caso 1\n40035600",
        "\"40035600\"",
    ];
    for (outputs, verdict) in [
        (&accepted[..], "accepted"),
        (&wrong, "wrong_answer"),
        (&malformed, "presentation_error"),
    ] {
        for output in outputs {
            let judgement = judge(&server, SAMPLE, "output", output);
            assert_eq!(
                (&judgement["verdict"], &judgement["expected"]),
                (&json!(verdict), &json!(40035600)),
                "{output:?}"
            );
            assert_eq!(
                server
                    .post(
                        "/v1/check",
                        json!({"input": SAMPLE, "output": output}).to_string()
                    )
                    .json(),
                judgement
            );
        }
    }
    assert_eq!(
        judge(
            &server,
            SAMPLE,
            "output",
            utf16("40035600\r\n", u16::to_le_bytes)
        )["verdict"],
        "accepted"
    );
    for junk in [
        b"40035600\xff".to_vec(),
        gzip(ANSWER),
        utf16(ANSWER, u16::to_le_bytes)[2..].into(),
    ] {
        assert_eq!(
            judge(&server, SAMPLE, "output", junk)["verdict"],
            "presentation_error"
        );
    }
    let surrogate = format!(r#"{{"input": {SAMPLE_JSON}, "output": "40035600\udcff"}}"#);
    assert_eq!(
        server.post("/v1/check", surrogate).json()["verdict"],
        "presentation_error"
    );
}

#[test]
fn a_hint_names_the_mistake_that_gives_the_number() {
    // A is short on 100..400 and 2000..2050, and B on 200..700. A spare covers C, and one A is in place.
    let input = "7 3 3 5\nA 0\nB 0\nC 1\n2000 A\n100 A\n200 B\n400 a\n700 b\n900 C\n990 c\n1500 A\n1500 a\n2050 a\n";
    let cost = |operations: i64, metres: i64| (7 * operations + 3 * metres).to_string();
    let server = Server::start(&[]);
    assert_eq!(
        judge(&server, input, "output", cost(8, 1_000_000 + 2 * 650))["verdict"],
        "accepted"
    );
    for (output, mistake, words) in [
        (cost(8, 1_000_000 + 2 * 740), "spares_ignored", "spares"),
        (
            cost(10, 1_000_000 + 2 * 650),
            "in_place_charged",
            "already in place",
        ),
        (
            cost(8, 1_000_000 + 2 * 850),
            "overlaps_counted_twice",
            "counted twice",
        ),
        (
            cost(8, 1_000_000 + 2 * 1950),
            "one_long_detour",
            "first shortage to the last",
        ),
        (cost(8, 1_000_000 + 2 * 50), "taken_as_sorted", "sorted"),
        (cost(8, 2050 + 2 * 650), "end_left_out", "end of the road"),
        (
            cost(8, 1_000_000 + 2 * 652),
            "detour_one_metre_too_long",
            "one metre too long",
        ),
        (cost(8, 1_000_000), "no_detours", "never turns back"),
    ] {
        let judgement = judge(&server, input, "output", output);
        assert_eq!(judgement["mistakes"][0], mistake);
        assert!(judgement["hint"].as_str().unwrap().contains(words));
    }
    assert_eq!(judge(&server, input, "output", "12345").get("hint"), None);
}

#[test]
fn a_hint_from_one_number_is_only_likely_and_is_left_out_if_many_mistakes_fit() {
    let server = Server::start(&[]);
    let judgement = judge(&server, SAMPLE, "output", "40035680");
    assert_eq!(judgement["mistakes"][0], "detour_one_metre_too_long");
    assert!(
        judgement["hint"]
            .as_str()
            .unwrap()
            .starts_with("A likely cause")
    );

    // Five mistakes lose this one detour.
    let tiny = "9 4 2 1\nB 0\nA 1\n30 b\n10 B\n";
    let judgement = judge(&server, tiny, "output", "4000018");
    assert_eq!(judgement["verdict"], "wrong_answer");
    assert_eq!(
        (judgement.get("hint"), judgement.get("mistakes")),
        (None, None)
    );
}

#[test]
fn any_legal_route_of_least_cost_is_accepted() {
    let server = Server::start(&[]);
    let bare: String = SAMPLE_ROUTE
        .lines()
        .skip(1)
        .map(|line| format!("{}\r\n", line.split_once(". ").unwrap().1))
        .collect();
    let solution = server.post("/v1/solve?route=true", SAMPLE).json();
    for route in [
        SAMPLE_ROUTE,
        &bare,
        &bare.replace(
            "Colocar un cartel J\r\nRemover un cartel C",
            "Remover un cartel C\nColocar un cartel J",
        ),
        &bare.replace(
            "de 0 a 10900",
            "de 0 a 5\nDesplazarse de 5 a 5\n\nDesplazarse de 5 a 10900",
        ),
        &SAMPLE_ROUTE
            .replace("de ", "de **")
            .replace(" a ", "** a **")
            .replace("0\n", "0**\n"),
        &bare
            .replace("Desplazarse de 58000", "← Retroceder de 58000")
            .replace("Desplazarse", "Avanzar")
            .replace("Remover", "△ Remover")
            .replace("Colocar", "\u{200b}■ Colocar"),
        &SAMPLE_ROUTE
            .replace("Desplazarse de 58000", "← Drive back from 58000")
            .replace("Desplazarse de", "Drive from")
            .replace(" a ", " to ")
            .replace("Remover un cartel", "△ Remove sign")
            .replace("Colocar un cartel", "■ Install sign"),
        &solution.to_string(),
        &solution["route"].to_string(),
    ] {
        assert_eq!(
            judge(&server, SAMPLE, "route", route)["verdict"],
            "accepted",
            "{route}"
        );
    }
    let instance: Value = SAMPLE_JSON.parse().unwrap();
    for (output, route, verdict) in [
        (json!(null), &solution["route"], "accepted"),
        (json!(40035600), &solution, "accepted"),
        (json!("1"), &json!(SAMPLE_ROUTE), "wrong_answer"),
        (json!(ANSWER), &json!([]), "wrong_answer"),
    ] {
        let body = json!({"input": instance, "output": output, "route": route});
        assert_eq!(
            server.post("/v1/check", body.to_string()).json()["verdict"],
            verdict
        );
    }
}

#[test]
fn a_bad_route_is_told_what_is_wrong_with_it() {
    let server = Server::start(&[]);
    for (from, to, step, words) in [
        (
            "2. Remover un cartel A\n",
            "",
            Some(3),
            "the truck carries no sign A",
        ),
        (
            "2. Remover un cartel A",
            "2. Remover un cartel G",
            Some(2),
            "no sign G stands at 10900",
        ),
        (
            "de 10900 a 11650",
            "de 10901 a 11650",
            Some(3),
            "the truck is at 10900, not at 10901",
        ),
        ("de 0 a 10900", "de 0 a -1", Some(1), "off the road"),
        ("de 0 a 10900", "de 0 a 4294978196", Some(1), "off the road"),
        ("a 1000000", "a 1000001", Some(23), "off the road"),
        (
            "6. Colocar un cartel G",
            "Colocar un cartel G\nColocar un cartel G",
            Some(7),
            "already stands at 27592",
        ),
        (
            "16. Colocar un cartel A\n",
            "",
            None,
            "sign A at 57606 is not installed",
        ),
        (
            "22. Remover un cartel J\n",
            "",
            None,
            "sign J at 80001 is not removed",
        ),
        ("a 1000000", "a 999999", None, "stops at 999999"),
        ("40035600", "40035601", None, "not what its steps add up to"),
    ] {
        let judgement = judge(&server, SAMPLE, "route", SAMPLE_ROUTE.replacen(from, to, 1));
        assert_eq!(
            (&judgement["verdict"], judgement["step"].as_u64()),
            (&json!("wrong_answer"), step),
            "{judgement}"
        );
        assert!(
            judgement["message"].as_str().unwrap().contains(words),
            "{judgement}"
        );
    }
    let longer = SAMPLE_ROUTE.replace("de 0 a 10900", "de 0 a 10910\nDesplazarse de 10910 a 10900");
    let judgement = judge(&server, SAMPLE, "route", longer);
    assert_eq!(
        (&judgement["verdict"], &judgement["excess"]),
        (&json!("wrong_answer"), &json!(800))
    );
    assert!(
        judgement["hint"].as_str().unwrap().contains("800")
            && !judgement["message"].as_str().unwrap().contains("800")
    );

    for (route, place) in [
        ("", "empty"),
        ("40035600\n1. Volar", "line 2"),
        ("[{\"action\": \"fly\"}]", "/0"),
        ("[40035600", "line 1"),
    ] {
        let judgement = judge(&server, SAMPLE, "route", route);
        assert!(
            judgement["verdict"] == "presentation_error"
                && judgement["message"].as_str().unwrap().contains(place)
        );
    }
}

#[test]
fn the_judges_own_faults_get_an_error_and_never_a_verdict() {
    let server = Server::start(&[]);
    let post = |body: Value| server.post("/v1/check", body.to_string());
    let problem = post(json!({"input": SAMPLE.replace("58000", "0"), "output": ""}))
        .problem(422, "out_of_range");
    assert_eq!(
        (&problem["line"], &problem["pointer"]),
        (&json!(19), &json!("/input"))
    );
    let instance: Value = SAMPLE_JSON.replace("58000", "0").parse().unwrap();
    assert_eq!(
        post(json!({"input": instance, "output": ""})).problem(422, "out_of_range")["pointer"],
        "/input/pos/9"
    );
    post(json!({"input": "junk", "output": ""})).problem(400, "unexpected_token");
    post(json!({"input": SAMPLE})).problem(422, "missing_key");
    post(json!({"output": ANSWER})).problem(422, "missing_key");
    post(json!({"input": SAMPLE, "ouput": ANSWER})).problem(422, "unknown_key");
    post(json!({"input": SAMPLE, "output": [1]})).problem(422, "wrong_type");
    post(json!(json!({"input": SAMPLE}).to_string())).problem(400, "invalid_json");
    assert!(
        server
            .post("/v1/check", "input=9+4&output=1")
            .text
            .contains("this is a form")
    );
    server
        .post("/v1/check", SAMPLE)
        .problem(400, "invalid_json");
    server
        .post(
            "/v1/check",
            multipart(&[("output", b"1"), ("output", b"2")]),
        )
        .problem(422, "duplicate_key");

    let sample = "tests/cases/sample.in";
    let route = "tests/cases/sample.route.txt";
    assert_eq!(
        vial(&["check", sample, "--route", route, sample, "-"], ANSWER).code,
        2
    );
    for args in [
        &["tests/cases/refused/cut-short.in", "-"][..],
        &[sample, route, "-"],
        &[sample, "absent"],
        &[sample],
        &["-", "-"],
    ] {
        let ran = vial(&[&["check"], args].concat(), "40035601");
        assert_eq!((ran.code, ran.out.as_str()), (3, ""), "{args:?}");
    }
    assert_eq!(
        vial(&["check", sample, "-"], ANSWER.repeat(8 << 20)).code,
        2
    );
}

#[test]
fn an_output_or_a_route_over_the_limit_is_unreadable_and_is_told_so() {
    for flags in [&["-"][..], &["--route", "-"]] {
        let padded = ANSWER.to_owned() + &" ".repeat(64 << 20);
        let ran = vial(
            &[&["check", "tests/cases/sample.in"], flags].concat(),
            padded,
        );
        assert!(
            ran.code == 2 && ran.out.contains("unreadable: over the limit of 64 MiB"),
            "{ran:?}"
        );
    }
}

#[test]
fn a_spare_cannot_be_installed_twice() {
    let input = include_str!("../cases/spare-twice.in");
    let route = include_str!("../cases/spare-twice.route.txt");
    let judgement = judge(&Server::start(&[]), input, "route", route);
    assert!(judgement["verdict"] == "wrong_answer" && judgement["step"] == 4);
}
