//! OIAJ, the OIA's own judge. A test's name lists its subtasks: `S135E01` is in 1, 3 and 5.

use std::io;

use serde_json::{Map, json};

use super::model::{LANGUAGES, MEBIBYTES, NAME, SECONDS, STATEMENT_PDF, TITLE};
use super::{Files, Problem};
use crate::problem::SUBTASKS;

pub(super) fn package(problem: &Problem) -> io::Result<Files<'_>> {
    let (mut files, mut cases) = (Files::default(), Files::default());
    for (number, case) in (1..).zip(&problem.cases) {
        let subtasks: String = case.subtasks.iter().map(u8::to_string).collect();
        cases.text(format!("S{subtasks}E{number:02}.in"), &case.input);
        cases.text(format!("S{subtasks}E{number:02}.dat"), &case.answer);
    }
    files.bytes(format!("{NAME}/casos.zip"), cases.zipped()?);
    for language in LANGUAGES {
        files.text(
            format!("{NAME}/graders/grader.{}", language.extension),
            language.grader,
        );
        let (name, kit) = problem.kit(&language)?;
        files.bytes(format!("{NAME}/kits/{name}"), kit);
    }
    files.bytes(format!("{NAME}/{NAME}.pdf"), STATEMENT_PDF);

    let scores: Map<_, _> = SUBTASKS
        .iter()
        .map(|subtask| (subtask.id.to_string(), subtask.points.into()))
        .collect();
    let config = json!({
        "name": NAME,
        "title": TITLE,
        "time_limit": SECONDS,
        "memory_limit": MEBIBYTES,
        "subtask_scores": scores,
        "oiaj": {"tags": [], "multiplier": 1},
    });
    // Escaped to ASCII, the file reads the same in any locale.
    files.text(
        format!("{NAME}/config.json"),
        format!("{config:#}\n").replace('ñ', "\\u00f1"),
    );
    Ok(files)
}
