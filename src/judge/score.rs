//! A submission's points: each subtask gives all of its own, or none.

use serde::Serialize;
use utoipa::ToSchema;

use super::{AnswerKey, Edition, JudgeVerdict, Suite};
use crate::message::{BodyFault, Excerpt, Fault};
use crate::problem::SUBTASKS;
use crate::read::submission::{Results, pointer};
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
    /// The oldest that it may be of. That is `edition` itself, if it was named.
    oldest: Edition,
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
        let edition = named.unwrap_or(self.edition);
        let oldest = oldest_for(results, edition)?;
        let runs = edition.tests().map(|test| run_on(test.name, results));
        Ok(CheckedResults {
            edition,
            oldest: named.unwrap_or(oldest),
            runs: runs.collect::<Result<_, _>>()?,
        })
    }

    /// `keys` are those of the results' edition. It is a fault if the score depends on an edition that nobody named.
    pub fn score(&self, results: &CheckedResults, keys: &[AnswerKey]) -> Result<Score, Fault> {
        let mut tests = Vec::new();
        for ((test, run), key) in results.edition.tests().zip(&results.runs).zip(keys) {
            let verdict = match *run {
                Run::Printed(printed) => printed.compare(key.answer).verdict().into(),
                Run::Failed(verdict) => verdict,
            };
            let name = test.name;
            tests.push(TestVerdict { name, verdict });
        }
        let subtasks_on = |edition: Edition| {
            let judged = tests.iter().zip(keys).take(edition.tests().count());
            let failed = judged.filter(|(test, _)| test.verdict != JudgeVerdict::Accepted);
            SubtaskScore::all(|id| !failed.clone().any(|(_, key)| key.subtasks.contains(&id)))
        };
        let total = |subtasks: &[SubtaskScore]| subtasks.iter().map(|it| it.points).sum();
        let subtasks = subtasks_on(results.edition);
        let score = total(&subtasks);
        // A later edition only adds tests, so the oldest gives the highest score.
        if total(&subtasks_on(results.oldest)) != score {
            let fitting =
                Edition::all().filter(|it| (results.oldest..=results.edition).contains(it));
            let fitting = Vec::from_iter(fitting.map(|it| it.to_string())).join(", ");
            return Err(Fault::new(BodyFault::AmbiguousEdition { fitting }).at("/edition"));
        }
        Ok(Score {
            score,
            edition: results.edition.number(),
            fingerprint: self.fingerprint.clone(),
            subtasks,
            tests,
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
    let verdicts = results.verdicts.keys().map(|name| ("/verdicts", name));
    let mut oldest = Edition::FIRST;
    for (field, name) in outputs.chain(verdicts) {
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
    Ok(
        match (results.verdicts.get(test), results.outputs.get(test)) {
            (Some(Some(name)), _) => {
                Run::Failed(failure(name).map_err(|it| it.at(pointer("/verdicts", test)))?)
            }
            (_, Some(Some(output))) => Run::Printed(Printed::read(output)),
            _ => Run::Failed(JudgeVerdict::Missing),
        },
    )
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
