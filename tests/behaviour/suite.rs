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

/// Each edition, and how many tests it has.
const EDITIONS: [(usize, usize); 3] = [(1, 56), (2, 90), (3, 99)];

fn right_outputs(server: &Server) -> Vec<(String, Value)> {
    let answer = |name: &str| server.get(&format!("/v1/tests/{name}/answer")).text.into();
    let with_answer = |(name, _): &(String, _)| (name.clone(), answer(name));
    tests(server).iter().map(with_answer).collect()
}

#[test]
fn a_stored_body_of_any_edition_keeps_its_score_under_that_edition() {
    let server = Server::start(&[]);
    let right = right_outputs(&server);
    for (edition, count) in EDITIONS {
        let outputs = Map::from_iter(right[..count].to_vec());
        for (body, points) in [
            (json!({"outputs": outputs}), 100),
            (json!({"outputs": outputs, "verdicts": {}}), 100),
            (
                json!({"outputs": outputs, "verdicts": {"sample": "runtime_error"}}),
                50,
            ),
        ] {
            let scored = server
                .post(&format!("/v1/score?edition={edition}"), body.to_string())
                .json();
            assert!(
                scored["score"] == points && scored["edition"] == edition,
                "{scored}"
            );
            assert_eq!(scored["tests"].as_array().unwrap().len(), count);
        }
    }
    for (edition, code) in [
        (json!(1), "unknown_test"),
        (json!(4), "out_of_range"),
        (json!([]), "wrong_type"),
    ] {
        let body = json!({"outputs": {"large-chain": null}, "edition": edition});
        server
            .post("/v1/score", body.to_string())
            .problem(422, code);
    }
}

#[test]
fn a_body_with_no_edition_is_scored_only_if_every_edition_that_fits_agrees() {
    let servers = EDITIONS.map(|(own, _)| Server::start(&[&format!("--edition={own}")]));
    let right = right_outputs(&servers[2]);
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let mut refusals = 0;
    for _ in 0..300 {
        let own = 1 + below(3);
        let whole = EDITIONS[below(own)].1;
        let count = [whole, below(whole)][below(2)];
        let mut body = json!({"outputs": Map::from_iter(right[..count].to_vec())});
        if below(2) == 0 {
            body["verdicts"] = json!({});
        }
        for _ in 0..below(3).min(count) {
            body[["outputs", "verdicts"][below(2)]][&right[below(count)].0] = json!("missing");
        }
        let score =
            |query: &str| servers[own - 1].post(&format!("/v1/score{query}"), body.to_string());
        let on = |edition: usize| score(&format!("?edition={edition}")).json();
        let fitting = Vec::from_iter((1..=own).filter(|it| count <= EDITIONS[it - 1].1));
        if fitting
            .iter()
            .all(|&it| on(it)["score"] == on(own)["score"])
        {
            assert_eq!(score("").json(), on(own));
        } else {
            let listed = Vec::from_iter(fitting.iter().map(usize::to_string)).join(", ");
            let detail = score("").problem(422, "ambiguous_edition")["detail"].to_string();
            assert!(
                detail.contains(&format!("editions {listed} have")),
                "{detail}"
            );
            refusals += 1;
        }
    }
    assert!((30..270).contains(&refusals), "{refusals}");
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
    let right = right_outputs(&server);
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..200 {
        let mut body = json!({"outputs": {}, "verdicts": {}});
        let mut expected = Vec::new();
        let mut points = [7, 22, 20, 21, 30];
        for ((name, subtasks), (_, answer)) in tests.iter().zip(&right) {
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
