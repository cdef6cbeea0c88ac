//! Kattis and ICPC, format `legacy`. A subtask is a folder, so a test is copied into each of its own.

use super::model::{AUTHOR, CPP, JAVA, MEBIBYTES, SECONDS, SOURCE, STATEMENT_TEX, TITLE};
use super::{Files, Problem};
use crate::problem::SUBTASKS;

/// Pairs each path with the file at that path beside this one.
macro_rules! shipped {
    ($($path:literal),* $(,)?) => { [$(($path, include_str!($path))),*] };
}

const SHIPPED: [(&str, &str); 8] = shipped![
    "input_validators/validator.cpp",
    "submissions/accepted/sweep.cpp",
    "submissions/partially_accepted/plenty_7.cpp",
    "submissions/partially_accepted/one_type_22.cpp",
    "submissions/partially_accepted/quadratic_27.cpp",
    "submissions/partially_accepted/sorted_21.cpp",
    "submissions/time_limit_exceeded/every_order.cpp",
    "submissions/wrong_answer/in_place_charged.cpp",
];

pub(super) fn package(problem: &Problem) -> Files<'_> {
    let mut files = Files::default();
    for (path, content) in SHIPPED {
        files.text(path, content);
    }
    files.text("problem_statement/problem.es.tex", STATEMENT_TEX);
    files.text("include/cpp/grader.cpp", CPP.grader);
    // Kattis starts the class named Main.
    files.text(
        "include/java/Main.java",
        JAVA.grader.replace("class grader", "class Main"),
    );
    for language in [CPP, JAVA] {
        files.text(
            format!("attachments/grader.{}", language.extension),
            language.grader,
        );
        files.text(
            format!("attachments/vial.{}", language.extension),
            language.template,
        );
    }

    files.text(".timelimit", format!("{SECONDS}\n"));
    let config = format!(
        "\
problem_format_version: legacy
uuid: 6f0d6c1e-52b7-4a39-9d0b-7c3e8a41f2d5
type: scoring
name: \"{TITLE}\"
author: {AUTHOR}
source: {SOURCE}
limits:
  memory: {MEBIBYTES}
  # This format has no fixed time limit: Kattis multiplies the accepted solution's time and rounds
  # up. This aims at the {SECONDS} s in .timelimit, which DOMjudge reads.
  time_multiplier: 20
grading:
  show_test_data_groups: true
"
    );
    files.text("problem.yaml", config);

    files.text(
        "data/testdata.yaml",
        "on_reject: continue\nrange: 0 100\ngrader_flags: ignore_sample\n",
    );
    files.text(
        "data/sample/testdata.yaml",
        "on_reject: continue\naccept_score: 0\nrange: 0 0\ngrader_flags: first_error\n",
    );
    files.text("data/sample/1.in", &problem.cases[0].input);
    files.text("data/sample/1.ans", &problem.cases[0].answer);
    files.text(
        "data/secret/testdata.yaml",
        "on_reject: continue\nrange: 0 100\ngrader_flags: first_error accept_if_any_accepted\n",
    );
    for subtask in SUBTASKS {
        let (id, points) = (subtask.id, subtask.points);
        let group = format!("data/secret/subtask{id}");
        let rules = format!(
            "on_reject: break\naccept_score: {points}\nrange: 0 {points}\ngrader_flags: min\ninput_validator_flags: --subtask {id}\n"
        );
        files.text(format!("{group}/testdata.yaml"), rules);
        for (_, case) in problem.cases_of(id) {
            files.text(format!("{group}/{}.in", case.name), &case.input);
            files.text(format!("{group}/{}.ans", case.name), &case.answer);
        }
    }
    files
}
