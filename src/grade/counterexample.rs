//! The smallest instance that can be found on which a program fails in the same way.

use std::time::{Duration, Instant};

use super::run::Run;
use crate::judge::shrink;
use crate::message::{CommandError, Mistake};
use crate::problem::Instance;

pub(super) struct Counterexample {
    /// The name of the test that it was cut from.
    pub test: String,
    pub instance: Instance,
    pub run: Run,
    /// Those that predict every number that the program printed, here and on the tests.
    pub mistakes: Vec<Mistake>,
}

impl Counterexample {
    /// Cuts the instance down for as long as `time` allows.
    pub fn shrink(
        self,
        time: Duration,
        mut run: impl FnMut(&Instance) -> Result<Run, CommandError>,
    ) -> Result<Self, CommandError> {
        let start = Instant::now();
        let failure = self.run.failure;
        let mut last_failing = Ok(self.run);
        let instance = shrink(self.instance, |candidate| {
            if start.elapsed() >= time {
                return None;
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
            instance,
            run: last_failing?,
            ..self
        })
    }
}
