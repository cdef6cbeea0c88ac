//! Grading a local program: the only code that runs users' code. The service never calls it.
//!
//! A [`source`] file is built, each test is a [`run`] of a watched [`process`], and a [`report`]
//! sums them up. It is not a sandbox.

mod counterexample;
mod launch;
mod notes;
pub(crate) mod process;
mod report;
mod run;
mod source;

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use counterexample::Counterexample;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use launch::Program;
pub(crate) use launch::is_script;
use process::{Limits, Runner};
pub(crate) use report::Report;
use run::Run;
use source::Build;
pub(crate) use source::source_language;

use crate::judge::{Diagnosis, Suite, Test, Verdict};
use crate::message::{CommandError, Language, Message, Progress};
use crate::package::SourceLanguage;
use crate::problem::Instance;

/// What is to be graded.
pub(crate) enum Submission {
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
        submission: Submission,
        progress: impl Fn(Progress),
    ) -> Result<Report, CommandError> {
        let mut runner = Runner::new().map_err(CommandError::CannotStart)?;
        let (path, language) = match submission {
            Submission::Command(command) => {
                return self.run_all(&mut runner, &Program::typed(command)?, None);
            }
            Submission::Source(path, language) => (path, language),
        };
        let build = source::build(&mut runner, &path, language, self.limits, &progress)?;
        if build.error.is_some() {
            return Ok(Report::of_compile_error(self, &build));
        }
        let report = self.run_all(&mut runner, &build.recipe.program, Some(&build))?;
        if !report.reads_input {
            source::check_tools(&mut runner, language, self.limits)?;
        }
        Ok(report)
    }

    fn run_all(
        &self,
        runner: &mut Runner,
        program: &Program,
        build: Option<&Build>,
    ) -> Result<Report, CommandError> {
        let mut run = |instance: &Instance| Run::new(runner, program, self.limits, instance);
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
            Some(start) if reads_input(&test_runs) => {
                Some(Counterexample::find(self, start, run, diagnosis)?)
            }
            _ => None,
        };
        Ok(Report::new(self, &test_runs, build, counterexample))
    }
}

/// Two different right answers prove it too, for a read that the system did not show.
fn reads_input(test_runs: &[TestRun]) -> bool {
    let runs = || test_runs.iter().map(|test_run| &test_run.run);
    let mut accepted = runs().filter(|run| run.verdict == Verdict::Accepted);
    let first = accepted.next().and_then(|run| run.number);
    accepted.any(|run| run.number != first) || runs().any(|run| run.has_read_input)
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
