//! OIAJ, the OIA's own judge. A test's name lists its subtasks: `S135E01` is in 1, 3 and 5.

use std::collections::{BTreeMap, HashMap};
use std::io;

use serde::Serialize;
use serde_json::value::RawValue;

use super::model::TITLE;
use super::{Files, Kept, Setting, Task, kit};
use crate::problem::SUBTASKS;
use crate::submission::{MEBIBYTES, NAME, SECONDS};

const CONFIG: &str = "vial/config.json";

/// The loader names its dataset after this object. With another, it would put the new tests in a
/// dataset that is not active. So even the lack of one is kept, as an empty one gives the same name.
pub(super) const SITE: Setting = Setting {
    file: CONFIG,
    name: "oiaj",
    find: |text| Ok(value_in(text, "oiaj")?.or(Some("{}".into()))),
};

pub(super) const TIME_LIMIT: Setting = Setting {
    file: CONFIG,
    name: "time_limit",
    find: |text| value_in(text, "time_limit"),
};

fn value_in(config: &str, key: &str) -> Result<Option<String>, String> {
    let config: HashMap<String, &RawValue> =
        serde_json::from_str(config).map_err(|error| error.to_string())?;
    Ok(config.get(key).map(|raw| raw.get().into()))
}

pub(super) fn package<'a>(task: &'a Task, kept: &[Kept]) -> io::Result<Files<'a>> {
    let mut cases = Files::default();
    for (number, case) in (1..).zip(&task.cases) {
        let subtasks: String = case.subtasks.iter().map(u8::to_string).collect();
        cases.text(format!("S{subtasks}E{number:02}.in"), &case.files.input);
        cases.text(format!("S{subtasks}E{number:02}.dat"), &case.files.answer);
    }
    let mut files = Files::default();
    files.bytes(format!("{NAME}/casos.zip"), cases.zipped()?);
    for language in task.form.languages() {
        files.text(
            format!("{NAME}/graders/{}", language.grader_name()),
            language.grader(),
        );
    }
    files.folder(
        &format!("{NAME}/kits"),
        kit::zips(task.form, task.form.languages())?,
    );
    files.bytes(format!("{NAME}/{NAME}.pdf"), task.form.pdf());
    files.text(CONFIG, config(kept)?);
    Ok(files)
}

#[derive(Serialize)]
struct TaskConfig<'a> {
    memory_limit: u32,
    name: &'a str,
    oiaj: &'a RawValue,
    /// From the scores alone, the loader would put the subtasks in a random order.
    score_parameters: [(u32, String); 5],
    subtask_scores: BTreeMap<u8, u32>,
    time_limit: &'a RawValue,
    title: &'a str,
}

fn config(kept: &[Kept]) -> io::Result<String> {
    // The loader stops at a time that is not written as a float.
    let seconds = format!("{SECONDS}.0");
    let config = TaskConfig {
        memory_limit: MEBIBYTES,
        name: NAME,
        oiaj: serde_json::from_str(SITE.among(kept).unwrap_or(r#"{"multiplier":1,"tags":[]}"#))?,
        score_parameters: SUBTASKS.map(|it| (it.points, format!("S[0-9]*{}[0-9]*E.*", it.id))),
        subtask_scores: SUBTASKS.map(|it| (it.id, it.points)).into(),
        time_limit: serde_json::from_str(TIME_LIMIT.among(kept).unwrap_or(&seconds))?,
        title: TITLE,
    };
    // Escaped to ASCII, the file reads the same in any locale.
    Ok(serde_json::to_string_pretty(&config)?.replace('ñ', "\\u00f1") + "\n")
}
