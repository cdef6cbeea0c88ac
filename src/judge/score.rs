//! A submission's points: each subtask gives all of its own, or none.

use serde::Serialize;
use utoipa::ToSchema;

use super::{Edition, JudgeVerdict, Suite};
use crate::message::{BodyFault, Excerpt, Fault, Language, Message, ScoreWarning};
use crate::problem::SUBTASKS;
use crate::read::submission::{ByTest, Results, pointer};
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
    /// Present if neither `edition` nor `verdicts` was sent, and the score is on an older one than the service's.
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
    /// `pinned` is the edition that the query names. A test with no output or verdict is `missing`.
    pub fn score(
        &self,
        results: &Results,
        pinned: Option<Edition>,
        language: Language,
    ) -> Result<Score, Fault> {
        let named = named_edition(results, pinned)?;
        let edition = self.edition_of(results, named)?;
        let mut tests = Vec::new();
        let mut lost: Vec<u8> = Vec::new();
        for test in edition.tests() {
            let key = self.answer_key(test);
            let verdict = verdict_on(test.name, key.answer, results)?;
            if verdict != JudgeVerdict::Accepted {
                lost.extend(&key.subtasks);
            }
            tests.push(TestVerdict {
                name: test.name,
                verdict,
            });
        }
        let subtasks = SubtaskScore::all(|id| !lost.contains(&id));
        let is_assumed_older = named.is_none() && edition < self.edition;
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

    /// The edition that is named, or else our own. But outputs alone may have been stored before a
    /// new edition, and keep their score: they get the oldest edition that has all their tests.
    fn edition_of(&self, results: &Results, named: Option<Edition>) -> Result<Edition, Fault> {
        let newest = named.unwrap_or(self.edition);
        let mut needed = oldest_with("/outputs", &results.outputs, newest)?;
        if let Some(verdicts) = &results.verdicts {
            oldest_with("/verdicts", verdicts, newest)?;
            needed = newest;
        }
        Ok(named.unwrap_or(needed))
    }
}

/// By the body or by the query, which must agree.
fn named_edition(results: &Results, pinned: Option<Edition>) -> Result<Option<Edition>, Fault> {
    let fault = match (results.edition.map(Edition::numbered), pinned) {
        (None, _) => return Ok(pinned),
        (Some(None), _) => BodyFault::UnknownEdition {
            latest: Edition::LATEST.number(),
        },
        (Some(Some(body)), Some(query)) if body != query => BodyFault::TwoEditions {
            query: query.number(),
            body: body.number(),
        },
        (Some(body), _) => return Ok(body),
    };
    Err(Fault::new(fault).at("/edition"))
}

/// The oldest edition that has every test in this field. It is a fault if `newest` lacks one.
fn oldest_with(field: &str, tests: &ByTest, newest: Edition) -> Result<Edition, Fault> {
    let mut oldest = Edition::FIRST;
    for name in tests.keys() {
        match Edition::all().find(|edition| edition.test(name).is_some()) {
            Some(since) if since <= newest => oldest = oldest.max(since),
            _ => {
                let fault = Fault::new(BodyFault::UnknownTest(Excerpt::of(name)));
                return Err(fault.at(pointer(field, name)));
            }
        }
    }
    Ok(oldest)
}

/// The caller's verdict stands over the output.
fn verdict_on(test: &str, answer: u32, results: &Results) -> Result<JudgeVerdict, Fault> {
    let given = results.verdicts.as_ref().and_then(|all| all.get(test));
    match (given, results.outputs.get(test)) {
        (Some(Some(name)), _) => failure(name).map_err(|it| it.at(pointer("/verdicts", test))),
        (_, Some(Some(output))) => Ok(Comparison::of(output, answer).verdict().into()),
        _ => Ok(JudgeVerdict::Missing),
    }
}

/// A caller can take a test away, and never award it.
fn failure(name: &[u8]) -> Result<JudgeVerdict, Fault> {
    let names = JudgeVerdict::FAILURES.map(|verdict| verdict.to_string());
    match names.iter().position(|known| known.as_bytes() == name) {
        Some(index) => Ok(JudgeVerdict::FAILURES[index]),
        None => Err(Fault::new(BodyFault::UnknownVerdict {
            found: Excerpt::of(&String::from_utf8_lossy(&name[..name.len().min(100)])),
            known: names.join(", "),
        })),
    }
}
