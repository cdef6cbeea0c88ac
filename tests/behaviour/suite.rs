//! `vial tests`, `GET /v1/tests` and `POST /v1/score`.

use std::fs;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};

use crate::support::*;

fn tests(server: &Server) -> Vec<(String, Value)> {
    let list = server.get("/v1/tests").json();
    list["tests"]
        .as_array()
        .unwrap()
        .iter()
        .map(|t| (t["name"].as_str().unwrap().into(), t["subtasks"].clone()))
        .collect()
}

#[test]
fn the_suite_is_pinned_valid_and_the_same_from_the_command_and_the_service() {
    let server = Server::start(&[]);
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        vial(&["tests", folder.path().to_str().unwrap()], "").code,
        0
    );
    let tests = tests(&server);
    let mut sums = String::new();
    assert_eq!(tests.len(), 99);
    let sizes = fs::read_dir(&folder)
        .unwrap()
        .map(|file| file.unwrap().metadata().unwrap().len());
    assert!(sizes.sum::<u64>() <= 90 << 20);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2 * tests.len());
    for (name, subtasks) in tests {
        let [input, answer] = [("in", "input"), ("ans", "answer")].map(|(ending, route)| {
            let text = fs::read_to_string(folder.path().join(format!("{name}.{ending}"))).unwrap();
            assert!(server.get(&format!("/v1/tests/{name}/{route}")).text == text);
            sums.extend(
                Sha256::digest(&text)
                    .iter()
                    .map(|byte| format!("{byte:02x}")),
            );
            sums += &format!("  {name}.{ending}\n");
            text
        });
        assert_eq!(
            server.post("/v1/validate", &input).json(),
            json!({"valid": true, "subtasks": subtasks, "problems": []})
        );
        assert_eq!(server.post("/v1/solve?format=text", &input).text, answer);
    }
    // A new test adds lines to this file. No line may ever change.
    assert_eq!(sums, include_str!("../cases/suite.sha256"));
}

#[test]
fn a_seed_gives_a_private_suite_that_is_not_overwritten_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path().to_str().unwrap();
    let file = folder.path().join("lone-z.in");
    let mut private = command(&["tests", dir]);
    private.env("VIAL_SEED", "hush");
    assert_eq!(run(private, "").code, 0);
    let secret = fs::read_to_string(&file).unwrap();
    assert_eq!(
        Server::start(&["--seed=hush"])
            .get("/v1/tests/lone-z/input")
            .text,
        secret
    );
    assert!(vial(&["tests", dir], "").err.contains("--force"));
    assert_eq!(fs::read_to_string(&file).unwrap(), secret);
    assert_eq!(vial(&["tests", dir, "--force"], "").code, 0);
    assert_ne!(fs::read_to_string(&file).unwrap(), secret);
}

#[test]
fn white_space_at_either_end_of_a_seed_is_kept_with_a_warning() {
    let mut inputs = Vec::new();
    for seed in ["a b", "a b\n", " a b"] {
        let flags = ["--edition=1", "--seed", seed];
        let server = Server::start(&flags);
        let input = server.get("/v1/tests/lone-z/input").text;
        assert!(!inputs.contains(&input));
        inputs.push(input);
        let folder = tempfile::tempdir().unwrap();
        let ran = vial(
            &[&["tests", folder.path().to_str().unwrap()], &flags[..]].concat(),
            "",
        );
        for log in [server.log(), ran.err] {
            assert_eq!(log.contains("white space"), seed != "a b");
        }
    }
}

#[test]
fn a_subtask_gives_all_its_points_or_none() {
    let server = Server::start(&[]);
    let tests = tests(&server);
    let answer = |name: &String| {
        (
            name.clone(),
            json!(server.get(&format!("/v1/tests/{name}/answer")).text),
        )
    };
    let score = |outputs: &Map<_, _>| {
        server
            .post("/v1/score", json!({"outputs": outputs}).to_string())
            .json()
    };
    for (id, points) in [(1, 7), (2, 22), (3, 27), (4, 21), (5, 100)] {
        let members = tests
            .iter()
            .filter(|(_, subtasks)| subtasks.as_array().unwrap().contains(&json!(id)));
        assert_eq!(
            score(&members.map(|(name, _)| answer(name)).collect())["score"],
            points,
            "subtask {id}"
        );
    }
    let mut outputs: Map<_, _> = tests.iter().map(|(name, _)| answer(name)).collect();
    for (output, verdict) in [
        (json!("1"), "wrong_answer"),
        (json!("x"), "presentation_error"),
        (json!(null), "missing"),
    ] {
        outputs["sample"] = output;
        let result = score(&outputs);
        assert_eq!(
            (&result["score"], &result["tests"][0]),
            (&json!(50), &json!({"name": "sample", "verdict": verdict}))
        );
        assert_eq!(
            result["subtasks"][2],
            json!({"id": 3, "points": 0, "max_points": 20})
        );
    }
    assert_eq!(score(&Map::new())["score"], 0);
}

#[test]
fn an_unknown_or_repeated_test_name_is_an_error() {
    let server = Server::start(&[]);
    let problem = server
        .post("/v1/score", r#"{"outputs": {"simple": "1"}}"#)
        .problem(422, "unknown_test");
    assert_eq!(problem["pointer"], "/outputs/simple");
    server
        .post(
            "/v1/score",
            r#"{"outputs": {"sample": "1", "sample": "2"}}"#,
        )
        .problem(422, "duplicate_key");
    server
        .post("/v1/score", r#"{"sample": "1"}"#)
        .problem(422, "unknown_key");
    for path in ["simple/input", "%ff/answer"] {
        server
            .get(&format!("/v1/tests/{path}"))
            .problem(404, "unknown_test");
    }
}

#[test]
fn an_older_edition_is_the_first_tests_of_the_latest() {
    let old = Server::start(&["--edition=1"]);
    let new = Server::start(&[]);
    assert_eq!(old.get("/v1/tests").json()["edition"], 1);
    assert_eq!(new.get("/v1/tests").json()["edition"], 3);
    assert_eq!(tests(&Server::start(&["--edition=2"])), tests(&new)[..90]);
    assert_eq!(tests(&old), tests(&new)[..56]);
    old.get("/v1/tests/large-chain/input")
        .problem(404, "unknown_test");
    old.post("/v1/score", r#"{"outputs": {"large-chain": "1"}}"#)
        .problem(422, "unknown_test");

    let folder = tempfile::tempdir().unwrap();
    let mut write = command(&["tests", folder.path().to_str().unwrap()]);
    write.env("VIAL_EDITION", "1");
    assert_eq!(run(write, "").code, 0);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2 * 56);
    assert!(
        vial(&["tests", "unused", "--edition=4"], "")
            .err
            .contains("editions are 1 to 3")
    );
}

#[test]
fn stored_outputs_keep_their_score_unless_they_name_a_newer_edition_or_test() {
    let server = Server::start(&[]);
    let mut outputs = Map::new();
    for (name, _) in &tests(&server)[..56] {
        outputs.insert(
            name.clone(),
            server.get(&format!("/v1/tests/{name}/answer")).text.into(),
        );
    }
    let score = |body: Value| {
        let result = server.post("/v1/score", body.to_string()).json();
        json!([
            result["edition"],
            result["score"],
            result["tests"].as_array().unwrap().len()
        ])
    };
    assert_eq!(score(json!({"outputs": outputs})), json!([1, 100, 56]));
    assert_eq!(
        score(json!({"outputs": outputs, "edition": 1})),
        json!([1, 100, 56])
    );
    assert_eq!(
        score(json!({"outputs": outputs, "edition": 2})),
        json!([2, 0, 90])
    );
    outputs.insert("large-chain".into(), Value::Null);
    assert_eq!(score(json!({"outputs": outputs})), json!([2, 0, 90]));
    for (name, _) in &tests(&server)[56..90] {
        outputs.insert(
            name.clone(),
            server.get(&format!("/v1/tests/{name}/answer")).text.into(),
        );
    }
    assert_eq!(score(json!({"outputs": outputs})), json!([2, 100, 90]));
    assert_eq!(
        score(json!({"outputs": outputs, "edition": 3})),
        json!([3, 0, 99])
    );
    for (edition, code) in [
        (json!(1), "unknown_test"),
        (json!(4), "out_of_range"),
        (json!([]), "wrong_type"),
    ] {
        let body = json!({"outputs": outputs, "edition": edition});
        server
            .post("/v1/score", body.to_string())
            .problem(422, code);
    }
}

#[test]
fn a_callers_verdict_stands_over_the_output_and_costs_the_tests_subtasks() {
    let failures = [
        "wrong_answer",
        "presentation_error",
        "missing",
        "time_limit_exceeded",
        "runtime_error",
        "memory_limit_exceeded",
        "compile_error",
    ];
    let server = Server::start(&[]);
    let tests = tests(&server);
    let answer = |name| server.get(&format!("/v1/tests/{name}/answer")).text;
    let answers = Vec::from_iter(tests.iter().map(|(name, _)| answer(name)));
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..200 {
        let mut body = json!({"outputs": {}, "verdicts": {}});
        let mut expected = Vec::new();
        let mut points = [7, 22, 20, 21, 30];
        for ((name, subtasks), answer) in tests.iter().zip(&answers) {
            let given = failures.get(random.next_u32() as usize % 300);
            if given.is_none() || random.next_u32() % 2 == 0 {
                body["outputs"][name] = json!(answer);
            }
            if given.is_some() || random.next_u32() % 2 == 0 {
                body["verdicts"][name] = json!(given);
            }
            for id in subtasks
                .as_array()
                .unwrap()
                .iter()
                .filter(|_| given.is_some())
            {
                points[id.as_u64().unwrap() as usize - 1] = 0;
            }
            expected.push(json!({"name": name, "verdict": given.unwrap_or(&"accepted")}));
        }
        let scored = server.post("/v1/score", body.to_string()).json();
        assert_eq!(scored["tests"], json!(expected));
        assert_eq!(scored["score"], points.iter().sum::<u32>());
    }
}

#[test]
fn a_caller_cannot_award_a_test_or_give_an_unknown_verdict() {
    let server = Server::start(&["--edition=1"]);
    for (verdicts, code, pointer) in [
        (r#"{"sample": "accepted"}"#, "unknown_verdict", "/sample"),
        (r#"{"sample": "TLE"}"#, "unknown_verdict", "/sample"),
        (r#"{"sample": 5}"#, "wrong_type", "/sample"),
        (r#"{"simple": "missing"}"#, "unknown_test", "/simple"),
        (r#"{"large-chain": null}"#, "unknown_test", "/large-chain"),
        (r#"["runtime_error"]"#, "wrong_type", ""),
    ] {
        let body = format!(r#"{{"outputs": {{"sample": 40035600}}, "verdicts": {verdicts}}}"#);
        let problem = server.post("/v1/score", body).problem(422, code);
        assert_eq!(problem["pointer"], format!("/verdicts{pointer}"));
    }
    server.post("/v1/score", "{}").problem(422, "missing_key");
}

#[test]
fn a_body_with_verdicts_is_scored_on_the_services_edition_unless_it_names_one() {
    let server = Server::start(&["--edition=2"]);
    for (body, edition) in [
        (r#"{"outputs": {"sample": 1}, "verdicts": {}}"#, 2),
        (r#"{"verdicts": {"sample": "compile_error"}}"#, 2),
        (r#"{"verdicts": {}, "edition": 1}"#, 1),
        (r#"{"verdicts": {}, "edition": 3}"#, 3),
    ] {
        let scored = server.post("/v1/score", body).json();
        assert!(scored["edition"] == edition && scored["warning"].is_null());
    }
}

#[test]
fn the_list_has_the_points_and_the_limits() {
    let listed = Server::start(&["--edition=1"]).get("/v1/tests").json();
    let subtasks = [(1, 7), (2, 22), (3, 20), (4, 21), (5, 30)];
    assert_eq!(
        listed["subtasks"],
        json!(subtasks.map(|(id, points)| json!({"id": id, "max_points": points})))
    );
    assert_eq!(
        listed["limits"],
        json!({"time_seconds": {"cpp": 2, "java": 4, "python": 4}, "memory_mib": 512})
    );
}

#[test]
fn an_empty_list_is_an_empty_map_and_no_other_list_is_taken() {
    let server = Server::start(&[]);
    for body in [
        r#"{"outputs": EMPTY}"#,
        r#"{"outputs": EMPTY, "verdicts": {"sample": "runtime_error"}}"#,
        r#"{"outputs": {"sample": "40035600"}, "verdicts": EMPTY}"#,
    ] {
        let score = |empty| server.post("/v1/score", body.replace("EMPTY", empty));
        assert!(score("{}").status == 200 && score("[]").text == score("{}").text);
        assert_eq!(score("[ \n]").text, score("{}").text);
        for list in ["[null]", "[[]]", r#"["1"]"#] {
            score(list).problem(422, "wrong_type");
        }
    }
}
