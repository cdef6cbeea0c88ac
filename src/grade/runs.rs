//! Runs a program on the chosen cases, and cuts down the smallest that it fails.

use std::time::Duration;

use super::counterexample::Counterexample;
use super::process::{Limits, Program, Runner};
use super::run::{Run, reads_input};
use super::selection::{Case, Selection};
use crate::judge::{Diagnosis, Suite, Verdict};
use crate::message::CommandError;
use crate::problem::Instance;

/// Which cases to run, and how long to spend on a small failing one.
pub(crate) struct Plan {
    pub suite: Suite,
    pub selection: Selection,
    /// Even those whose subtasks have all been lost to a time limit.
    pub runs_all: bool,
    /// `None` looks for no failing case at all.
    pub shrink_time: Option<Duration>,
}

/// A case, and how the program did on it.
pub(super) struct TestRun {
    pub name: String,
    pub subtasks: Vec<u8>,
    pub is_named: bool,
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

impl TestRun {
    fn of(case: &Case, run: Option<Run>) -> Self {
        Self {
            name: case.name.clone(),
            subtasks: case.subtasks.clone(),
            is_named: case.is_named,
            run,
        }
    }
}

impl Plan {
    /// The cases, for a source that did not compile.
    pub(super) fn not_run(&self) -> Vec<TestRun> {
        let cases = self.selection.cases(&self.suite);
        cases.map(|case| TestRun::of(&case, None)).collect()
    }

    pub(super) fn run(
        &self,
        runner: &mut Runner,
        program: &Program,
        limits: Limits,
        announce: &dyn Fn(Stage),
    ) -> Result<(Vec<TestRun>, Option<Counterexample>), CommandError> {
        let mut run_on = |instance: &Instance| Run::new(runner, program, limits, instance);
        let mut tests = Vec::new();
        let mut diagnosis = Diagnosis::default();
        let mut smallest: Option<Counterexample> = None;
        let mut cases = self.selection.cases(&self.suite);
        while let Some(case) = cases.next() {
            let (name, done) = (&*case.name, tests.len());
            let total = done + 1 + cases.size_hint().1.unwrap_or_default();
            announce(Stage::Test { name, done, total });
            if !self.runs_all && !case.is_named && is_settled(&case.subtasks, &tests) {
                tests.push(TestRun::of(&case, None));
                continue;
            }
            let run = run_on(&case.instance)?;
            if let Some(printed) = run.number {
                diagnosis.observe(&case.instance, printed);
            }
            tests.push(TestRun::of(&case, Some(run.clone())));
            if run.failure.is_some() && smallest.as_ref().is_none_or(|it| it.is_worse_than(&run)) {
                smallest = Some(Counterexample::new(case, run));
            }
        }

        let runs: Vec<&Run> = tests.iter().flat_map(|test| &test.run).collect();
        // For a program that does not read its input, no case is better to study than another.
        let smallest = smallest.filter(|_| reads_input(&runs));
        let (Some(mut smallest), Some(time)) = (smallest, self.shrink_time) else {
            return Ok((tests, None));
        };
        if smallest.run.is_shrinkable() {
            announce(Stage::Shrinking);
            smallest = smallest.shrink(time, run_on)?;
        }
        if let Some(printed) = smallest.run.number {
            diagnosis.observe(&smallest.instance, printed);
            smallest.mistakes = diagnosis.mistakes();
        }
        Ok((tests, Some(smallest)))
    }
}

/// Whether each of these subtasks has been lost to a time limit. Other failures are quick to find.
fn is_settled(subtasks: &[u8], earlier: &[TestRun]) -> bool {
    let is_too_slow = |run: &Run| run.verdict() == Verdict::TimeLimitExceeded;
    let too_slow = earlier
        .iter()
        .filter(|test| test.run.as_ref().is_some_and(is_too_slow));
    let is_lost = |id| too_slow.clone().any(|test| test.subtasks.contains(id));
    subtasks.iter().all(is_lost)
}
