//! `vial grade`.

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use super::console::print;
use super::options::{Style, SuiteOptions};
use super::{CommandResult, Console};
use crate::grade::process::Limits;
use crate::grade::{Grader, Submission, is_script, source_language};
use crate::message::Progress;
use crate::units;
use crate::write::json;

/// Run your own solution on the test suite, and score it. This is no sandbox
#[derive(clap::Args)]
#[command(
    override_usage = "vial grade [OPTIONS] FILE\n       vial grade [OPTIONS] -- COMMAND...",
    after_help = "FILE is C++, Java or Python: the contest's function alone, or a whole program. CXX is honoured.
A COMMAND reads grader text on standard input and prints the cost.
Either runs with all your rights: grade only code that you trust.
The exit code is 0 for 100 points, and 1 otherwise.

Examples:
  vial grade vial.cpp
  vial grade solution.py --time-limit 10 --format json
  vial grade -- ./solution"
)]
pub(super) struct Grade {
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Style,
    #[command(flatten)]
    limits: Limits,
    /// Time to spend on finding a small failing instance
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = units::seconds)]
    shrink_time: Duration,
    #[command(flatten)]
    tests: SuiteOptions,
    /// A source file, or a program and its arguments
    #[arg(value_name = "FILE|COMMAND", required = true, trailing_var_arg = true)]
    words: Vec<OsString>,
    #[arg(skip)]
    is_after_dashes: bool,
}

impl Grade {
    /// clap treats everything after the first word as the command's arguments, and hides `--`.
    /// If flags follow a source file, this returns the arguments with that file moved last.
    pub fn reorder_flags(&mut self, arguments: &[OsString]) -> Option<Vec<OsString>> {
        let first = arguments.len() - self.words.len();
        self.is_after_dashes = arguments[first - 1] == "--";
        let has_flags = self.words.get(1)?.as_encoded_bytes().starts_with(b"-");
        if self.is_after_dashes || !has_flags || source_language(self.path()).is_none() {
            return None;
        }
        let mut reordered = arguments.to_vec();
        reordered[first..].rotate_left(1);
        Some(reordered)
    }

    pub fn is_script(&self) -> bool {
        is_script(self.path())
    }

    fn path(&self) -> &Path {
        Path::new(&self.words[0])
    }

    pub fn run(self, console: Console) -> CommandResult {
        let submission = match source_language(self.path()) {
            Some(language) if self.words.len() == 1 && !self.is_after_dashes => {
                Submission::Source(self.path().into(), language)
            }
            _ => Submission::Command(self.words),
        };
        let grader = Grader {
            suite: self.tests.suite(|warning| console.note(&warning)),
            limits: self.limits,
            shrink_time: self.shrink_time,
            language: console.language,
        };
        console.note(&Progress::NoSandbox);
        let report = grader.grade(submission, |progress| console.note(&progress))?;
        match self.format {
            Style::Text => print(report.to_string())?,
            Style::Json => print(json::line(&report))?,
        }
        Ok(if report.is_full_marks() {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        })
    }
}
