//! Which known mistakes predict everything that a program has printed.
//!
//! On one small instance many mistakes give the same number, so a single match proves nothing.

use super::mistakes::{self, MAX_NAMED, MistakeModel};
use crate::message::Mistake;
use crate::problem::Instance;

/// With fewer wrong answers than this, a match may be chance.
const MIN_WRONG_ANSWERS: usize = 3;

/// One way of making one mistake.
struct Candidate {
    mistake: Mistake,
    way: usize,
}

#[derive(Default)]
pub(crate) struct Diagnosis {
    /// `None` until something has been seen.
    candidates: Option<Vec<Candidate>>,
    wrong_answers: usize,
}

impl Diagnosis {
    /// Clears the candidates that would have printed something else, right or wrong.
    pub fn observe(&mut self, instance: &Instance, printed: i64) {
        let model = MistakeModel::of(instance);
        self.wrong_answers += usize::from(printed != model.least_cost());
        let candidates = self.candidates.get_or_insert_with(|| {
            let mut all = Vec::new();
            for &mistake in Mistake::ALL {
                let ways = 0..model.costs(mistake).len();
                all.extend(ways.map(|way| Candidate { mistake, way }));
            }
            all
        });
        candidates.retain(|candidate| {
            mistakes::prints(model.costs(candidate.mistake)[candidate.way], printed)
        });
    }

    pub fn mistakes(&self) -> Vec<Mistake> {
        if self.wrong_answers < MIN_WRONG_ANSWERS {
            return Vec::new();
        }
        let candidates = self.candidates.iter().flatten();
        let mut mistakes: Vec<Mistake> = candidates.map(|candidate| candidate.mistake).collect();
        mistakes.dedup();
        mistakes.truncate(MAX_NAMED);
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
            for way in 0..MistakeModel::of(&tests[0]).costs(mistake).len() {
                let mut diagnosis = Diagnosis::default();
                for test in &tests {
                    diagnosis.observe(test, MistakeModel::of(test).costs(mistake)[way]);
                }
                assert_eq!(diagnosis.mistakes(), [mistake]);
                diagnosis.observe(&tests[0], 12345);
                assert_eq!(diagnosis.mistakes(), []);
            }
        }
    }
}
