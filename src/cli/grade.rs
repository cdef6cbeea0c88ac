//! `vial grade`.

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::console::print;
use super::options::{Style, SuiteOptions};
use super::{CommandResult, Console};
use crate::grade::process::{Runner, interpreter_of};
use crate::grade::{Grader, Plan, Report, Stage, Submission, language_of};
use crate::message::{CommandError, Message, Progress, shown};
use crate::package::Form;
use crate::units;
use crate::write::json;

/// The flags that are ours even after an executable script. Any other has always been the script's.
const OURS_AFTER_A_SCRIPT: [&str; 7] = [
    "format",
    "time-limit",
    "memory-limit",
    "shrink-time",
    "seed",
    "edition",
    "lang",
];

/// Run your own solution on the test suite, and score it. This is no sandbox
#[derive(Args)]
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
    /// Grade the file as the function, even if its main reads the input
    #[arg(long, conflicts_with = "whole_program")]
    function: bool,
    /// Grade the file as a whole program, even if it has the function
    #[arg(long)]
    whole_program: bool,
    /// Run every test, even those whose subtasks are already lost to a time limit
    #[arg(long)]
    all: bool,
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Style,
    /// Processor time for each test [default: 2, or 4 for Java and Python]
    #[arg(long, value_name = "SECONDS", value_parser = units::seconds)]
    time_limit: Option<Duration>,
    /// Memory in use, all of which may be stack
    #[arg(long, value_name = "MIB", default_value = "512", value_parser = units::memory)]
    memory_limit: usize,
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

/// The name in `--name` or `--name=value`.
fn flag_name(word: &OsString) -> Option<&str> {
    word.to_str()?.strip_prefix("--")?.split('=').next()
}

impl Grade {
    /// clap treats everything after the first word as the command's arguments, and hides `--`.
    /// If flags follow a source file, this returns the arguments with that file moved last.
    pub fn reorder_flags(&mut self, arguments: &[OsString]) -> Option<Vec<OsString>> {
        let first = arguments.len() - self.words.len();
        self.is_after_dashes = arguments[first - 1] == "--";
        let has_flags = self.words.get(1)?.as_encoded_bytes().starts_with(b"-");
        let mut flags = self.words.iter().filter_map(flag_name);
        let are_ours = !self.is_script() || flags.all(|flag| OURS_AFTER_A_SCRIPT.contains(&flag));
        if self.is_after_dashes || !has_flags || !are_ours || language_of(self.path()).is_none() {
            return None;
        }
        let mut reordered = arguments.to_vec();
        reordered[first..].rotate_left(1);
        Some(reordered)
    }

    pub fn is_script(&self) -> bool {
        interpreter_of(self.path()).is_some()
    }

    fn path(&self) -> &Path {
        Path::new(&self.words[0])
    }

    /// A flag like one of ours that goes to the program, where no `--` said that it should.
    fn flag_handed_on(&self) -> Option<&OsString> {
        let ours = Self::augment_args(clap::Command::new("grade"));
        let is_ours =
            |name| name == "lang" || ours.get_arguments().any(|it| it.get_long() == Some(name));
        let mut words = self.words.iter().filter(|_| !self.is_after_dashes);
        words.find(|word| flag_name(word).is_some_and(is_ours))
    }

    pub fn run(self, console: Console) -> CommandResult {
        let submission = match language_of(self.path()) {
            Some(language) if self.words.len() == 1 && !self.is_after_dashes => {
                Submission::Source(self.path().into(), language)
            }
            _ if self.function => return Err(CommandError::FunctionNeedsSource),
            _ => Submission::Command(self.words.clone()),
        };
        let mut grader = Grader {
            runner: Runner::new().map_err(CommandError::CannotStart)?,
            plan: Plan {
                suite: self.tests.suite(|warning| console.note(&warning)),
                runs_all: self.all || self.format == Style::Json,
                shrink_time: self.shrink_time,
            },
            form: (self.function.then_some(Form::Function))
                .or(self.whole_program.then_some(Form::WholeProgram)),
            time_limit: self.time_limit,
            memory_limit: self.memory_limit,
        };
        console.note(&Progress::NoSandbox);
        let bar = progress_bar();
        let outcome = grader.grade(submission, &|stage| match stage {
            Stage::Test { name, done, total } => {
                bar.set_length(total as u64);
                bar.set_position(done as u64);
                bar.set_message(name.to_owned());
            }
            Stage::Shrinking => bar.set_message(Progress::Shrinking.text(console.language)),
        });
        drop(bar);
        let report = Report::new(&outcome?, console.language);
        match self.format {
            Style::Text => print(report.to_string())?,
            Style::Json => print(json::line(&report))?,
        }
        if let Some(flag) = self.flag_handed_on() {
            console.note(&Progress::HandedOn(shown(flag)));
        }
        Ok(if report.has_passed() {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        })
    }
}

fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(0)
        .with_style(style.expect("a valid template"))
        .with_finish(ProgressFinish::AndClear)
}
