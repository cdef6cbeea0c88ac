//! A submission's points: each subtask gives all of its own, or none.

use serde::Serialize;
use utoipa::ToSchema;

use super::{AnswerKey, Edition, JudgeVerdict, Suite};
use crate::message::{BodyFault, Excerpt, Fault, Language, Message, ScoreWarning};
use crate::problem::SUBTASKS;
use crate::read::submission::{ByTest, Results, pointer};
use crate::verdict::Printed;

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
    /// Present if no `edition` was sent, and the body seems to be of an older one than the service's.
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

/// A body with no fault in it. Scoring it is quick, and needs only the answer keys.
pub(crate) struct CheckedResults {
    pub edition: Edition,
    /// If it names no edition, and has only tests of one that is older than the suite's.
    seems_of: Option<Edition>,
    /// One for each test of the edition.
    runs: Vec<Run>,
}

enum Run {
    Printed(Printed),
    Failed(JudgeVerdict),
}

impl Suite {
    /// `pinned` is the edition that the query names.
    pub fn check(
        &self,
        results: &Results,
        pinned: Option<Edition>,
    ) -> Result<CheckedResults, Fault> {
        self.check_fingerprint(results.fingerprint.as_deref())
            .map_err(|fault| Fault::new(fault).at("/fingerprint"))?;
        let named = named_edition(results, pinned)?;
        let oldest = oldest_for(results, named.unwrap_or(self.edition))?;
        // Outputs alone may have been stored before a new edition, and keep their score.
        let assumed = match results.verdicts {
            Some(_) => self.edition,
            None => oldest,
        };
        let edition = named.unwrap_or(assumed);
        let runs = edition.tests().map(|test| run_on(test.name, results));
        Ok(CheckedResults {
            edition,
            seems_of: (named.is_none() && oldest < self.edition).then_some(oldest),
            runs: runs.collect::<Result<_, _>>()?,
        })
    }

    /// `keys` are those of the results' edition.
    pub fn score(&self, results: &CheckedResults, keys: &[AnswerKey], language: Language) -> Score {
        let mut tests = Vec::new();
        let mut lost: Vec<u8> = Vec::new();
        for (index, test) in results.edition.tests().enumerate() {
            let key = &keys[index];
            let verdict = match results.runs[index] {
                Run::Printed(printed) => printed.compare(key.answer).verdict().into(),
                Run::Failed(verdict) => verdict,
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
        let warning = (results.seems_of).and_then(|older| self.warning(older, &tests, keys));
        Score {
            score: subtasks.iter().map(|subtask| subtask.points).sum(),
            edition: results.edition.number(),
            fingerprint: self.fingerprint.clone(),
            warning: warning.map(|warning| warning.text(language)),
            subtasks,
            tests,
        }
    }

    fn warning(
        &self,
        older: Edition,
        scored: &[TestVerdict],
        keys: &[AnswerKey],
    ) -> Option<ScoreWarning> {
        let (own, own_tests) = (self.edition.number(), self.edition.tests().count());
        if scored.len() < own_tests {
            return Some(ScoreWarning::OlderEdition {
                scored: older.number(),
                scored_tests: scored.len(),
                own,
                own_tests,
            });
        }
        // A body that has no whole subtask even of the older edition loses nothing by ours.
        let mut gaps: Vec<u8> = Vec::new();
        for (result, key) in scored.iter().zip(keys).take(older.tests().count()) {
            if result.verdict == JudgeVerdict::Missing {
                gaps.extend(&key.subtasks);
            }
        }
        let has_a_whole_subtask = SUBTASKS.iter().any(|subtask| !gaps.contains(&subtask.id));
        has_a_whole_subtask.then(|| ScoreWarning::NewerEdition {
            own,
            theirs: older.number(),
            lacking: own_tests - older.tests().count(),
        })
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

/// The oldest edition that has every test in the body. It is a fault if `newest` lacks one.
fn oldest_for(results: &Results, newest: Edition) -> Result<Edition, Fault> {
    let outputs = results.outputs.keys().map(|name| ("/outputs", name));
    let verdicts = results.verdicts.iter().flat_map(ByTest::keys);
    let mut oldest = Edition::FIRST;
    for (field, name) in outputs.chain(verdicts.map(|name| ("/verdicts", name))) {
        let Some(since) = Edition::first_with(name).filter(|&since| since <= newest) else {
            let fault = match newest.later_test(name) {
                Some(test) => BodyFault::LaterTest(test),
                None => BodyFault::UnknownTest(Excerpt::of(name)),
            };
            return Err(Fault::new(fault).at(pointer(field, name)));
        };
        oldest = oldest.max(since);
    }
    Ok(oldest)
}

/// The caller's verdict stands over the output. A test with neither is `missing`.
fn run_on(test: &str, results: &Results) -> Result<Run, Fault> {
    let given = results.verdicts.as_ref().and_then(|all| all.get(test));
    Ok(match (given, results.outputs.get(test)) {
        (Some(Some(name)), _) => {
            Run::Failed(failure(name).map_err(|it| it.at(pointer("/verdicts", test)))?)
        }
        (_, Some(Some(output))) => Run::Printed(Printed::read(output)),
        _ => Run::Failed(JudgeVerdict::Missing),
    })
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
