//! `vial grade`, on shell scripts that call `vial solve` or misbehave. `tests/e2e` builds sources.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use nix::sys::signal;
use nix::unistd::Pid;
use serde_json::{Value, json};

use crate::support::*;

/// Unless the flags have a time limit, it is one that no slow machine reaches.
fn grading(flags: &[&str], script: &str) -> Command {
    let mut grade = command(&["grade", "--edition=1"]);
    if !flags.iter().any(|flag| flag.starts_with("--time-limit")) {
        grade.arg("--time-limit=60");
    }
    grade.args(flags).args(["--", "sh", "-c", script]);
    grade.env("SOLVER", env!("CARGO_BIN_EXE_vial"));
    grade
}

fn grade(flags: &[&str], script: &str) -> Ran {
    run(grading(flags, script), "")
}

fn report(flags: &[&str], script: &str) -> Value {
    grade(&[flags, &["--format=json"]].concat(), script)
        .out
        .parse()
        .unwrap()
}

fn verdicts(flags: &[&str], script: &str) -> Vec<String> {
    let report = report(&[flags, &["--shrink-time=0"]].concat(), script);
    let tests = report["tests"].as_array().unwrap().iter();
    let mut verdicts: Vec<String> = tests
        .map(|test| test["verdict"].as_str().unwrap().into())
        .collect();
    verdicts.dedup();
    verdicts
}

/// A zombie is gone too. It has an empty command line, where there is a `/proc` to show that.
fn is_gone(pid: &str) -> bool {
    signal::kill(Pid::from_raw(pid.parse().unwrap()), None).is_err()
        || fs::read(format!("/proc/{pid}/cmdline")).is_ok_and(|line| line.is_empty())
}

/// Only Linux can follow a child into a session of its own.
const SLEEPER: &str = if cfg!(target_os = "linux") {
    "setsid sleep 600"
} else {
    "sleep 600"
};

#[test]
fn a_right_program_scores_100_and_the_children_it_leaves_are_killed() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let script = format!(
        "{SLEEPER} & echo $! >> {}; \"$SOLVER\" solve",
        file.path().display()
    );
    let ran = grade(&[], &script);
    assert!(
        ran.code == 0 && ran.out.contains("Score: 100/100") && ran.err.contains("no sandbox"),
        "{ran:?}"
    );
    assert!(fs::read_to_string(&file).unwrap().lines().all(is_gone));
}

#[test]
fn misbehaving_programs_get_verdicts() {
    assert_eq!(
        verdicts(&["--time-limit=0.02"], "exec >&-; sleep 600"),
        ["time_limit_exceeded"]
    );
    assert_eq!(
        verdicts(&["--time-limit=0.02"], "while :; do :; done"),
        ["time_limit_exceeded"]
    );
    assert_eq!(verdicts(&[], "yes"), ["presentation_error"]);
    assert_eq!(verdicts(&[], "echo 40035600; exit 3"), ["runtime_error"]);
    assert_eq!(verdicts(&[], "kill -KILL $$"), ["runtime_error"]);
    let file = tempfile::NamedTempFile::new().unwrap();
    let fills_the_disk = format!("exec yes > {}", file.path().display());
    assert_eq!(
        verdicts(&["--test=sample"], &fills_the_disk),
        ["runtime_error"]
    );
    assert_eq!(fs::metadata(&file).unwrap().len(), 64 << 20);
    assert_eq!(verdicts(&[], "echo 40035600"), ["accepted", "wrong_answer"]);
}

#[test]
fn a_run_that_is_killed_from_outside_within_its_limits_is_run_once_more() {
    let folder = tempfile::tempdir().unwrap();
    let count = folder.path().join("count");
    for (times, ending, verdict, runs) in [
        (1, "kill -KILL $$", "accepted", 2),
        (1, "sh -c 'kill -KILL $$'; exit", "accepted", 2),
        (1, "kill -TERM $$", "accepted", 2),
        (2, "kill -KILL $$", "runtime_error", 2),
        (1, "kill -SEGV $$", "runtime_error", 1),
        (
            1,
            "dd if=/dev/zero of=/dev/null bs=90M count=1; kill -KILL $$",
            "memory_limit_exceeded",
            1,
        ),
    ] {
        fs::write(&count, "").unwrap();
        let script = format!(
            "echo >> {0}; if [ $(wc -l < {0}) -le {times} ]; then {ending}; fi; \"$SOLVER\" solve",
            count.display()
        );
        let given = verdicts(&["--test=sample", "--memory-limit=64"], &script);
        assert_eq!(
            (&*given[0], fs::read(&count).unwrap().len()),
            (verdict, runs),
            "{ending}"
        );
    }
}

#[test]
fn no_other_user_can_enter_the_temporary_folder() {
    let temporary = tempfile::tempdir().unwrap();
    let mut grade = grading(&["--test=sample"], r#"ls -ld "$TMPDIR"/vial-*"#);
    grade.env("TMPDIR", temporary.path());
    assert!(run(grade, "").out.contains("drwx------"));
}

#[test]
fn a_command_that_cannot_start_is_told_why() {
    let folder = tempfile::tempdir().unwrap();
    for (name, mode, text) in [
        ("solution", 0o755, "#!/bin/sh\n"),
        ("windows.py", 0o755, "#!/usr/bin/env python3\r\n"),
        ("orphan", 0o755, "#!/absent/python\n"),
        ("plain", 0o644, "#!/bin/sh\n"),
        ("vial.cpp", 0o644, ""),
        ("vial.c", 0o644, "int vial();"),
        ("vial.cpp.txt", 0o755, "int vial();"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
    }
    for (words, cause) in [
        (
            &["--", "./absent"][..],
            "cannot run \"./absent\": No such file",
        ),
        (&["solution"], "needs ./"),
        (&["--", "sh solution"], "remove the quotes"),
        (&["--", "./windows.py"], "CRLF"),
        (&["./orphan"], "names /absent/python"),
        (&["./plain"], "chmod +x ./plain"),
        (&["--", "./vial.cpp"], "use vial grade ./vial.cpp"),
        (&["vial.c"], "must end in .cpp"),
        (&["./vial.c"], "must end in .cpp"),
        (&["./vial.cpp.txt"], "must end in .cpp"),
        (&["absent.cpp"], "absent.cpp: No such file"),
        (
            &["vial.cpp", "--format", "json"],
            "absent-compiler is needed",
        ),
    ] {
        let mut grade = command(&[&["grade"], words].concat());
        grade.current_dir(&folder).env("CXX", "absent-compiler -O0");
        let ran = run(grade, "");
        assert!(
            ran.code == 1 && ran.out.is_empty() && ran.err.contains(cause),
            "{ran:?}"
        );
    }
}

#[test]
fn a_supervisor_that_dies_is_not_an_interruption_and_leaves_nothing_running() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().display();
    let script = format!("{SLEEPER} & echo $$ $! > {path}; kill -KILL $PPID; sleep 9");
    let ran = grade(&[], &script);
    assert!(
        ran.code == 1 && ran.out.is_empty() && ran.err.contains("supervisor"),
        "{ran:?}"
    );
    #[cfg(target_os = "linux")]
    assert!((fs::read_to_string(&file).unwrap().split_whitespace()).all(is_gone));
}

#[test]
fn tests_are_skipped_only_in_the_text_and_once_their_subtasks_are_lost_to_time() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let counted = |flags: &[&str], script: &str| {
        fs::write(&file, "").unwrap();
        let script = format!("echo >> {}; {script}", file.path().display());
        let ran = grade(&[flags, &["--shrink-time=0"]].concat(), &script);
        (fs::read(&file).unwrap().len(), ran)
    };
    // It never ends on a test of two or more types, and so keeps subtask 2.
    let slow = "read k c t n; [ $t = 1 ] || exec yes >/dev/null; (echo $k $c $t $n; cat) | \"$SOLVER\" solve";
    let (runs, ran) = counted(&["--time-limit=10"], slow);
    let skipped = format!("Tests skipped: {}.", 56 - runs);
    assert!(runs < 56 && ran.out.contains(&skipped), "{ran:?}");
    assert!(
        ran.code == 1 && ran.out.contains("Score: 22/100"),
        "{ran:?}"
    );

    assert_eq!(counted(&[], "echo 1").0, 56);
    // A run that is stopped so soon may not have been counted, so the report is read instead.
    let stopped = ["--time-limit=0.02", "--shrink-time=0"];
    assert_eq!(
        verdicts(&stopped[..1], "sleep 600"),
        ["time_limit_exceeded"]
    );
    assert_eq!(
        report(&stopped, "sleep 600")["tests"]
            .as_array()
            .unwrap()
            .len(),
        56
    );
    for (flags, skips) in [(&[][..], true), (&["--all"], false)] {
        let ran = grade(&[&stopped, flags].concat(), "sleep 600");
        assert!(
            ran.out.contains(" 0/56 ") && ran.out.contains("Score: 0/100"),
            "{ran:?}"
        );
        assert_eq!(ran.out.contains("Tests skipped"), skips, "{ran:?}");
    }
}

#[test]
fn an_own_case_arrives_as_clean_text_and_both_answers_are_shown() {
    let flags = ["--input=tests/cases/sample.json"];
    let ran = grade(
        &flags,
        "cmp - tests/cases/sample.in && echo same; echo log >&2; echo 7",
    );
    for part in [
        "Right answer: 40035600",
        "Your answer:  7",
        "| same",
        "| log",
    ] {
        assert!(ran.code == 1 && ran.out.contains(part), "{ran:?}");
    }
    let right = grade(&flags, "echo 40035600");
    assert!(right.code == 0 && !right.out.contains("/100"), "{right:?}");

    let illegal = "tests/cases/refused/thousands-point.in";
    let refused = grade(&["--input", illegal], "echo 1");
    assert_eq!(
        (refused.code, refused.err),
        (1, vial(&["solve", illegal], "").err)
    );
}

#[test]
fn beside_an_own_case_a_chosen_test_is_still_cut_down() {
    let lines = |more: &[&str]| {
        let flags = ["--input=tests/cases/sample.in", "--shrink-time=60"];
        let report = report(&[&flags, more].concat(), "read line; echo 1");
        report["counterexample"].as_str().unwrap().lines().count()
    };
    assert_eq!((lines(&[]), lines(&["--test=plenty-mixed"])), (23, 4));
}

#[test]
fn a_test_or_a_subtask_can_be_run_alone() {
    let chosen = |flag: &str| report(&[flag], "\"$SOLVER\" solve");
    let one = chosen("--test=sample");
    assert_eq!(one["tests"].as_array().unwrap().len(), 1);
    assert!(one["tests"][0]["output"] == "40035600" && one.get("score").is_none());

    let subtask = chosen("--subtask=1");
    assert_eq!(
        subtask["subtasks"],
        json!([{"id": 1, "points": 7, "max_points": 7}])
    );
    let listed = Server::start(&["--edition=1"]).get("/v1/tests").json();
    let members = listed["tests"].as_array().unwrap().iter();
    let members = members.filter(|test| test["subtasks"][0] == 1);
    let ran = subtask["tests"].as_array().unwrap().iter();
    assert!(
        ran.map(|test| &test["name"])
            .eq(members.map(|test| &test["name"]))
    );

    let unknown = grade(&["--test=smaple"], "echo 1");
    assert!(
        unknown.code == 1 && unknown.err.contains("the nearest are sample,"),
        "{unknown:?}"
    );
}

#[test]
fn a_saved_case_fails_again_stays_in_its_subtask_and_replaces_only_a_case() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    for script in ["read line; echo 1", "read line; echo a b"] {
        let ran = grade(&["--subtask=1", "--save", path], script);
        assert!(ran.out.contains(&format!("--input {path}")), "{ran:?}");
        assert_eq!(vial(&["validate", "--subtask=1", path], "").code, 0);
        assert_eq!(grade(&["--input", path], script).code, 1);
    }
    fs::write(path, "int main() {}").unwrap();
    assert!(
        grade(&["--save", path], "echo 1")
            .err
            .contains("would overwrite")
    );
    assert_eq!(fs::read_to_string(path).unwrap(), "int main() {}");
}

#[test]
fn the_spanish_report_has_no_codes_and_both_fit_a_terminal() {
    let script = "read k c t n; case $t in 1) echo 1;; 2) echo a b;; *) kill -SEGV $$;; esac";
    for language in ["--lang=en", "--lang=es"] {
        let ran = grade(&[language], script);
        let mut lines = ran.out.lines().chain(ran.err.lines());
        assert!(lines.all(|line| line.chars().count() <= 80), "{ran:?}");
        assert_eq!(ran.out.contains('_'), language == "--lang=en", "{ran:?}");
    }
}

#[test]
fn a_badly_written_output_is_shown_bounded_and_safe() {
    let report = report(&[], "read line; printf '\\033[2J'; seq 9999");
    let shown = report["failures"][0]["stdout"].as_str().unwrap();
    assert!(shown.starts_with("\\u{1b}[2J1\n...") && shown.ends_with("9999") && shown.len() < 100);
}

#[test]
fn a_wrong_answer_is_shrunk_and_explained() {
    let ignores_spares = "sed 's/^\\([A-Z]\\) .*/\\1 0/' | \"$SOLVER\" solve";
    let flags = ["--shrink-time=60"];
    let report = report(&flags, ignores_spares);
    let small = report["counterexample"].as_str().unwrap();
    assert_eq!(
        (&report["score"], &report["edition"]),
        (&json!(0), &json!(1))
    );
    assert_eq!(
        (small.lines().count(), vial(&["validate"], small).code),
        (4, 0)
    );
    assert_eq!(report["mistakes"], json!(["spares_ignored"]));

    let solution: Value = vial(&["solve", "--route", "--format=json"], small)
        .out
        .parse()
        .unwrap();
    let number = |key: &str| report[key].as_i64().unwrap();
    assert_eq!(
        (&report["expected"], &report["route"]),
        (&solution["cost"], &solution["route"])
    );
    assert_eq!(
        number("operations_cost") + number("distance_cost"),
        number("expected")
    );
    assert_eq!(
        report["output"],
        (number("expected") + number("difference")).to_string()
    );

    let table = grade(&flags, ignores_spares);
    let excess = format!("({} too much)", number("difference"));
    for part in [
        small,
        "0/22",
        "wrong_answer on",
        "spares that",
        &excess,
        "× 2 operations",
        "1. Desplazarse",
    ] {
        assert!(
            table.code == 1 && table.out.contains(part),
            "{part} in {}",
            table.out
        );
    }
}

#[test]
fn a_mistake_that_fits_only_the_small_case_is_not_named() {
    let loses_a_spare = "sed '2s/^\\([A-Z]\\) .*/\\1 0/' | \"$SOLVER\" solve";
    let report = report(&["--shrink-time=60"], loses_a_spare);
    let input = tempfile::NamedTempFile::new().unwrap();
    fs::write(&input, report["counterexample"].as_str().unwrap()).unwrap();
    let alone = vial(
        &["check", input.path().to_str().unwrap(), "-"],
        report["output"].as_str().unwrap(),
    );
    assert!(
        alone.err.contains("hint:") && report.get("hint").is_none(),
        "{report}"
    );
}

#[test]
fn a_crash_is_shrunk_and_shown_with_the_end_of_its_standard_error() {
    let script = "input=$(cat); case $input in *z*) seq 99999 >&2; printf '\\033[2Jboom' >&2; exit 7;; esac; \
                  echo \"$input\" | \"$SOLVER\" solve";
    let flags = ["--shrink-time=60"];
    let report = report(&flags, script);
    let failure = &report["failures"][0];
    let stderr = failure["stderr"].as_str().unwrap();
    assert!(
        failure["verdict"] == "runtime_error" && failure["reason"].to_string().contains("status 7")
    );
    assert!(
        stderr.ends_with("99999\n\\u{1b}[2Jboom") && stderr.len() < 200,
        "{stderr}"
    );
    assert_eq!(
        report["counterexample"].as_str().unwrap().lines().count(),
        4
    );
    let text = grade(&["--lang=es", "--shrink-time=0"], script).out;
    assert!(
        text.contains("código de salida 7") && text.contains("[2Jboom") && !text.contains('\x1b')
    );
}

/// Only there are programs watched as they run.
#[cfg(target_os = "linux")]
mod linux {
    use std::process::Stdio;

    use nix::sys::signal::Signal;

    use super::*;

    /// Does something on the sample alone, and is wrong at once on the other tests.
    fn on_the_sample(script: &str) -> String {
        format!("read header; [ \"$header\" = '340 40 8 7' ] || exec echo 0; {script}")
    }

    #[test]
    fn the_limits_are_on_processor_time_memory_in_use_and_threads() {
        let first = |flags: &[&str], script: &str| {
            report(
                &[flags, &["--shrink-time=0"]].concat(),
                &on_the_sample(script),
            )["tests"][0]
                .take()
        };
        let slept = first(&["--time-limit=2"], "sleep 2.1; echo 40035600");
        assert_eq!(slept["verdict"], "accepted");

        let hog = "dd if=/dev/zero of=/dev/null bs=90M count=1; echo 40035600";
        assert_eq!(
            first(&["--memory-limit=64"], hog)["verdict"],
            "memory_limit_exceeded"
        );
        let allowed = first(&["--memory-limit=128MiB"], hog);
        assert!(
            allowed["verdict"] == "accepted" && allowed["memory_kib"].as_u64().unwrap() > 90 << 10
        );
        assert!(allowed["time_ms"].is_u64() && slept["memory_kib"].as_u64().unwrap() < 32 << 10);

        let stack = first(
            &["--memory-limit=100"],
            "[ $(ulimit -s) = 102400 ] && echo 40035600",
        );
        assert_eq!(stack["verdict"], "accepted");

        let crowd = "for _ in $(seq 300); do sleep 600 & done; wait";
        assert_eq!(first(&[], crowd)["verdict"], "runtime_error");
    }

    #[test]
    fn nothing_outlives_the_command_whichever_signal_ends_it() {
        // Under nohup, children would ignore SIGHUP. They do not if their parent has a handler for it.
        let runtime = tokio::runtime::Runtime::new().unwrap();
        let hangup = tokio::signal::unix::SignalKind::hangup();
        let _handler = runtime.block_on(async { tokio::signal::unix::signal(hangup).unwrap() });

        for signal in [
            Signal::SIGINT,
            Signal::SIGTERM,
            Signal::SIGHUP,
            Signal::SIGKILL,
        ] {
            let temporary = tempfile::tempdir().unwrap();
            let file = tempfile::NamedTempFile::new().unwrap();
            let script = format!(
                "{SLEEPER} & echo $$ $! > {}; sleep 600",
                file.path().display()
            );
            let mut grade = grading(&["--time-limit=600"], &script);
            let mut grade = grade
                .env("TMPDIR", temporary.path())
                .stderr(Stdio::null())
                .spawn()
                .unwrap();
            let pids = || fs::read_to_string(&file).unwrap();
            eventually(|| pids().ends_with('\n'));
            eventually(|| !pids().split_whitespace().any(is_gone));
            signal::kill(Pid::from_raw(grade.id() as i32), signal).unwrap();
            eventually(|| grade.try_wait().unwrap().is_some());
            assert!(!grade.wait().unwrap().success());
            eventually(|| pids().split_whitespace().all(is_gone));
            eventually(|| fs::read_dir(&temporary).unwrap().count() == 0);
        }
    }
}
