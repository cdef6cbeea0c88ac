//! `vial validate`.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::console::print;
use super::input::{Input, files_in};
use super::options::{Style, subtask};
use super::{CommandResult, Console, exit_code};
use crate::judge::{Validation, validate};
use crate::message::{CommandError, Medium, Message, Progress, shown};
use crate::write::json;

/// Exit 0 only for test files that suit every contestant's reader
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vial validate sample.in
  vial validate --subtask 3 < sample.in
  vial validate tests/")]
pub(super) struct Validate {
    /// Grader text or JSON; - is standard input. A folder is searched for *.in, *.json and input*.txt
    #[arg(default_value = "-", value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Also require that each belongs to this subtask
    #[arg(long, value_name = "N", value_parser = subtask)]
    subtask: Option<u8>,
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Style,
}

/// One file's line of JSON.
#[derive(Serialize)]
struct JsonLine {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(flatten)]
    validation: Validation,
}

impl Validate {
    pub fn run(self, console: Console) -> CommandResult {
        let is_valid = match &self.paths[..] {
            [path] if !path.is_dir() => self.validate(path, false, console)?,
            _ => self.validate_all(console)?,
        };
        Ok(exit_code(is_valid))
    }

    fn validate_all(&self, console: Console) -> Result<bool, CommandError> {
        let mut files = Vec::new();
        let mut skipped = 0;
        for path in &self.paths {
            if !path.is_dir() {
                files.push(path.clone());
                continue;
            }
            let (tests, others): (Vec<_>, Vec<_>) = files_in(path)?
                .into_iter()
                .partition(|file| is_named_as_a_test(file));
            if tests.is_empty() {
                return Err(CommandError::NoTestsIn(shown(path)));
            }
            files.extend(tests);
            skipped += others.len();
        }

        let mut valid = 0;
        for file in &files {
            match self.validate(file, true, console) {
                Ok(is_valid) => valid += usize::from(is_valid),
                Err(unreadable) => self.print_unreadable(file, &unreadable, console)?,
            }
        }
        let invalid = files.len() - valid;
        console.note(&Progress::Validated {
            valid,
            invalid,
            skipped,
        });
        Ok(invalid == 0)
    }

    /// Prints one line, with the file's name if it is one of several. Says whether it is valid.
    fn validate(
        &self,
        path: &Path,
        is_one_of_several: bool,
        console: Console,
    ) -> Result<bool, CommandError> {
        let input = Input::read(path, console)?;
        let inspection = validate(input.bytes(), self.subtask);
        let faults = inspection.faults.len();
        if self.format == Style::Json {
            let validation = inspection.to_json(console.language, Medium::File);
            print(json::line(&JsonLine {
                file: is_one_of_several.then(|| path.to_string_lossy().into()),
                validation,
            }))?;
            return Ok(faults == 0);
        }
        // Programs read the line of a valid file, so it is the same in every language.
        let result = if faults == 0 {
            let subtasks: Vec<_> = inspection.subtasks.iter().map(u8::to_string).collect();
            format!("valid; subtasks: {}", subtasks.join(" "))
        } else if inspection.has_more_faults {
            Progress::InvalidWithMore { faults }.text(console.language)
        } else {
            Progress::Invalid { faults }.text(console.language)
        };
        let shown_faults = if is_one_of_several { 3 } else { faults };
        for fault in inspection.faults.into_iter().take(shown_faults) {
            console.note(&input.error(fault));
        }
        if is_one_of_several {
            print(format!("{}: ", shown(path)))?;
        }
        print(format!("{result}\n"))?;
        Ok(faults == 0)
    }

    fn print_unreadable(
        &self,
        file: &Path,
        error: &CommandError,
        console: Console,
    ) -> Result<(), CommandError> {
        let error = error.text(console.language);
        match self.format {
            Style::Text => print(error + "\n"),
            Style::Json => print(json::line(
                &serde_json::json!({"file": file.to_string_lossy(), "valid": false, "error": error}),
            )),
        }
    }
}

fn is_named_as_a_test(file: &Path) -> bool {
    let name = file
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    name.ends_with(".in")
        || name.ends_with(".json")
        || (name.starts_with("input") && name.ends_with(".txt"))
}
