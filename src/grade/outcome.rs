//! All that was observed of one submission.

use super::build::Build;
use super::causes::{self, Evidence, SourceFacts};
use super::counterexample::Counterexample;
use super::process::{Limits, stack_limit};
use super::run::{Run, reads_input};
use super::runs::{Plan, TestRun};
use crate::judge::Edition;
use crate::message::Note;
use crate::problem::Instance;

pub(crate) struct Outcome {
    /// `None` for a command.
    pub(super) build: Option<Build>,
    pub(super) tests: Vec<TestRun>,
    pub(super) counterexample: Option<Counterexample>,
    /// It did not read standard input, and was seen to open a file.
    pub(super) opens_a_file: bool,
    /// It was seen to use up a stack that this machine keeps smaller than a judge's.
    pub(super) overflows_stack: bool,
    pub(super) limits: Limits,
    pub(super) edition: Edition,
    pub(super) fingerprint: String,
    /// The subtasks that get points.
    pub(super) subtasks: Vec<u8>,
    pub(super) is_whole_suite: bool,
}

impl Outcome {
    pub(super) fn new(tests: Vec<TestRun>, limits: Limits, plan: &Plan) -> Self {
        Self {
            build: None,
            tests,
            counterexample: None,
            opens_a_file: false,
            overflows_stack: false,
            limits,
            edition: plan.suite.edition,
            fingerprint: plan.suite.fingerprint.clone(),
            subtasks: plan.selection.subtasks.clone(),
            is_whole_suite: plan.selection.is_whole_suite,
        }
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

    /// The index of its case.
    pub(super) fn first_memory_crash(&self) -> Option<usize> {
        let is_crash = |test: &TestRun| test.run.as_ref().is_some_and(Run::is_memory_crash);
        self.tests.iter().position(is_crash)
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
            signature: build.language.kit().signature(),
        });
        match facts {
            Some(facts) if self.build.as_ref().is_some_and(Build::has_failed) => {
                causes::of_compile_error(&facts, self.limits)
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
