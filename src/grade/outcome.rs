//! All that was observed of one submission.

use super::build::Build;
use super::causes::{self, Evidence, SourceFacts};
use super::counterexample::Counterexample;
use super::plan::{Plan, Stage, TestRun};
use super::process::{Limits, Program, Runner, stack_limit};
use super::run::{Run, reads_input};
use super::selection::Case;
use crate::message::{CommandError, Note};
use crate::problem::Instance;

pub(crate) struct Outcome<'a> {
    pub(super) plan: &'a Plan,
    pub(super) limits: Limits,
    /// `None` for a command.
    pub(super) build: Option<Build>,
    pub(super) tests: Vec<TestRun<'a>>,
    pub(super) counterexample: Option<Counterexample>,
    /// It did not read standard input, and was seen to open a file.
    pub(super) opens_a_file: bool,
    /// It was seen to use up a stack that this machine keeps smaller than a judge's.
    pub(super) overflows_stack: bool,
}

impl<'a> Outcome<'a> {
    /// Follows the plan. A source that did not compile has no program, and runs on no case.
    pub(super) fn of(
        plan: &'a Plan,
        runner: &mut Runner,
        program: Option<&Program>,
        limits: Limits,
        announce: &dyn Fn(Stage),
    ) -> Result<Self, CommandError> {
        let (tests, counterexample) = match program {
            Some(program) => plan.run(runner, program, limits, announce)?,
            None => (plan.not_run(), None),
        };
        Ok(Self {
            plan,
            limits,
            build: None,
            tests,
            counterexample,
            opens_a_file: false,
            overflows_stack: false,
        })
    }

    pub fn smallest_failing_case(&self) -> Option<&Instance> {
        self.counterexample.as_ref().map(|case| &case.instance)
    }

    /// Whether that case is one that the user does not have in a file.
    pub fn has_a_new_case(&self) -> bool {
        self.counterexample
            .as_ref()
            .is_some_and(|case| !case.is_kept_whole)
    }

    pub(super) fn first_memory_crash(&self) -> Option<&'a Instance> {
        let is_crash = |test: &&TestRun| test.run.as_ref().is_some_and(Run::is_memory_crash);
        Some(&self.tests.iter().find(is_crash)?.case.instance)
    }

    /// The first case that passed, or else the first that ran.
    pub(super) fn best_run(&self) -> Option<(&Case, &Run)> {
        let runs = (self.tests.iter()).filter_map(|test| Some((test.case, test.run.as_ref()?)));
        runs.min_by_key(|(_, run)| run.failure.is_some())
    }

    fn runs(&self) -> Vec<&Run> {
        self.tests.iter().flat_map(|test| &test.run).collect()
    }

    pub(super) fn reads_input(&self) -> bool {
        reads_input(&self.runs())
    }

    pub(super) fn causes(&self) -> Vec<Note> {
        let facts = self.build.as_ref().map(|build| SourceFacts {
            source: &build.source,
            outline: &build.outline,
            form: build.form,
            symptom: build.compilation.symptom,
            signature: build.toolchain.language().signature(),
        });
        match facts {
            Some(facts) if self.build.as_ref().is_some_and(Build::cannot_start) => {
                causes::of_build(&facts, self.limits)
            }
            facts => causes::of_runs(&Evidence {
                facts,
                runs: self.runs(),
                opens_a_file: self.opens_a_file,
                limits: self.limits,
                overflowed_stack: self.overflows_stack.then(stack_limit),
            }),
        }
    }
}
