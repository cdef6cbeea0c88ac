//! Runs a program on the tests, and cuts down the smallest that it fails.

use std::time::Duration;

use super::counterexample::Counterexample;
use super::process::{Limits, Program, Runner};
use super::run::{Run, reads_input};
use crate::judge::{Diagnosis, Suite, Verdict};
use crate::message::{CommandError, RunFailure};

/// Which tests to run, and how long to spend on a small failing case.
pub(crate) struct Plan {
    pub suite: Suite,
    /// Even those whose subtasks have all been lost to a time limit.
    pub runs_all: bool,
    pub shrink_time: Duration,
}

/// A test, and how the program did on it.
pub(super) struct TestRun {
    pub name: String,
    /// The subtasks that it counts for.
    pub subtasks: Vec<u8>,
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
    /// The tests, for a source that did not compile.
    pub(super) fn not_run(&self) -> Vec<TestRun> {
        let tests = self.suite.edition.tests().map(|test| TestRun {
            name: test.name.into(),
            subtasks: self.suite.entry(test).subtasks.clone(),
            run: None,
        });
        tests.collect()
    }

    pub(super) fn run(
        &self,
        runner: &mut Runner,
        program: &Program,
        limits: Limits,
        announce: &dyn Fn(Stage),
    ) -> Result<(Vec<TestRun>, Option<Counterexample>), CommandError> {
        let total = self.suite.edition.tests().count();
        let mut tests = Vec::new();
        let mut diagnosis = Diagnosis::default();
        let mut smallest: Option<Counterexample> = None;
        for (done, test) in self.suite.edition.tests().enumerate() {
            let name = test.name;
            announce(Stage::Test { name, done, total });
            let instance = self.suite.instance(test);
            let mut test = TestRun {
                name: name.into(),
                subtasks: instance.subtasks(),
                run: None,
            };
            if self.runs_all || !is_settled(&test.subtasks, &tests) {
                let run = Run::new(runner, program, limits, &instance)?;
                if let Some(printed) = run.number {
                    diagnosis.observe(&instance, printed);
                }
                if is_better_to_show(&run, smallest.as_ref().map(|case| &case.run)) {
                    smallest = Some(Counterexample {
                        test: name.into(),
                        instance,
                        run: run.clone(),
                        mistakes: Vec::new(),
                    });
                }
                test.run = Some(run);
            }
            tests.push(test);
        }

        let runs: Vec<&Run> = tests.iter().flat_map(|test| &test.run).collect();
        let Some(smallest) = smallest.filter(|_| reads_input(&runs)) else {
            return Ok((tests, None));
        };
        announce(Stage::Shrinking);
        let mut smallest = smallest.shrink(self.shrink_time, |candidate| {
            Run::new(runner, program, limits, candidate)
        })?;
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

/// A wrong answer is better to show than a crash, and a small test than a large one.
fn is_better_to_show(run: &Run, best: Option<&Run>) -> bool {
    let rank = |run: &Run| match (run.verdict(), run.failure) {
        (_, Some(RunFailure::ExitAfterRightAnswer(_))) => None,
        (Verdict::WrongAnswer, _) => Some((0, run.signs)),
        (Verdict::RuntimeError, _) => Some((1, run.signs)),
        _ => None,
    };
    rank(run).is_some_and(|new| best.and_then(rank).is_none_or(|old| new < old))
}
