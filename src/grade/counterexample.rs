//! The smallest instance that can be found on which a program fails in the same way.

use std::time::Instant;

use super::{Grader, Run, TestRun};
use crate::judge::{Diagnosis, shrink};
use crate::message::{CommandError, Mistake};
use crate::problem::Instance;

pub(super) struct Counterexample {
    /// The name of the test that it was cut from.
    pub test: &'static str,
    pub instance: Instance,
    pub run: Run,
    /// Those that predict every number that the program printed, here and on the tests.
    pub mistakes: Vec<Mistake>,
}

impl Counterexample {
    pub fn find(
        grader: &Grader,
        test_run: &TestRun,
        mut run: impl FnMut(&Instance) -> Result<Run, CommandError>,
        mut diagnosis: Diagnosis,
    ) -> Result<Self, CommandError> {
        let start = Instant::now();
        let mut last_failure = Ok(test_run.run.clone());
        let instance = shrink(grader.suite.instance(test_run.test), |candidate| {
            if start.elapsed() >= grader.shrink_time {
                return None;
            }
            match run(candidate) {
                Ok(run) if run.reason == test_run.run.reason => {
                    last_failure = Ok(run);
                    Some(true)
                }
                Ok(_) => Some(false),
                Err(error) => {
                    last_failure = Err(error);
                    None
                }
            }
        });
        let run = last_failure?;
        if let Some(printed) = run.number {
            diagnosis.observe(&instance, printed);
        }
        Ok(Self {
            test: test_run.test.name,
            instance,
            run,
            mistakes: diagnosis.mistakes(),
        })
    }
}
