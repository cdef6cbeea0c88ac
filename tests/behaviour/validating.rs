//! `POST /v1/validate` and `vial validate`.

use serde_json::json;

use crate::support::*;

/// Each fault as `line:code` or `pointer:code`.
fn faults(server: &Server, file: impl AsRef<[u8]>) -> String {
    let result = server.post("/v1/validate", &file).json();
    let command = vial(&["validate", "--format=json"], &file);
    assert_eq!(
        (
            command.code,
            command
                .out
                .replace("the input is empty", "the body is empty")
                .parse::<serde_json::Value>()
                .unwrap()
        ),
        (1, result.clone())
    );
    assert_eq!(
        (&result["valid"], &result["subtasks"]),
        (&json!(false), &json!([]))
    );
    let name = |fault: &serde_json::Value| {
        let place = fault
            .get("line")
            .or(fault.get("pointer"))
            .map(|place| place.to_string())
            .unwrap_or_default();
        format!("{place}:{}", fault["code"]).replace('"', "")
    };
    result["problems"]
        .as_array()
        .unwrap()
        .iter()
        .map(name)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_valid_file_gets_its_subtasks() {
    let server = Server::start(&[]);
    for (file, subtasks) in [
        (SAMPLE, json!([3, 5])),
        (SAMPLE_JSON, json!([3, 5])),
        ("1 1 1 1\nA 1\n5 a\n5 A\n", json!([1, 2, 3, 4, 5])),
        ("1 1 1 1\nB 0\n5 b\n6 B\n", json!([3, 4, 5])),
        ("1 1 2 1\nA 1\nB 0\n6 a\n5 A\n", json!([3, 5])),
        (&largest(), json!([2, 5])),
    ] {
        assert_eq!(
            server.post("/v1/validate", file).json(),
            json!({"valid": true, "subtasks": subtasks, "problems": []})
        );
    }
    assert_eq!(
        vial(&["validate", "--subtask=3"], SAMPLE).out,
        "valid; subtasks: 3 5\n"
    );
    let outside = vial(&["validate", "--subtask=4"], SAMPLE);
    assert!(outside.code == 1 && outside.err.contains("not in subtask 4"));
}

#[test]
fn layout_that_solve_forgives_is_a_fault_here() {
    let server = Server::start(&[]);
    for (from, to, expected) in [
        ("G 2\n", "G 2\r\n", "4:line_ending"),
        ("G 2\n", "G  2\n", "4:spacing"),
        ("G 2\n", "G\t2\n", "4:spacing"),
        ("G 2\n", " G 2\n", "4:spacing"),
        ("G 2\n", "G 2 \n", "4:spacing"),
        ("G 2\n", "G\u{a0}2\n", "4:not_ascii"),
        ("G 2\n", "G 2\n\n", "5:blank_line"),
        ("G 2\n", "G 02\n", "4:not_canonical"),
        ("G 2\n", "G +2\n", "4:not_canonical"),
        ("L 0\n", "L -0\n", "3:not_canonical"),
        ("340", "\u{feff}340", "1:not_ascii"),
        ("340", "Caso 1\n340", "1:line_shape"),
        ("80001 C\n", "80001 C", "23:final_newline"),
        ("80001 C\n", "80001 C\n\n", "24:blank_line"),
        ("80001 C\n", "80001 C\n7\n", "24:trailing_text"),
        ("80001 C\n", "", "22:unexpected_end"),
        (SAMPLE, "", "1:empty_input"),
    ] {
        assert_eq!(faults(&server, SAMPLE.replacen(from, to, 1)), expected);
    }
    assert_eq!(
        faults(&server, utf16(SAMPLE, u16::to_le_bytes)),
        "1:not_ascii"
    );
    assert_eq!(faults(&server, gzip(SAMPLE)), ":invalid_encoding");
}

#[test]
fn all_faults_are_listed_in_order_up_to_100() {
    let server = Server::start(&[]);
    let edits = [
        ("340", "0"),
        ("P 4", "P 400"),
        ("10900 a", "a 10900"),
        ("27713", "27592"),
        ("52010", "052010"),
        ("58000", "1000000"),
        ("80000 J", "80000 X"),
    ];
    let text = edits.iter().fold(SAMPLE.to_owned(), |text, (from, to)| {
        text.replacen(from, to, 1)
    });
    let expected = "1:out_of_range 8:out_of_range 11:unexpected_token 15:duplicate_position \
                    18:not_canonical 19:out_of_range 20:undeclared_type";
    assert_eq!(faults(&server, &text), expected);
    assert!(
        vial(&["validate"], &text)
            .err
            .contains("<stdin>: line 15: line 14 already has a sign wanted at 27592\n")
    );

    let json = SAMPLE_JSON
        .replace("340", "0")
        .replace("58000", "0")
        .replace("27713", "27592");
    assert_eq!(
        faults(&server, json),
        "/K:out_of_range /pos/5:duplicate_position /pos/9:out_of_range"
    );
    assert_eq!(
        faults(&server, SAMPLE.replace("80001 j", "80001 c")),
        ":unbalanced :unbalanced"
    );

    for flood in [
        largest().replace('\n', "\r\n"),
        largest().replace(" A\n", "0000000 A\n"),
        largest().replace("A 0", "B 0"),
    ] {
        let result = server.post("/v1/validate", flood).json();
        assert_eq!(
            (
                result["problems"].as_array().unwrap().len(),
                &result["truncated"]
            ),
            (100, &json!(true))
        );
    }
}

#[test]
fn no_file_that_only_solve_forgives_is_valid() {
    let ran = vial(
        &[
            "validate",
            "tests/cases/same",
            "tests/cases/same/spreadsheet-commas.csv",
        ],
        "",
    );
    let valid: Vec<_> = ran
        .out
        .lines()
        .filter(|line| line.contains(": valid"))
        .collect();
    assert_eq!(ran.out.lines().count(), 14);
    assert!(
        valid.len() == 2
            && valid
                .iter()
                .all(|line| line.contains("floats.json") || line.contains("keys.json"))
    );
}

#[test]
fn many_files_get_a_line_each() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(folder.path().join("all/deep")).unwrap();
    for (name, text) in [
        ("a.in", SAMPLE),
        ("a.ans", ANSWER),
        ("b.in", "junk\n"),
        ("deep/input0.txt", SAMPLE),
    ] {
        std::fs::write(folder.path().join("all").join(name), text).unwrap();
    }
    let validate = |words: &[&str]| {
        let mut validate = command(&[&["validate"], words].concat());
        validate.current_dir(&folder);
        run(validate, "")
    };
    let ran = validate(&["all", "absent.in"]);
    let lines: Vec<_> = ran.out.lines().collect();
    assert_eq!(
        lines[..3],
        [
            "all/a.in: valid; subtasks: 3 5",
            "all/b.in: invalid; faults: 1",
            "all/deep/input0.txt: valid; subtasks: 3 5"
        ]
    );
    assert!(
        ran.code == 1
            && lines[3].starts_with("absent.in: ")
            && ran.err.contains("all/b.in: line 1: ")
    );
    assert_eq!(validate(&["all/deep", "all/a.in"]).code, 0);
    assert_eq!(validate(&["all/deep", "--subtask=4"]).code, 1);
    let line: serde_json::Value = validate(&["all/deep", "--format=json"])
        .out
        .parse()
        .unwrap();
    assert_eq!(
        line,
        json!({"file": "all/deep/input0.txt", "valid": true, "subtasks": [3, 5], "problems": []})
    );
    std::fs::create_dir(folder.path().join("empty")).unwrap();
    assert!(validate(&["empty"]).err.contains("has no file"));
}

#[test]
fn an_undeclared_type_is_reported_unless_a_row_of_types_could_not_be_read() {
    let server = Server::start(&[]);
    let with_type = |row| faults(&server, format!("9 4 2 1\nA 0\n{row}\n10 B\n30 b\n"));
    assert!(with_type("C 0").starts_with("4:undeclared_type"));
    assert_eq!(with_type("B x"), "3:unexpected_token");
}
