//! Runs a program on the chosen cases, and cuts down the smallest that it fails.

use std::sync::OnceLock;

use super::counterexample::{Counterexample, Shrinking};
use super::process::{Limits, Program, Runner};
use super::run::Run;
use super::selection::{Case, Selection};
use crate::judge::{JudgeVerdict, Suite};
use crate::message::CommandError;
use crate::problem::Instance;

/// Which cases to run, and how long to spend on a small failing one.
pub(crate) struct Plan {
    pub suite: Suite,
    pub selection: Selection,
    /// Even those whose subtasks have all been lost to a time limit.
    pub runs_all: bool,
    /// `None` looks for no failing case at all.
    pub shrinking: Option<Shrinking>,
    cases: OnceLock<Vec<Case>>,
}

/// A case, and how the program did on it.
pub(super) struct TestRun<'a> {
    pub case: &'a Case,
    /// `None` if it was skipped, or the source did not compile.
    pub run: Option<Run>,
}

/// What is about to happen, for a progress bar.
pub(crate) enum Stage<'a> {
    Test {
        name: &'a str,
        done: usize,
        total: usize,
    },
    Shrinking,
}

impl Plan {
    pub fn new(
        suite: Suite,
        selection: Selection,
        runs_all: bool,
        shrinking: Option<Shrinking>,
    ) -> Self {
        Self {
            suite,
            selection,
            runs_all,
            shrinking,
            cases: OnceLock::new(),
        }
    }

    /// They are generated once, for a whole class.
    pub(super) fn cases(&self) -> &[Case] {
        self.cases.get_or_init(|| self.selection.cases(&self.suite))
    }

    /// The cases, for a source that did not compile.
    pub(super) fn not_run(&self) -> Vec<TestRun<'_>> {
        let cases = self.cases().iter();
        cases.map(|case| TestRun { case, run: None }).collect()
    }

    pub(super) fn run(
        &self,
        runner: &mut Runner,
        program: &Program,
        limits: Limits,
        announce: &dyn Fn(Stage),
    ) -> Result<(Vec<TestRun<'_>>, Option<Counterexample>), CommandError> {
        let mut run_on = |instance: &Instance| Run::new(runner, program, limits, instance);
        let mut tests = Vec::new();
        let total = self.cases().len();
        for (done, case) in self.cases().iter().enumerate() {
            let name = &case.name;
            announce(Stage::Test { name, done, total });
            let is_skipped = !self.runs_all && !case.is_named && is_settled(&case.subtasks, &tests);
            let run = if is_skipped {
                None
            } else {
                Some(run_on(&case.instance)?)
            };
            tests.push(TestRun { case, run });
        }

        let runs = tests
            .iter()
            .filter_map(|test| Some((test.case, test.run.as_ref()?)));
        let runs: Vec<(&Case, &Run)> = runs.collect();
        let counterexample = match self.shrinking {
            Some(shrinking) => Counterexample::find(&runs, shrinking, |instance| {
                announce(Stage::Shrinking);
                run_on(instance)
            })?,
            None => None,
        };
        Ok((tests, counterexample))
    }
}

/// Whether each of these subtasks has been lost to a time limit. Other failures are quick to find.
fn is_settled(subtasks: &[u8], earlier: &[TestRun]) -> bool {
    let is_too_slow = |run: &Run| run.verdict() == JudgeVerdict::TimeLimitExceeded;
    let too_slow = earlier
        .iter()
        .filter(|test| test.run.as_ref().is_some_and(is_too_slow));
    let is_lost = |id| too_slow.clone().any(|test| test.case.subtasks.contains(id));
    subtasks.iter().all(is_lost)
}
