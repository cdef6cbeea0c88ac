//! CMS, for its `italy_yaml` loader. Tests are numbered, and a subtask picks its own by a regex.

use std::io;

use super::model::{LANGUAGES, MEBIBYTES, NAME, SECONDS, STATEMENT_PDF, TITLE};
use super::{Files, Problem};
use crate::problem::SUBTASKS;

pub(super) fn package(problem: &Problem) -> io::Result<Files<'_>> {
    let mut files = Files::default();
    for (index, case) in problem.cases.iter().enumerate() {
        files.text(format!("input/input{index}.txt"), &case.input);
        files.text(format!("output/output{index}.txt"), &case.answer);
    }
    for language in LANGUAGES {
        files.text(
            format!("sol/grader.{}", language.extension),
            language.grader,
        );
        let (name, kit) = problem.kit(&language)?;
        files.bytes(format!("att/{name}"), kit);
    }
    files.bytes("statement/statement.pdf", STATEMENT_PDF);

    let groups = SUBTASKS.map(|subtask| {
        let names: Vec<_> = problem
            .cases_of(subtask.id)
            .map(|(index, _)| format!("{index:03}"))
            .collect();
        format!("  - [{}, \"^({})$\"]\n", subtask.points, names.join("|"))
    });
    let (count, groups) = (problem.cases.len(), groups.concat());
    let task = format!(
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
{groups}"
    );
    files.text("task.yaml", task);
    Ok(files)
}
