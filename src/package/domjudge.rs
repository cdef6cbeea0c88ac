//! DOMjudge. It has no graders, and up to version 9 no subtasks, so each test appears once.

use std::io;

use super::model::{AUTHOR, SOURCE, TITLE};
use super::statement::PDF_WITHOUT_SUBTASKS;
use super::{Files, Task, jury, kit};
use crate::submission::{MEBIBYTES, SECONDS};

pub(super) fn package(task: &Task) -> io::Result<Files<'_>> {
    let mut files = Files::default();
    for (index, case) in task.cases.iter().enumerate() {
        let group = if index == 0 { "sample" } else { "secret" };
        files.text(format!("data/{group}/{}.in", case.name), &case.files.input);
        files.text(
            format!("data/{group}/{}.ans", case.name),
            &case.files.answer,
        );
    }
    for name in &task.later_cases {
        files.forbid(format!("data/secret/{name}.in"));
    }
    for solution in jury::SOLUTIONS {
        let path = format!(
            "submissions/{}/{}",
            solution.verdict.folder(),
            solution.file
        );
        files.text(path, solution.source(task.form));
    }
    files.folder("attachments", kit::zips(task.form, task.form.languages())?);
    files.bytes("problem.pdf", PDF_WITHOUT_SUBTASKS);
    files.text(".timelimit", format!("{SECONDS}\n"));
    let config = format!(
        "\
name: \"{TITLE}\"
author: {AUTHOR}
source: {SOURCE}
limits:
  memory: {MEBIBYTES}
"
    );
    files.text("problem.yaml", config);
    Ok(files)
}
