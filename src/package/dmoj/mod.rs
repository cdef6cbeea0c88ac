//! DMOJ. A subtask is a batch that names its files, and only C and C++ can have a grader.

use std::io;

use serde_json::Value;

use super::{Files, HEADER, Kept, Setting, Task, kit};
use crate::problem::SUBTASKS;
use crate::submission::{Form, MEBIBYTES, NAME, ProgrammingLanguage, SECONDS};

pub(super) const CHECKER: Setting = Setting {
    file: "init.yml",
    name: "checker.args",
    find: find_checker,
};

const NEW_CHECKER: &str = "\
checker:
  name: checker.py
  args:
    url:
    # token: the service's token, unless the judge has VIAL_TOKEN or VIAL_TOKEN_FILE
";

/// The checker's lines in an `init.yml`, if it has our checker.
fn find_checker(init: &str) -> Result<Option<String>, String> {
    let checker_in = |text: &str| match yaml_serde::from_str::<yaml_serde::Value>(text) {
        Ok(config) => Ok(config["checker"].clone()),
        Err(error) => Err(error.to_string()),
    };
    let checker = checker_in(init)?;
    if checker["name"] != "checker.py" {
        return Ok(None);
    }
    let mut lines = init
        .lines()
        .skip_while(|line| !line.starts_with("checker:"));
    let first = lines.next();
    let inside = lines.take_while(|line| line.is_empty() || line.starts_with([' ', '#']));
    let block: String = first
        .into_iter()
        .chain(inside)
        .flat_map(|line| [line, "\n"])
        .collect();
    if checker_in(&block)? != checker || !block.lines().any(is_the_url) {
        return Err("checker: expected one argument to a line, with url among them".into());
    }
    Ok(Some(block))
}

fn is_the_url(line: &str) -> bool {
    line.trim_start().starts_with("url:")
}

/// The checker's part of `init.yml`, with the service's new address if there is one.
fn checker(service: Option<&str>, kept: Option<&str>) -> Option<String> {
    let Some(url) = service else {
        return kept.map(String::from);
    };
    let with_new_url = |line: &str| match line.split_once("url:") {
        // A JSON string is a YAML string too, whatever is in it.
        Some((indent, _)) if is_the_url(line) => format!("{indent}url: {}\n", Value::from(url)),
        _ => format!("{line}\n"),
    };
    Some(
        kept.unwrap_or(NEW_CHECKER)
            .lines()
            .map(with_new_url)
            .collect(),
    )
}

pub(super) fn package<'a>(
    task: &'a Task,
    service: Option<&str>,
    kept: &[Kept],
) -> io::Result<Files<'a>> {
    let mut files = Files::default();
    for case in &task.cases {
        files.text(format!("tests/{}.in", case.name), &case.files.input);
        files.text(format!("tests/{}.out", case.name), &case.files.answer);
    }
    // DMOJ marks mathematics with tildes.
    files.text("statement.md", task.form.markdown().replace('$', "~"));

    let mut init = format!(
        "\
# DMOJ takes the limits from the problem's page on the site: enter these there.
time_limit: {SECONDS}  # seconds
memory_limit: {}  # KiB
",
        MEBIBYTES << 10
    );
    let mut languages = task.form.languages();
    if task.form == Form::Function {
        languages = &[ProgrammingLanguage::Cpp];
        files.text("grader.cpp", ProgrammingLanguage::Cpp.grader());
        files.text(format!("{NAME}.h"), HEADER);
        init += &format!("signature_grader: {{entry: grader.cpp, header: {NAME}.h}}\n");
    }
    files.folder("kits", kit::zips(task.form, languages)?);
    if let Some(checker) = checker(service, CHECKER.among(kept)) {
        files.text("checker.py", include_str!("checker.py"));
        init += &checker;
    }
    init += "test_cases:\n";
    for subtask in SUBTASKS {
        init += &format!("  - points: {}\n    batched:\n", subtask.points);
        for (_, case) in task.cases_of(subtask.id) {
            init += &format!(
                "      - {{in: tests/{0}.in, out: tests/{0}.out}}\n",
                case.name
            );
        }
    }
    files.text(CHECKER.file, init);
    Ok(files)
}
