//! CMS, for its `italy_yaml` loader. Tests are numbered, and a subtask picks its own by a regex.

use std::io;

use super::model::TITLE;
use super::{Files, Task, kit};
use crate::problem::SUBTASKS;
use crate::submission::{Form, MEBIBYTES, NAME, SECONDS};

pub(super) fn package(task: &Task) -> io::Result<Files<'_>> {
    let mut files = Files::default();
    for (index, case) in task.cases.iter().enumerate() {
        files.text(format!("input/input{index}.txt"), &case.files.input);
        files.text(format!("output/output{index}.txt"), &case.files.answer);
    }
    for language in Form::Function.languages() {
        let path = format!("sol/{}", language.grader_name());
        match task.form {
            Form::Function => files.text(path, language.grader()),
            Form::WholeProgram => files.forbid(path),
        }
    }
    files.folder("att", kit::zips(task.form, task.form.languages())?);
    files.bytes("statement/statement.pdf", task.form.pdf());
    files.text("task.yaml", config(task));
    // The loader touches this marker at each import, and skips a task with no newer file. Our
    // zip's files are dated 1980, so the zip replaces the marker with an even older one.
    files.oldest(
        ".itime",
        "Older than the other files, so that cmsImportTask -u reads them.\n",
    );
    Ok(files)
}

fn config(task: &Task) -> String {
    let count = task.cases.len();
    let mut config = format!(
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
        let cases = task.cases_of(subtask.id);
        let names: Vec<_> = cases.map(|(index, _)| format!("{index:03}")).collect();
        config += &format!("  - [{}, \"^({})$\"]\n", subtask.points, names.join("|"));
    }
    config
}
