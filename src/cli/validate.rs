//! `vial validate`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::files::{Input, print};
use super::{Outcome, Style, note};
use crate::format::solution::json_line;
use crate::judge::validate;

/// Exit 0 only for a test file that suits every contestant's reader
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  vial validate sample.in\n  vial validate --subtask 3 < sample.in"
)]
pub(super) struct Validate {
    /// Grader text or JSON; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Also require that it belongs to this subtask
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=5))]
    subtask: Option<u8>,
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Style,
}

impl Validate {
    pub fn run(self) -> Outcome {
        let input = Input::read(&self.file)?;
        let result = validate(input.bytes(), self.subtask);
        if self.format == Style::Json {
            print([json_line(&result)])?;
        } else if result.valid {
            let subtasks: Vec<_> = result.subtasks.iter().map(u8::to_string).collect();
            print([format!("valid; subtasks: {}\n", subtasks.join(" "))])?;
        } else {
            result
                .problems
                .iter()
                .for_each(|fault| note(input.describe(fault)));
            let more = if result.truncated { "over " } else { "" };
            print([format!(
                "invalid; faults: {more}{}\n",
                result.problems.len()
            )])?;
        }
        Ok(if result.valid {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        })
    }
}
