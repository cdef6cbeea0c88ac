//! `GET /v1/tests`, each test's files, and `POST /v1/score`.

use std::collections::BTreeMap;
use std::sync::Arc;

use axum::Extension;
use axum::extract::rejection::PathRejection;
use axum::extract::{Path, State};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use clap::ValueEnum;
use serde::Serialize;
use utoipa::ToSchema;

use super::reply::{Reply, TEXT};
use super::schemas::ResultsJson;
use crate::http::Shared;
use crate::http::error::Error;
use crate::http::extract::conditional::{CacheControl, Condition};
use crate::http::extract::suite_query::SuiteQuery;
use crate::http::extract::upload::Upload;
use crate::http::limits::generator;
use crate::http::middleware::LoggedScore;
use crate::judge::{Edition, Score};
use crate::message::RequestFault;
use crate::problem::{SAMPLE, SUBTASKS};
use crate::read::submission::Results;
use crate::submission::{MEBIBYTES, ProgrammingLanguage};

#[derive(Serialize, ToSchema)]
#[schema(examples(json!({
    "edition": Edition::LATEST.number(),
    "fingerprint": "7b7984aea458ef88",
    "subtasks": SubtaskInfo::all(),
    "limits": Limits::of_the_problem(),
    "tests": [{"name": "sample", "subtasks": [3, 5], "description": "The statement's example"}],
})))]
struct TestList {
    /// The edition that was asked for, or else the one that the service was started with.
    edition: u8,
    /// A short digest of its seed, the same in every edition and release.
    fingerprint: String,
    subtasks: Vec<SubtaskInfo>,
    limits: Limits,
    tests: Vec<TestInfo>,
}

#[derive(Serialize, ToSchema)]
struct SubtaskInfo {
    id: u8,
    max_points: u32,
}

impl SubtaskInfo {
    fn all() -> Vec<Self> {
        let all = SUBTASKS.map(|subtask| Self {
            id: subtask.id,
            max_points: subtask.points,
        });
        all.into()
    }
}

/// What a program may use on each test.
#[derive(Serialize, ToSchema)]
struct Limits {
    /// Processor time, under `cpp`, `java` and `python`.
    // It is a map because a generated Java class with a field named `java` does not compile.
    time_seconds: BTreeMap<String, u32>,
    /// Memory in use, all of which may be stack.
    memory_mib: u32,
}

impl Limits {
    fn of_the_problem() -> Self {
        let time = |language: &ProgrammingLanguage| (language.id(), language.seconds());
        Self {
            time_seconds: ProgrammingLanguage::value_variants()
                .iter()
                .map(time)
                .collect(),
            memory_mib: MEBIBYTES,
        }
    }
}

#[derive(Serialize, ToSchema)]
struct TestInfo {
    name: &'static str,
    /// Every subtask that the test counts for.
    #[schema(value_type = Vec<u32>)]
    subtasks: Vec<u8>,
    description: &'static str,
}

type Name = Result<Path<String>, PathRejection>;

/// One of the two files of a test.
#[derive(Clone, Copy)]
enum TestFile {
    Input,
    Answer,
}

impl TestFile {
    async fn send(
        self,
        app: Shared,
        name: Name,
        query: SuiteQuery,
        condition: Condition,
    ) -> Result<Response, Error> {
        let edition = query.edition.unwrap_or(app.suite.edition);
        let Path(name) = name.map_err(|_| RequestFault::UnknownTest)?;
        let test = edition.test(&name).ok_or_else(|| {
            let later = edition.later_test(&name);
            later.map_or(RequestFault::UnknownTest, RequestFault::LaterTest)
        })?;
        let extension = match self {
            Self::Input => "in",
            Self::Answer => "ans",
        };
        // For one seed a test's bytes never change, so they need not be generated to be named.
        let version = format!("{}-{}.{extension}", app.suite.fingerprint, test.name);
        let reply = async {
            let text = match self {
                Self::Input => generator::input(&app, test).await?,
                Self::Answer => format!("{}\n", generator::answer(&app, test).await).into(),
            };
            Ok(([(header::CONTENT_TYPE, TEXT)], text).into_response())
        };
        condition
            .respond(&version, CacheControl::Private, reply)
            .await
    }
}

/// List the tests
#[utoipa::path(get, path = "/v1/tests", tag = "suite", operation_id = "tests",
    responses((status = 200, description = "The suite, in order", body = TestList), (status = 409)),
)]
pub(crate) async fn list(
    State(app): State<Shared>,
    query: SuiteQuery,
) -> Result<impl IntoResponse, Error> {
    let edition = query.edition.unwrap_or(app.suite.edition);
    let keys = generator::keys(&app, edition).await;
    let tests = edition.tests().zip(keys).map(|(test, key)| TestInfo {
        name: test.name,
        subtasks: key.subtasks,
        description: test.description(query.language),
    });
    let reply = Reply::json(&TestList {
        edition: edition.number(),
        fingerprint: app.suite.fingerprint.clone(),
        subtasks: SubtaskInfo::all(),
        limits: Limits::of_the_problem(),
        tests: tests.collect(),
    });
    Ok((CacheControl::Private.header(), reply.send(&app)?))
}

/// Get a test's input
#[utoipa::path(get, path = "/v1/tests/{name}/input", tag = "suite",
    params(("name" = String, Path, description = "A name from `/v1/tests`", example = "sample")),
    responses(
        (status = 200, description = "Grader text", body = String, example = json!(SAMPLE)),
        (status = 304), (status = 404), (status = 409), (status = 412),
    ),
)]
pub(crate) async fn input(
    State(app): State<Shared>,
    name: Name,
    query: SuiteQuery,
    condition: Condition,
) -> Result<Response, Error> {
    TestFile::Input.send(app, name, query, condition).await
}

/// Get a test's answer
#[utoipa::path(get, path = "/v1/tests/{name}/answer", tag = "suite",
    params(("name" = String, Path, description = "A name from `/v1/tests`", example = "sample")),
    responses(
        (status = 200, description = "The least cost", body = String, example = "40035600\n"),
        (status = 304), (status = 404), (status = 409), (status = 412),
    ),
)]
pub(crate) async fn answer(
    State(app): State<Shared>,
    name: Name,
    query: SuiteQuery,
    condition: Condition,
) -> Result<Response, Error> {
    TestFile::Answer.send(app, name, query, condition).await
}

/// Score a submission
///
/// A subtask gives all its points if every one of its tests is accepted, and otherwise none.
#[utoipa::path(post, path = "/v1/score", tag = "suite", request_body = ResultsJson,
    responses((status = 200, description = "The score", body = Score), (status = 409), (status = 422)),
)]
pub(crate) async fn score(
    State(app): State<Shared>,
    query: SuiteQuery,
    upload: Upload,
) -> Result<impl IntoResponse, Error> {
    let body = upload.file()?;
    let (bytes, shared) = (body.len(), Arc::clone(&app));
    let job = move || Ok((shared.suite).check(&Results::from_json(&body)?, query.edition)?);
    let results = app.pool.run(bytes, job).await?;
    let keys = generator::keys(&app, results.edition).await;
    let score = app.suite.score(&results, &keys)?;
    let logged = LoggedScore {
        score: score.score,
        edition: score.edition,
    };
    Ok((Extension(logged), Reply::json(&score).send(&app)?))
}
