//! `vial grade`, on shell scripts that call `vial solve` or misbehave.

use serde_json::Value;

use crate::support::*;

fn grade(flags: &[&str], script: &str) -> Ran {
    let mut grade = command(&[&["grade"], flags, &["--", "sh", "-c", script]].concat());
    grade.env("SOLVER", env!("CARGO_BIN_EXE_vial"));
    run(grade, "")
}

fn verdicts(flags: &[&str], script: &str) -> Vec<String> {
    let report: Value = grade(&[flags, &["--format=json"]].concat(), script)
        .out
        .parse()
        .unwrap();
    let mut verdicts: Vec<_> = report["tests"]
        .as_array()
        .unwrap()
        .iter()
        .map(|test| test["verdict"].to_string())
        .collect();
    verdicts.dedup();
    verdicts
        .iter()
        .map(|verdict| verdict.replace('"', ""))
        .collect()
}

#[test]
fn a_right_program_scores_100_and_the_children_it_leaves_are_killed() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let ran = grade(
        &["--time-limit=60"],
        &format!(
            "sleep 600 & echo $! > {}; \"$SOLVER\" solve",
            file.path().display()
        ),
    );
    assert!(
        ran.code == 0 && ran.out.contains("Score: 100/100") && ran.err.contains("no sandbox"),
        "{ran:?}"
    );
    if cfg!(target_os = "linux") {
        let child = format!(
            "/proc/{}/cmdline",
            std::fs::read_to_string(&file).unwrap().trim()
        );
        eventually(|| std::fs::read(&child).unwrap_or_default().is_empty());
    }
}

#[test]
fn misbehaving_programs_get_verdicts() {
    assert_eq!(
        verdicts(&["--time-limit=0.02"], "sleep 600"),
        ["time_limit_exceeded"]
    );
    assert_eq!(
        verdicts(&["--time-limit=0.02"], "exec >&-; sleep 600"),
        ["time_limit_exceeded"]
    );
    assert_eq!(
        verdicts(&["--time-limit=60"], "yes"),
        ["presentation_error"]
    );
    assert_eq!(
        verdicts(&["--time-limit=60"], "echo 40035600; exit 3"),
        ["runtime_error"]
    );
    assert_eq!(
        verdicts(&["--time-limit=60"], "kill -KILL $$"),
        ["runtime_error"]
    );
    assert_eq!(
        verdicts(&["--time-limit=60"], "echo 40035600"),
        ["accepted", "wrong_answer"]
    );
    let absent = vial(&["grade", "--", "./absent"], "");
    assert!(
        absent.code == 1 && absent.out.is_empty() && absent.err.contains("cannot run \"./absent\"")
    );
}

#[test]
fn a_wrong_answer_is_shrunk_and_explained() {
    let ignores_spares = "sed 's/^\\([A-Z]\\) .*/\\1 0/' | \"$SOLVER\" solve";
    let flags = ["--time-limit=60", "--shrink-time=60"];
    let report: Value = grade(&[&flags[..], &["--format=json"]].concat(), ignores_spares)
        .out
        .parse()
        .unwrap();
    let small = report["counterexample"].as_str().unwrap();
    assert_eq!(
        (
            &report["score"],
            small.lines().count(),
            vial(&["validate"], small).code
        ),
        (&0.into(), 4, 0)
    );
    assert_eq!(
        vial(&["solve"], small).out,
        format!("{}\n", report["expected"])
    );

    let table = grade(&flags, ignores_spares);
    for part in [
        small,
        "0/22",
        "wrong_answer on",
        "spares",
        report["output"].as_str().unwrap(),
    ] {
        assert!(
            table.code == 1 && table.out.contains(part),
            "{part} in {}",
            table.out
        );
    }
}
