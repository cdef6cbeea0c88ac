//! The smallest instance that can be found on which a program fails in the same way.

use std::time::{Duration, Instant};

use super::run::{Run, reads_input};
use super::selection::Case;
use crate::judge::{Diagnosis, JudgeVerdict, shrink};
use crate::message::{CommandError, Mistake};
use crate::problem::Instance;

#[derive(Clone, Copy)]
pub(crate) struct Shrinking {
    pub time: Duration,
    /// Whether the user's own cases may be cut down too.
    pub cuts_own_cases: bool,
}

pub(super) struct Counterexample {
    /// The name of the test that it was cut from.
    pub test: String,
    /// The chosen subtasks that the test counts for. It must stay in one of them.
    subtasks: Vec<u8>,
    pub instance: Instance,
    /// It is the user's own, who wants to see that very case.
    pub is_kept_whole: bool,
    pub is_cut_down: bool,
    pub run: Run,
    /// Those that predict every number that the program printed, here and on the tests.
    pub mistakes: Vec<Mistake>,
}

impl Counterexample {
    /// From the runs on the chosen cases, if any of them failed.
    pub fn find(
        runs: &[(&Case, &Run)],
        shrinking: Shrinking,
        run: impl FnMut(&Instance) -> Result<Run, CommandError>,
    ) -> Result<Option<Self>, CommandError> {
        // For a program that does not read its input, no case is better to study than another.
        if !reads_input(&Vec::from_iter(runs.iter().map(|&(_, run)| run))) {
            return Ok(None);
        }
        let is_kept_whole = |case: &Case| case.is_own && !shrinking.cuts_own_cases;
        // The best to study can be cut down. Then a wrong answer is better than a crash, and then a small test.
        let rank = |(case, run): &&(&Case, &Run)| {
            let is_wrong = run.verdict() == JudgeVerdict::WrongAnswer;
            (
                !run.is_shrinkable(),
                is_kept_whole(case),
                !is_wrong,
                run.signs,
            )
        };
        let failed = runs.iter().filter(|(_, run)| run.failure.is_some());
        let Some(&(case, first_run)) = failed.min_by_key(rank) else {
            return Ok(None);
        };
        let mut smallest = Self {
            test: case.name.clone(),
            subtasks: case.subtasks.clone(),
            instance: case.instance.clone(),
            is_kept_whole: is_kept_whole(case),
            is_cut_down: false,
            run: first_run.clone(),
            mistakes: Vec::new(),
        };
        if first_run.is_shrinkable() && !smallest.is_kept_whole {
            smallest = smallest.shrink(shrinking.time, run)?;
        }
        smallest.mistakes = smallest.mistakes_in(runs);
        Ok(Some(smallest))
    }

    fn mistakes_in(&self, runs: &[(&Case, &Run)]) -> Vec<Mistake> {
        let Some(printed) = self.run.number else {
            return Vec::new();
        };
        let mut diagnosis = Diagnosis::default();
        for (case, run) in runs {
            if let Some(printed) = run.number {
                diagnosis.observe(&case.instance, printed);
            }
        }
        diagnosis.observe(&self.instance, printed);
        diagnosis.mistakes()
    }

    /// Cuts the instance down for as long as `time` allows.
    fn shrink(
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
