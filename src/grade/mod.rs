//! Grading a local program: the only code that runs users' code. The service never calls it.
//!
//! A [`source`] file is built, each test is a [`run`] of a watched [`process`], and a [`report`]
//! sums them up. It is not a sandbox.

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
pub(crate) use source::source_language;

use crate::judge::{Diagnosis, Suite, Test, Verdict};
use crate::message::{CommandError, Language, Message, Progress};
use crate::package::SourceLanguage;
use crate::problem::Instance;

/// What is to be graded.
pub(crate) enum Program {
    Source(PathBuf, SourceLanguage),
    Command(Vec<OsString>),
}

pub(crate) struct Grader {
    pub suite: Suite,
    pub limits: Limits,
    pub shrink_time: Duration,
    pub language: Language,
}

/// A test, and how the program did on it.
struct TestRun {
    test: &'static Test,
    signs: usize,
    subtasks: Vec<u8>,
    run: Run,
}

impl Grader {
    /// `progress` is given each command before it is run.
    pub fn grade(
        &self,
        program: Program,
        progress: impl Fn(Progress),
    ) -> Result<Report, CommandError> {
        let mut runner = Runner::new().map_err(CommandError::CannotStart)?;
        let (command, build) = match program {
            Program::Command(command) => {
                launch::check(&command[0])?;
                (command, None)
            }
            Program::Source(path, source_language) => {
                let build =
                    source::build(&mut runner, &path, source_language, self.limits, progress)?;
                if build.error.is_some() {
                    return Ok(Report::of_compile_error(&self.suite, build, self.language));
                }
                (build.run.clone(), Some(build))
            }
        };
        let mut run = |instance: &Instance| Run::new(&mut runner, &command, self.limits, instance);

        let bar = progress_bar(self.suite.edition.tests().count());
        let mut diagnosis = Diagnosis::default();
        let mut test_runs = Vec::new();
        for test in self.suite.edition.tests() {
            bar.set_message(test.name);
            let instance = self.suite.instance(test);
            let run = run(&instance)?;
            if let Some(printed) = run.number {
                diagnosis.observe(&instance, printed);
            }
            test_runs.push(TestRun {
                test,
                signs: instance.signs(),
                subtasks: instance.subtasks(),
                run,
            });
            bar.inc(1);
        }

        bar.set_message(Progress::Shrinking.text(self.language));
        let start = smallest(&test_runs, Verdict::WrongAnswer)
            .or_else(|| smallest(&test_runs, Verdict::RuntimeError));
        let counterexample = match start {
            Some(test_run) => Some(Counterexample::find(self, test_run, run, diagnosis)?),
            None => None,
        };
        Ok(Report::new(
            self.suite.edition,
            test_runs,
            build,
            counterexample,
            self.language,
        ))
    }
}

fn smallest(test_runs: &[TestRun], verdict: Verdict) -> Option<&TestRun> {
    let failed = test_runs
        .iter()
        .filter(|test_run| test_run.run.verdict == verdict);
    failed.min_by_key(|test_run| test_run.signs)
}

fn progress_bar(tests: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(tests as u64)
        .with_style(style.expect("a valid template"))
        .with_finish(ProgressFinish::AndClear)
}
