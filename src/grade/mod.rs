//! Grading a local program: the only code that runs users' code. It is not a sandbox, and the
//! service never calls it.
//!
//! Data goes one way:
//!
//! 1. A [`source`] is read, and its [`toolchain`] is known by its extension.
//! 2. [`build`] compiles it, as the function or as a whole program: [`form`] has the rule.
//! 3. The [`plan`] tries it on a [`selection`] of cases. Each [`run`] is a watched [`process`].
//! 4. If the build was lenient, the file is put to a [`trial`] by a judge's recipe.
//! 5. The [`outcome`] holds all that was observed, and [`causes`] says what that shows.
//! 6. The [`report`] puts it as JSON or as text.

mod build;
mod causes;
mod context;
mod counterexample;
mod excerpt;
mod form;
mod outcome;
mod plan;
pub(crate) mod process;
mod report;
mod run;
mod selection;
mod source;
mod toolchain;
mod trial;

use std::ffi::OsString;
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use build::Build;
pub(crate) use context::Workspace;
pub(crate) use counterexample::Shrinking;
use outcome::Outcome;
pub(crate) use plan::{Plan, Stage};
use process::{Limits, Program, stack_limit};
pub(crate) use report::{ClassTable, Report, ReportFormat, wrapped};
pub(crate) use selection::Selection;
use source::Source;
use toolchain::Toolchain;
pub(crate) use toolchain::toolchain_of;

use crate::message::{CommandError, LaunchError};
use crate::submission::{FILE_MEBIBYTES, Form, SECONDS};

/// What is to be graded.
pub(crate) enum Submission {
    Source {
        path: PathBuf,
        toolchain: &'static dyn Toolchain,
        /// From the `#!` line of a script that the user typed as a program.
        interpreter: Option<Vec<OsString>>,
    },
    Command(Vec<OsString>),
}

pub(crate) struct Grader {
    pub workspace: Workspace,
    pub plan: Plan,
    /// `None` leaves it to the rule.
    pub form: Option<Form>,
    /// `None` leaves it to the language.
    pub time_limit: Option<Duration>,
    pub memory_limit: usize,
}

impl Grader {
    pub fn grade(
        &mut self,
        submission: &Submission,
        announce: &dyn Fn(Stage),
    ) -> Result<Outcome<'_>, CommandError> {
        match submission {
            Submission::Source {
                path,
                toolchain,
                interpreter,
            } => {
                let source = Source::read(path, interpreter.clone())?;
                self.grade_source(source, *toolchain, announce)
            }
            Submission::Command(command) => {
                let limits = self.limits(SECONDS);
                let (runner, program) =
                    (&mut self.workspace.runner, Program::typed(command.clone())?);
                let outcome = Outcome::of(&self.plan, runner, Some(&program), limits, announce);
                outcome.map_err(with_advice_on_extensions)
            }
        }
    }

    fn grade_source(
        &mut self,
        source: Source,
        toolchain: &'static dyn Toolchain,
        announce: &dyn Fn(Stage),
    ) -> Result<Outcome<'_>, CommandError> {
        let limits = self.limits(toolchain.language().seconds());
        let Self {
            workspace, plan, ..
        } = self;
        let mut build = thread::scope(|scope| {
            // The first build leaves a processor free to generate the tests. One file is graded 1.2 times as fast.
            scope.spawn(|| plan.cases());
            Build::new(workspace, source, toolchain, self.form, limits)
        })?;
        let program = (!build.has_failed()).then_some(&build.compilation.program);
        let mut outcome = Outcome::of(plan, &mut workspace.runner, program, limits, announce)?;
        // A program that never got as far as its input may have been let down by the machine.
        if !outcome.reads_input() {
            build::check_tools(workspace, toolchain)?;
            outcome.opens_a_file = build.opens_a_file(workspace, limits)?;
        }
        if stack_limit() < limits.memory
            && let Some(instance) = outcome.first_memory_crash()
        {
            outcome.overflows_stack = build.overflows_stack(workspace, limits, instance)?;
        }
        if let Some((case, run)) = outcome.best_run() {
            let warnings = trial::warnings(workspace, &build, limits, case, run)?;
            build.compilation.warnings.extend(warnings);
        }
        outcome.build = Some(build);
        Ok(outcome)
    }

    fn limits(&self, usual_seconds: u32) -> Limits {
        let usual_time = Duration::from_secs(usual_seconds.into());
        Limits {
            time: self.time_limit.unwrap_or(usual_time),
            memory: self.memory_limit,
            file: (FILE_MEBIBYTES as usize) << 20,
        }
    }
}

/// Source code that was run as a command may be in no language that we build.
fn with_advice_on_extensions(mut error: CommandError) -> CommandError {
    if let CommandError::CannotRun { command, error } = &mut error
        && matches!(error, LaunchError::IsSource(_))
        && toolchain_of(command.as_ref()).is_none()
    {
        *error = LaunchError::UnknownExtension;
    }
    error
}
