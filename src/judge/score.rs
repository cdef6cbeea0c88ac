//! A submission's points: each subtask gives all of its own, or none.

use serde::Serialize;
use utoipa::ToSchema;

use super::{Edition, JudgeVerdict, Suite};
use crate::message::{BodyFault, Excerpt, Fault, Language, Message, ScoreWarning};
use crate::problem::SUBTASKS;
use crate::read::submission::{Outputs, pointer};
use crate::verdict::Comparison;

/// The result of a whole submission.
#[derive(Serialize, ToSchema)]
#[schema(examples(json!({
    "score": 7,
    "edition": Edition::LATEST.number(),
    "fingerprint": "7b7984aea458ef88",
    "subtasks": [{"id": 1, "points": 7, "max_points": 7}, {"id": 2, "points": 0, "max_points": 22}],
    "tests": [{"name": "sample", "verdict": "wrong_answer"}, {"name": "plenty-one-sign", "verdict": "accepted"}],
})))]
pub(crate) struct Score {
    /// Out of 100.
    pub score: u32,
    /// The edition of the suite that it was scored on.
    pub edition: u8,
    /// The fingerprint of the seed that it was scored on.
    pub fingerprint: String,
    /// Present if no `edition` was sent, and the score is on an older one than the service's.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub warning: Option<String>,
    pub subtasks: Vec<SubtaskScore>,
    /// Every test of that edition, in order.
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
    pub verdict: JudgeVerdict,
}

impl SubtaskScore {
    pub fn all(is_earned: impl Fn(u8) -> bool) -> Vec<Self> {
        let scores = SUBTASKS.map(|subtask| Self {
            id: subtask.id,
            points: if is_earned(subtask.id) {
                subtask.points
            } else {
                0
            },
            max_points: subtask.points,
        });
        scores.into()
    }
}

impl Suite {
    /// The score for outputs by test name. A test with none is `missing`.
    pub fn score(&self, submission: &Outputs, language: Language) -> Result<Score, Fault> {
        let edition = self.edition_of(submission)?;
        let mut tests = Vec::new();
        let mut lost: Vec<u8> = Vec::new();
        for test in edition.tests() {
            let key = self.answer_key(test);
            let verdict = match submission.outputs.get(test.name) {
                Some(Some(output)) => Comparison::of(output, key.answer).verdict().into(),
                _ => JudgeVerdict::Missing,
            };
            if verdict != JudgeVerdict::Accepted {
                lost.extend(&key.subtasks);
            }
            tests.push(TestVerdict {
                name: test.name,
                verdict,
            });
        }
        let subtasks = SubtaskScore::all(|id| !lost.contains(&id));
        let is_assumed_older = submission.edition.is_none() && edition < self.edition;
        let warning = is_assumed_older.then(|| ScoreWarning::OlderEdition {
            scored: edition.number(),
            scored_tests: tests.len(),
            own: self.edition.number(),
            own_tests: self.edition.tests().count(),
        });
        Ok(Score {
            score: subtasks.iter().map(|subtask| subtask.points).sum(),
            edition: edition.number(),
            fingerprint: self.fingerprint.clone(),
            warning: warning.map(|warning| warning.text(language)),
            subtasks,
            tests,
        })
    }

    /// The edition that a submission names, or else the oldest that has all its tests.
    /// So outputs that were stored before a new edition keep their score.
    fn edition_of(&self, submission: &Outputs) -> Result<Edition, Fault> {
        let (mut oldest, newest) = match submission.edition {
            None => (Edition::FIRST, self.edition),
            Some(number) => {
                let Some(named) = Edition::numbered(number) else {
                    let latest = Edition::LATEST.number();
                    return Err(Fault::new(BodyFault::UnknownEdition { latest }).at("/edition"));
                };
                (named, named)
            }
        };
        for name in submission.outputs.keys() {
            match Edition::all().find(|edition| edition.test(name).is_some()) {
                Some(since) if since <= newest => oldest = oldest.max(since),
                _ => {
                    let fault = Fault::new(BodyFault::UnknownTest(Excerpt::of(name)));
                    return Err(fault.at(pointer("/outputs", name)));
                }
            }
        }
        Ok(oldest)
    }
}
