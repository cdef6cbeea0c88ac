//! CMS, for its `italy_yaml` loader. Tests are numbered, and a subtask picks its own by a regex.

use std::io;

use super::model::{MEBIBYTES, NAME, SECONDS, TITLE};
use super::{Files, Form, Task, kit};
use crate::problem::SUBTASKS;

pub(super) fn package(problem: &Task) -> io::Result<Files<'_>> {
    let mut files = Files::default();
    for (index, case) in problem.cases.iter().enumerate() {
        files.text(format!("input/input{index}.txt"), &case.files.input);
        files.text(format!("output/output{index}.txt"), &case.files.answer);
    }
    for language in Form::Function.languages() {
        let path = format!("sol/grader.{}", language.extension());
        match problem.form {
            Form::Function => files.text(path, language.grader()),
            Form::WholeProgram => files.forbid(path),
        }
    }
    files.folder("att", kit::zips(problem.form, problem.form.languages())?);
    files.bytes("statement/statement.pdf", problem.form.pdf());
    files.text("task.yaml", task(problem));
    // The loader touches this marker at each import, and skips a task with no newer file. Our
    // zip's files are dated 1980, so the zip replaces the marker with an even older one.
    files.oldest(
        ".itime",
        "Older than the other files, so that cmsImportTask -u reads them.\n",
    );
    Ok(files)
}

fn task(problem: &Task) -> String {
    let count = problem.cases.len();
    let mut task = format!(
        "\
name: {NAME}
title: \"{TITLE}\"
primary_language: es
time_limit: {SECONDS}
memory_limit: {MEBIBYTES}
infile: \"\"
outfile: \"\"
token_mode: disabled
public_testcases: all
score_mode: max_subtask
n_input: {count}
score_type: GroupMin
score_type_parameters:
"
    );
    for subtask in SUBTASKS {
        let cases = problem.cases_of(subtask.id);
        let names: Vec<_> = cases.map(|(index, _)| format!("{index:03}")).collect();
        task += &format!("  - [{}, \"^({})$\"]\n", subtask.points, names.join("|"));
    }
    task
}
