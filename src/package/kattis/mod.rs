//! Kattis and ICPC, format `legacy`. A subtask is a folder, so a test is copied into each of its own.

use yaml_serde::Value;

use super::model::{AUTHOR, SOURCE, TITLE};
use super::{Files, Kept, Setting, Task, jury, kit};
use crate::problem::SUBTASKS;
use crate::submission::{Form, MEBIBYTES, ProgrammingLanguage, SECONDS};

pub(super) const MULTIPLIER: Setting = Setting {
    file: "problem.yaml",
    name: "time_multiplier",
    find: |text| {
        let config: Value = yaml_serde::from_str(text).map_err(|error| error.to_string())?;
        match &config["limits"]["time_multiplier"] {
            Value::Null => Ok(None),
            Value::Number(number) => Ok(Some(number.to_string())),
            _ => Err("time_multiplier: expected a number".into()),
        }
    },
};

pub(super) fn package<'a>(task: &'a Task, kept: &[Kept]) -> Files<'a> {
    let form = task.form;
    let mut files = Files::default();
    files.text(
        MULTIPLIER.file,
        config(MULTIPLIER.among(kept).unwrap_or("20")),
    );
    files.text(".timelimit", format!("{SECONDS}\n"));
    files.text("problem_statement/problem.es.tex", form.tex());
    // Tools that cannot build TeX, DOMjudge among them, look for this one.
    files.bytes("problem.pdf", form.pdf());
    files.text(
        "input_validators/validator.cpp",
        include_str!("validator.cpp"),
    );
    files.folder("data", data(task));
    if form == Form::Function {
        files.text("include/cpp/grader.cpp", ProgrammingLanguage::Cpp.grader());
        // Kattis starts the class named Main.
        let main = ProgrammingLanguage::Java
            .grader()
            .replace("class grader", "class Main");
        files.text("include/java/Main.java", main);
    } else {
        files.forbid("include/cpp/grader.cpp");
        files.forbid("include/java/Main.java");
    }
    for name in &task.later_cases {
        files.forbid(format!("data/secret/subtask5/{name}.in"));
    }
    files.folder("attachments", kit::in_one_folder(form, form.languages()));
    for solution in jury::SOLUTIONS {
        let folder = match solution.points {
            1..100 => "partially_accepted",
            _ => solution.verdict.folder(),
        };
        files.text(
            format!("submissions/{folder}/{}", solution.file),
            solution.source(form),
        );
    }
    files
}

fn config(time_multiplier: &str) -> String {
    format!(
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
  # up. This aims at the {SECONDS} s in .timelimit.
  time_multiplier: {time_multiplier}
grading:
  show_test_data_groups: true
"
    )
}

fn data(task: &Task) -> Files<'_> {
    let mut files = Files::default();
    files.text(
        "testdata.yaml",
        "on_reject: continue\nrange: 0 100\ngrader_flags: ignore_sample\n",
    );
    files.text(
        "sample/testdata.yaml",
        "on_reject: continue\naccept_score: 0\nrange: 0 0\ngrader_flags: first_error\n",
    );
    files.text("sample/1.in", &task.cases[0].files.input);
    files.text("sample/1.ans", &task.cases[0].files.answer);
    files.text(
        "secret/testdata.yaml",
        "on_reject: continue\nrange: 0 100\ngrader_flags: first_error accept_if_any_accepted\n",
    );
    for subtask in SUBTASKS {
        let group = format!("secret/subtask{}", subtask.id);
        let rules = format!(
            "\
on_reject: break
accept_score: {points}
range: 0 {points}
grader_flags: min
input_validator_flags: --subtask {id}
",
            points = subtask.points,
            id = subtask.id,
        );
        files.text(format!("{group}/testdata.yaml"), rules);
        for (_, case) in task.cases_of(subtask.id) {
            files.text(format!("{group}/{}.in", case.name), &case.files.input);
            files.text(format!("{group}/{}.ans", case.name), &case.files.answer);
        }
    }
    files
}
