//! `vial grade` beside what a coach would do by hand, and the worker beside `vial grade`. Needs g++ and Python.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../tests/behaviour/support/mod.rs"]
mod support;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use support::{Server, command, run, vial};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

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
    let root = tempfile::tempdir().unwrap();
    let folder = root.path();
    let tests = folder.join("tests");
    assert_eq!(vial(&["tests", tests.to_str().unwrap()], "").code, 0);
    let grade = |files: &[String]| with(command(&["grade"]), files);

    let class = write_class(folder, "bits", "#include <bits/stdc++.h>\n");
    println!("| Files | By hand, s | `vial grade`, s | Ratio |\n|---|---|---|---|");
    for (files, rounds) in [(&class[..1], 11), (&class, 3)] {
        let grader = format!("{ROOT}/src/submission/grader.cpp");
        let by_hand = || with(with(Command::new("sh"), &["-c", BY_HAND, &grader]), files);
        compare(files.len(), rounds, folder, [&by_hand, &|| grade(files)]);
    }

    let server = Server::start(&[]).ready();
    let url = &*format!("http://{}", server.address);
    let sandbox = std::env::var("VIAL_ISOLATE").unwrap_or("none".into());
    let client = |name: &str, words: &[&str]| {
        let mut client = with(Command::new(format!("{ROOT}/docs/{name}")), words);
        client.env("VIAL_ISOLATE", &sandbox);
        client
    };
    let class = write_class(folder, "plain", "");
    println!("\n| Files | `vial grade`, s | Worker in {sandbox}, s | Ratio |\n|---|---|---|---|");
    let worker = || client("worker.py", &[url, "cpp", "function", &class[0]]);
    compare(1, 11, folder, [&|| grade(&class[..1]), &worker]);
    let contest = || {
        fs::remove_dir_all(folder.join("results")).ok();
        client(
            "contest.py",
            &["--boxes=2", "--form=function", url, "plain", "results"],
        )
    };
    compare(class.len(), 3, folder, [&|| grade(&class), &contest]);
}

/// Ten right functions, all different.
fn write_class(folder: &Path, name: &str, start: &str) -> Vec<String> {
    let program = include_str!("../tests/cases/programs/test-main.cpp");
    let (function, _) = program.split_once("int main").unwrap();
    fs::create_dir(folder.join(name)).unwrap();
    let files = Vec::from_iter((0..10).map(|student| format!("{name}/{student}.cpp")));
    for file in &files {
        fs::write(folder.join(file), format!("{start}{function}// {file}\n")).unwrap();
    }
    files
}

fn with(mut command: Command, words: &[impl AsRef<str>]) -> Command {
    command.args(words.iter().map(AsRef::as_ref));
    command
}

/// The two take turns, and the round with the median ratio is printed.
fn compare(files: usize, rounds: usize, folder: &Path, commands: [&dyn Fn() -> Command; 2]) {
    let seconds = |make: &dyn Fn() -> Command| {
        let mut command = make();
        command.current_dir(folder);
        let start = Instant::now();
        let ran = run(command, "");
        assert!(ran.code == 0 && !ran.out.contains("_error"), "{ran:?}");
        start.elapsed().as_secs_f64()
    };
    let mut times = Vec::from_iter((0..rounds).map(|_| commands.map(seconds)));
    times.sort_by(|a, b| f64::total_cmp(&(a[1] / a[0]), &(b[1] / b[0])));
    let [first, second] = times[rounds / 2];
    println!(
        "| {files} | {first:.1} | {second:.1} | {:.2} |",
        second / first
    );
}
