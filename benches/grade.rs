//! `vial grade` beside what a coach would do by hand: compile, and loop over the tests. Needs g++.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../tests/behaviour/support/mod.rs"]
mod support;

use std::fs;
use std::process::Command;
use std::time::Instant;

use support::{command, run, vial};

const GRADER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/submission/grader.cpp");

/// Its arguments are the grader and the students' files. The tests have been written already.
const BY_HAND: &str = r#"
set -e
for file; do
    g++ -DEVAL -std=gnu++17 -O2 -o solution "$file" "$0"
    for test in tests/*.in; do
        read -r answer <"${test%.in}.ans"
        [ "$(./solution <"$test")" = "$answer" ]
    done
done"#;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let tests = folder.path().join("tests");
    assert_eq!(vial(&["tests", tests.to_str().unwrap()], "").code, 0);
    let (function, _) = include_str!("../tests/cases/programs/test-main.cpp")
        .split_once("int main")
        .unwrap();
    let names = Vec::from_iter((0..10).map(|student| format!("{student}.cpp")));
    for name in &names {
        let source = format!("#include <bits/stdc++.h>\n{function}// {name}\n");
        fs::write(folder.path().join(name), source).unwrap();
    }
    let seconds = |mut command: Command, files: &[String]| {
        command.args(files).current_dir(&folder);
        let start = Instant::now();
        let ran = run(command, "");
        assert_eq!(ran.code, 0, "{ran:?}");
        start.elapsed().as_secs_f64()
    };

    println!("| Files | By hand, s | `vial grade`, s | Ratio |\n|---|---|---|---|");
    for (files, count) in [(&names[..1], 11), (&names, 3)] {
        let round = |_| {
            let mut by_hand = Command::new("sh");
            by_hand.args(["-c", BY_HAND, GRADER]);
            (seconds(by_hand, files), seconds(command(&["grade"]), files))
        };
        let mut rounds = Vec::from_iter((0..count).map(round));
        rounds.sort_by(|a, b| f64::total_cmp(&(a.1 / a.0), &(b.1 / b.0)));
        let (by_hand, graded) = rounds[count / 2];
        println!(
            "| {} | {by_hand:.1} | {graded:.1} | {:.2} |",
            files.len(),
            graded / by_hand
        );
    }
}
