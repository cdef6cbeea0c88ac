//! `vial grade`.

mod class;
mod noise;
mod roster;

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use roster::{Entry, Roster};

use super::console::print;
use super::input::Input;
use super::options::{SuiteOptions, subtask};
use super::{CommandResult, Console, exit_code};
use crate::grade::process::{command_line, interpreter_of};
use crate::grade::{
    Grader, Plan, Report, ReportFormat, Selection, Shrinking, Stage, Submission, Workspace,
    toolchain_of, wrapped,
};
use crate::message::{ClassSummary, CommandError, Message, Progress, ReportText, shown};
use crate::submission::{Form, MEBIBYTES};
use crate::units;
use crate::write::json;

/// Run your own solution on the test suite, and score it. This is no sandbox
#[derive(Args)]
#[command(
    override_usage = "vial grade [OPTIONS] FILE|DIR...\n       vial grade [OPTIONS] -- COMMAND...",
    after_help = "A FILE is C++, Java or Python: the contest's function, or a whole program.
Several files, or a folder, get one row each.
A COMMAND reads grader text on standard input and prints the cost.
Each runs with all your rights: grade only code that you trust.
The exit code is 0 if every test that ran passed, and 1 otherwise.

Examples:
  vial grade vial.cpp
  vial grade vial.cpp --input ejemplo.in
  vial grade vial.py --subtask 2 --save case.in
  vial grade class/ --format csv > marks.csv
  vial grade -- ./solution"
)]
pub(super) struct Grade {
    /// Source files or folders, or one program that takes no arguments
    #[arg(
        value_name = "FILE|DIR",
        required_unless_present = "command",
        display_order = 0
    )]
    paths: Vec<PathBuf>,
    /// A program and its arguments
    #[arg(value_name = "COMMAND", last = true)]
    command: Vec<OsString>,
    /// Run your own case, and show what the program prints
    #[arg(long, value_name = "FILE")]
    input: Vec<PathBuf>,
    /// Run this test of the suite, and show what the program prints
    #[arg(long, value_name = "NAME")]
    test: Vec<String>,
    /// Run the tests of this subtask
    #[arg(long, value_name = "N", value_parser = subtask)]
    subtask: Vec<u8>,
    /// Write the smallest failing case found, ready for --input
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Grade the file as the function, even if its main reads the input
    #[arg(long, conflicts_with = "whole_program")]
    function: bool,
    /// Grade the file as a whole program, even if it has the function
    #[arg(long)]
    whole_program: bool,
    /// Run every test, even those whose subtasks are already lost to a time limit
    #[arg(long)]
    all: bool,
    /// Show the commands that compile and run the file
    #[arg(long)]
    verbose: bool,
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: ReportFormat,
    /// Processor time for each test [default: 2, or 4 for Java and Python]
    #[arg(long, value_name = "SECONDS", value_parser = units::seconds)]
    time_limit: Option<Duration>,
    /// Memory in use, all of which may be stack
    #[arg(long, value_name = "MIB", default_value_t = MEBIBYTES as usize, value_parser = units::memory)]
    memory_limit: usize,
    /// Time to spend on finding a small failing instance
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = units::seconds)]
    shrink_time: Duration,
    #[command(flatten)]
    tests: SuiteOptions,
}

impl Grade {
    pub fn run(self, console: Console) -> CommandResult {
        // A source that is missing gets its own error, or its row.
        let is_a_file =
            |path: &PathBuf| path.symlink_metadata().is_ok() || toolchain_of(path).is_some();
        let has_passed = match (&self.paths[..], &self.command[..]) {
            ([], command) => self.grade_command(command, console),
            ([program], []) if !program.is_dir() && toolchain_of(program).is_none() => {
                self.grade_command(&[program.into()], console)
            }
            (paths, command) => match paths.iter().find(|path| !is_a_file(path)) {
                Some(word) => Err(CommandError::NotAFile {
                    word: shown(word),
                    line: self.line_with_dashes(),
                }),
                None if command.is_empty() => self.grade_files(console),
                None => Err(CommandError::FilesAndCommand {
                    line: self.line_with_dashes(),
                }),
            },
        };
        has_passed.map(exit_code)
    }

    /// What was typed, with our flags before `--` and every other word after it.
    fn line_with_dashes(&self) -> String {
        let mut paths = self.paths.iter().peekable();
        let typed = std::env::args_os().skip(1).take_while(|word| word != "--");
        let ours = typed.filter(|word| paths.next_if(|path| path.as_os_str() == word).is_none());
        let mut line = Vec::from_iter(ours.chain(["--".into()]));
        line.extend(self.paths.iter().map(OsString::from));
        line.extend_from_slice(&self.command);
        format!("vial {}", command_line(&line))
    }

    fn grade_files(&self, console: Console) -> Result<bool, CommandError> {
        let is_one_file = self.paths.len() == 1 && !self.paths[0].is_dir();
        let mut roster = Roster::of(&self.paths);
        // A script that is typed as a program is run as one. In a class, a file's content alone counts.
        if is_one_file
            && let Ok(Submission::Source {
                path, interpreter, ..
            }) = &mut roster.entries[0].submission
        {
            *interpreter = interpreter_of(path);
        }
        let result = self.grade_entries(roster.entries, is_one_file, console);
        if !roster.noise.is_empty() {
            console.note(&ClassSummary::NoiseCount(roster.noise.len()));
        }
        for (path, noise) in roster.named_noise.into_values() {
            let path = shown(path);
            console.note(&ClassSummary::NoiseFile { path, noise });
        }
        result
    }

    /// One submission gets a whole report, unless it is for a spreadsheet.
    fn grade_entries(
        &self,
        entries: Vec<Entry>,
        is_one: bool,
        console: Console,
    ) -> Result<bool, CommandError> {
        if is_one
            && self.format != ReportFormat::Csv
            && let [
                Entry {
                    submission: Ok(submission),
                    ..
                },
            ] = &entries[..]
        {
            return self.grade_one(submission, console);
        }
        if entries.is_empty() {
            return Err(CommandError::NoSources);
        }
        if self.save.is_some() {
            return Err(CommandError::SaveIsForOneFile);
        }
        self.grade_class(entries, console)
    }

    fn grade_command(&self, command: &[OsString], console: Console) -> Result<bool, CommandError> {
        if self.function {
            return Err(CommandError::FunctionNeedsSource);
        }
        let entry = Entry {
            path: command.join(OsStr::new(" ")).into(),
            submission: Ok(Submission::Command(command.into())),
        };
        self.grade_entries(vec![entry], true, console)
    }

    fn grade_one(&self, submission: &Submission, console: Console) -> Result<bool, CommandError> {
        if let Some(path) = &self.save {
            check_replaceable(path, console)?;
        }
        let shrinking = Shrinking {
            time: self.shrink_time,
            cuts_own_cases: self.save.is_some(),
        };
        let mut grader = self.grader(Some(shrinking), console)?;
        let bar = progress_bar(0);
        let outcome = grader.grade(submission, &|stage| match stage {
            Stage::Test { name, done, total } => {
                bar.set_length(total as u64);
                bar.set_position(done as u64);
                bar.set_message(name.to_owned());
            }
            Stage::Shrinking => bar.set_message(Progress::Shrinking.text(console.language)),
        })?;
        drop(bar);

        let report = Report::new(&outcome, console.language);
        self.show_commands(&report, console);
        if self.format == ReportFormat::Json {
            print(json::line(&report))?;
        } else {
            print(report.to_string())?;
        }
        let about_saving = match (&self.save, outcome.smallest_failing_case()) {
            (Some(path), Some(case)) => {
                fs::write(path, case.to_string())
                    .map_err(|error| CommandError::file(path, error))?;
                Some(ReportText::Saved(shown(path)))
            }
            (Some(_), None) => Some(ReportText::NothingToSave),
            (None, Some(_)) if outcome.has_a_new_case() => Some(ReportText::HowToSave),
            (None, _) => None,
        };
        if let Some(message) = about_saving.filter(|_| self.format == ReportFormat::Text) {
            print(format!("\n{}\n", wrapped(&message.text(console.language))))?;
        }
        Ok(report.has_passed())
    }

    fn grader(
        &self,
        shrinking: Option<Shrinking>,
        console: Console,
    ) -> Result<Grader, CommandError> {
        let suite = self.tests.suite(|warning| console.note_wrapped(&warning))?;
        let mut inputs = Vec::new();
        for path in &self.input {
            let input = Input::read(path, console)?;
            inputs.push((input.name.clone(), input.instance()?));
        }
        let selection = Selection::new(suite.edition, inputs, &self.test, &self.subtask)?;
        console.note(&Progress::NoSandbox);
        // With no score, the number of tests passed is the mark.
        let runs_all = self.all || self.format == ReportFormat::Json || !selection.is_whole_suite;
        Ok(Grader {
            workspace: Workspace::new()?,
            plan: Plan::new(suite, selection, runs_all, shrinking),
            form: (self.function.then_some(Form::Function))
                .or(self.whole_program.then_some(Form::WholeProgram)),
            time_limit: self.time_limit,
            memory_limit: self.memory_limit,
        })
    }

    fn show_commands(&self, report: &Report, console: Console) {
        if self.verbose
            && let Some(commands) = report.commands()
        {
            console.note(&commands);
        }
    }
}

/// `--save` replaces an earlier case, and never another kind of file, such as the student's source.
fn check_replaceable(path: &Path, console: Console) -> Result<(), CommandError> {
    let is_in_use = fs::metadata(path).is_ok_and(|file| file.is_dir() || file.len() > 0);
    if is_in_use && Input::read(path, console)?.instance().is_err() {
        return Err(CommandError::NotACase(shown(path)));
    }
    Ok(())
}

fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(length as u64)
        .with_style(style.expect("a valid template"))
        .with_finish(ProgressFinish::AndClear)
}
