//! A submission's points: each subtask gives all of its own, or none.

use serde::Serialize;
use utoipa::ToSchema;

use super::{Suite, TESTS, Verdict, test_index};
use crate::format::{Fault, excerpt, json};
use crate::problem::SUBTASKS;

/// The result of a whole submission.
#[derive(Serialize, ToSchema)]
#[schema(examples(json!({
    "score": 7,
    "subtasks": [{"id": 1, "points": 7, "max_points": 7}, {"id": 2, "points": 0, "max_points": 22}],
    "tests": [{"name": "sample", "verdict": "wrong_answer"}, {"name": "plenty-one-sign", "verdict": "accepted"}],
})))]
pub(crate) struct Score {
    /// Out of 100.
    pub score: u32,
    pub subtasks: Vec<SubtaskScore>,
    /// Every test of the suite, in order.
    pub tests: Vec<TestVerdict>,
}

#[derive(Serialize, ToSchema)]
pub(crate) struct SubtaskScore {
    pub id: u8,
    pub points: u32,
    pub max_points: u32,
}

#[derive(Serialize, ToSchema)]
pub(crate) struct TestVerdict {
    pub name: &'static str,
    pub verdict: Verdict,
}

impl Suite {
    /// The score for one verdict on each test, in the order of [`TESTS`].
    pub fn score(&self, verdicts: &[Verdict]) -> Score {
        let subtasks = SUBTASKS.iter().map(|subtask| {
            let earned = self
                .members(subtask.id)
                .all(|index| verdicts[index] == Verdict::Accepted);
            SubtaskScore {
                id: subtask.id,
                points: if earned { subtask.points } else { 0 },
                max_points: subtask.points,
            }
        });
        let subtasks: Vec<_> = subtasks.collect();
        let tests = TESTS
            .iter()
            .zip(verdicts)
            .map(|(test, &verdict)| TestVerdict {
                name: test.name,
                verdict,
            });
        Score {
            score: subtasks.iter().map(|subtask| subtask.points).sum(),
            subtasks,
            tests: tests.collect(),
        }
    }

    /// The score for outputs by test name. A test with none is `missing`.
    pub fn score_outputs(&self, outputs: &[(String, Option<Vec<u8>>)]) -> Result<Score, Fault> {
        let mut verdicts = vec![Verdict::Missing; TESTS.len()];
        for (name, output) in outputs {
            let Some(index) = test_index(name) else {
                let detail = format!("no test is named {}; /v1/tests lists them", excerpt(name));
                return Err(
                    Fault::invalid("unknown_test", detail).at(json::pointer("/outputs", name))
                );
            };
            if let Some(output) = output {
                verdicts[index] = Verdict::of_output(output, self.entries()[index].answer);
            }
        }
        Ok(self.score(&verdicts))
    }
}
