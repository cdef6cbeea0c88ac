//! Which known mistakes predict everything that a program has printed.
//!
//! On one small instance many mistakes give the same number, so a single match proves nothing.

use super::mistakes::{self, Facts, MOST_NAMED};
use crate::message::Mistake;
use crate::problem::Instance;

/// With fewer wrong answers than this, a match may be chance.
const LEAST_EVIDENCE: usize = 3;

/// One way of making one mistake.
struct Suspect {
    mistake: Mistake,
    way: usize,
}

#[derive(Default)]
pub(crate) struct Diagnosis {
    /// `None` until something has been seen.
    suspects: Option<Vec<Suspect>>,
    wrong_answers: usize,
}

impl Diagnosis {
    /// Clears the suspects that would have printed something else, right or wrong.
    pub fn observe(&mut self, instance: &Instance, printed: i64) {
        let facts = Facts::of(instance);
        self.wrong_answers += usize::from(printed != facts.least_cost());
        let suspects = self.suspects.get_or_insert_with(|| {
            let mut all = Vec::new();
            for &mistake in Mistake::ALL {
                let ways = 0..facts.costs(mistake).len();
                all.extend(ways.map(|way| Suspect { mistake, way }));
            }
            all
        });
        suspects
            .retain(|suspect| mistakes::prints(facts.costs(suspect.mistake)[suspect.way], printed));
    }

    pub fn mistakes(&self) -> Vec<Mistake> {
        if self.wrong_answers < LEAST_EVIDENCE {
            return Vec::new();
        }
        let suspects = self.suspects.iter().flatten();
        let mut mistakes: Vec<Mistake> = suspects.map(|suspect| suspect.mistake).collect();
        mistakes.dedup();
        mistakes.truncate(MOST_NAMED);
        mistakes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::judge::{Edition, PUBLIC_SEED};

    #[test]
    fn each_mistake_is_named_alone_and_a_program_that_differs_from_it_once_is_not() {
        let tests = Edition::LATEST
            .tests()
            .map(|test| test.instance(PUBLIC_SEED));
        let tests: Vec<Instance> = tests.filter(|test| test.signs() <= 1000).collect();
        for &mistake in Mistake::ALL {
            for way in 0..Facts::of(&tests[0]).costs(mistake).len() {
                let mut diagnosis = Diagnosis::default();
                for test in &tests {
                    diagnosis.observe(test, Facts::of(test).costs(mistake)[way]);
                }
                assert_eq!(diagnosis.mistakes(), [mistake]);
                diagnosis.observe(&tests[0], 12345);
                assert_eq!(diagnosis.mistakes(), []);
            }
        }
    }
}
