//! The smallest instance that can be found on which a program fails in the same way.

use std::time::{Duration, Instant};

use super::run::Run;
use super::selection::Case;
use crate::judge::{Verdict, shrink};
use crate::message::{CommandError, Mistake};
use crate::problem::Instance;

pub(super) struct Counterexample {
    /// The name of the test that it was cut from.
    pub test: String,
    /// The chosen subtasks that the test counts for. It must stay in one of them.
    subtasks: Vec<u8>,
    pub instance: Instance,
    pub is_cut_down: bool,
    pub run: Run,
    /// Those that predict every number that the program printed, here and on the tests.
    pub mistakes: Vec<Mistake>,
}

impl Counterexample {
    pub fn new(case: Case, run: Run) -> Self {
        Self {
            test: case.name,
            subtasks: case.subtasks,
            instance: case.instance,
            is_cut_down: false,
            run,
            mistakes: Vec::new(),
        }
    }

    /// A wrong answer is the best failure to study, and then a crash. After that, a small test is.
    pub fn is_worse_than(&self, other: &Run) -> bool {
        let rank = |run: &Run| {
            let is_wrong = run.verdict() == Verdict::WrongAnswer;
            (!is_wrong, !run.is_shrinkable(), run.signs)
        };
        rank(other) < rank(&self.run)
    }

    /// Cuts the instance down for as long as `time` allows.
    pub fn shrink(
        self,
        time: Duration,
        mut run: impl FnMut(&Instance) -> Result<Run, CommandError>,
    ) -> Result<Self, CommandError> {
        let start = Instant::now();
        let failure = self.run.failure;
        let mut last_failing = Ok(self.run);
        let instance = shrink(self.instance.clone(), |candidate| {
            if start.elapsed() >= time {
                return None;
            }
            let subtasks = candidate.subtasks();
            if !self.subtasks.is_empty() && !self.subtasks.iter().any(|id| subtasks.contains(id)) {
                return Some(false);
            }
            match run(candidate) {
                Ok(run) if run.failure == failure => {
                    last_failing = Ok(run);
                    Some(true)
                }
                Ok(_) => Some(false),
                Err(error) => {
                    last_failing = Err(error);
                    None
                }
            }
        });
        Ok(Self {
            is_cut_down: instance != self.instance,
            instance,
            run: last_failing?,
            ..self
        })
    }
}
