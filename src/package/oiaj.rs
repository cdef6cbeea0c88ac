//! OIAJ, the OIA's own judge. A test's name lists its subtasks: `S135E01` is in 1, 3 and 5.

use std::collections::HashMap;
use std::io;

use serde_json::value::RawValue;
use serde_json::{Map, json};

use super::model::{MEBIBYTES, NAME, SECONDS, TITLE};
use super::{Files, Problem, Setting, kit};
use crate::problem::SUBTASKS;

/// The loader names its dataset after this object. With another, it would put the new tests in a
/// dataset that is not active. So even the lack of one is kept, as an empty one gives the same name.
pub(super) const SETTING: Setting = Setting {
    file: "vial/config.json",
    name: "oiaj",
    find: |text| {
        let config: HashMap<String, &RawValue> =
            serde_json::from_str(text).map_err(|error| error.to_string())?;
        Ok(Some(
            config.get("oiaj").map_or("{}", |raw| raw.get()).into(),
        ))
    },
};

pub(super) fn package<'a>(problem: &'a Problem, kept: Option<&str>) -> io::Result<Files<'a>> {
    let mut cases = Files::default();
    for (number, case) in (1..).zip(&problem.cases) {
        let subtasks: String = case.subtasks.iter().map(u8::to_string).collect();
        cases.text(format!("S{subtasks}E{number:02}.in"), &case.files.input);
        cases.text(format!("S{subtasks}E{number:02}.dat"), &case.files.answer);
    }
    let mut files = Files::default();
    files.bytes(format!("{NAME}/casos.zip"), cases.zipped()?);
    for language in problem.form.languages() {
        files.text(
            format!("{NAME}/graders/grader.{}", language.extension()),
            language.grader(),
        );
    }
    files.folder(
        &format!("{NAME}/kits"),
        kit::zips(problem.form, problem.form.languages())?,
    );
    files.bytes(format!("{NAME}/{NAME}.pdf"), problem.form.pdf());
    files.text(SETTING.file, config(kept));
    Ok(files)
}

fn config(kept: Option<&str>) -> String {
    let mut scores = Map::new();
    let mut groups = Vec::new();
    for subtask in SUBTASKS {
        scores.insert(subtask.id.to_string(), subtask.points.into());
        groups.push(json!([
            subtask.points,
            format!("S[0-9]*{}[0-9]*E.*", subtask.id)
        ]));
    }
    let config = json!({
        "name": NAME,
        "title": TITLE,
        // The loader stops at a time that is not written as a float.
        "time_limit": f64::from(SECONDS),
        "memory_limit": MEBIBYTES,
        "subtask_scores": scores,
        // From the scores alone, it would put the subtasks in a random order.
        "score_parameters": groups,
        "oiaj": null,
    });
    let default = json!({"tags": [], "multiplier": 1}).to_string();
    let config = format!("{config:#}\n").replace("null", kept.unwrap_or(&default));
    // Escaped to ASCII, the file reads the same in any locale.
    config.replace('ñ', "\\u00f1")
}
