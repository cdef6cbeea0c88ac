//! Grading a local program: the only code that runs a user's, out of the service's reach.
//!
//! A [`source`] file is built, each test is a [`run`] of a watched [`process`], and a [`report`]
//! tells of them all. It is no sandbox.

mod counterexample;
mod launch;
pub(crate) mod process;
mod report;
mod run;
mod source;

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use counterexample::Counterexample;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
pub(crate) use launch::is_script;
use process::{Limits, Runner};
pub(crate) use report::Report;
use run::Run;
pub(crate) use source::dialect_of;

use crate::judge::{Diagnosis, Suite, Test, Verdict};
use crate::message::{CommandError, Language, Message, Progress};
use crate::package::Dialect;
use crate::problem::Instance;

/// What is to be graded.
pub(crate) enum Program {
    Source(PathBuf, Dialect),
    Command(Vec<OsString>),
}

pub(crate) struct Grader {
    pub suite: Suite,
    pub limits: Limits,
    pub shrink_time: Duration,
    pub language: Language,
}

/// A test, and how the program did on it.
struct Trial {
    test: &'static Test,
    signs: usize,
    subtasks: Vec<u8>,
    run: Run,
}

impl Grader {
    /// `tell` is given each command before it is run.
    pub fn grade(&self, program: Program, tell: impl Fn(Progress)) -> Result<Report, CommandError> {
        let mut runner = Runner::new().map_err(CommandError::CannotStart)?;
        let (command, build) = match program {
            Program::Command(command) => {
                launch::check(&command[0])?;
                (command, None)
            }
            Program::Source(path, dialect) => {
                let build = source::build(&mut runner, &path, dialect, self.limits, tell)?;
                if build.error.is_some() {
                    return Ok(Report::of_compile_error(&self.suite, build, self.language));
                }
                (build.run.clone(), Some(build))
            }
        };
        let mut run = |instance: &Instance| Run::new(&mut runner, &command, self.limits, instance);

        let bar = progress_bar(self.suite.edition.tests().count());
        let mut diagnosis = Diagnosis::default();
        let mut trials = Vec::new();
        for test in self.suite.edition.tests() {
            bar.set_message(test.name);
            let instance = self.suite.instance(test);
            let run = run(&instance)?;
            if let Some(printed) = run.number() {
                diagnosis.observe(&instance, printed);
            }
            trials.push(Trial {
                test,
                signs: instance.signs(),
                subtasks: instance.subtasks(),
                run,
            });
            bar.inc(1);
        }

        bar.set_message(Progress::Shrinking.text(self.language));
        let start = smallest(&trials, Verdict::WrongAnswer)
            .or_else(|| smallest(&trials, Verdict::RuntimeError));
        let counterexample = match start {
            Some(trial) => Some(Counterexample::find(self, trial, run, diagnosis)?),
            None => None,
        };
        Ok(Report::new(
            self.suite.edition,
            trials,
            build,
            counterexample,
            self.language,
        ))
    }
}

fn smallest(trials: &[Trial], verdict: Verdict) -> Option<&Trial> {
    let failed = trials.iter().filter(|trial| trial.run.verdict == verdict);
    failed.min_by_key(|trial| trial.signs)
}

fn progress_bar(tests: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(tests as u64)
        .with_style(style.expect("a valid template"))
        .with_finish(ProgressFinish::AndClear)
}
