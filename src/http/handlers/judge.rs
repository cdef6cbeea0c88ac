//! `POST /v1/validate` and `POST /v1/check`.

use axum::extract::State;
use axum::response::Response;

use super::schemas;
use crate::format::SAMPLE;
use crate::format::submission::Attempt;
use crate::http::Shared;
use crate::http::error::Error;
use crate::http::query::{Nothing, Query};
use crate::http::reply::{Reply, respond};
use crate::http::upload::{Upload, inflate_if_gzip};
use crate::judge::{self, Judgement, Validation};

/// Validate a test file
///
/// Grader text must have the one canonical layout. JSON is held to the constraints alone.
/// An invalid file is a result, not an error: it gets status 200 and its faults.
#[utoipa::path(post, path = "/v1/validate", tag = "judging",
    request_body(description = "Any file, an empty one too, as the body or as the one part of a multipart upload", content(
        (Option<String> = "text/plain", example = json!(SAMPLE)),
        (Option<serde_json::Value> = "application/json", example = json!(schemas::sample())),
    )),
    responses((status = 200, description = "The file's subtasks, or its faults", body = Validation)),
)]
pub(in crate::http) async fn validate(
    State(app): State<Shared>,
    _: Query<Nothing>,
    upload: Upload,
) -> Result<Response, Error> {
    let file = upload.file()?;
    respond(&app, file.len(), move || {
        Ok(Reply::json(&judge::validate(&file, None)))
    })
    .await
}

/// Judge an output, a route or both
///
/// Every verdict comes with status 200. A bad `input` is the judge's fault, and gets an error.
#[utoipa::path(post, path = "/v1/check", tag = "judging",
    request_body(content((schemas::Attempt = "application/json"), (schemas::AttemptUpload = "multipart/form-data"))),
    responses((status = 200, description = "The verdict", body = Judgement), (status = 422)),
)]
pub(in crate::http) async fn check(
    State(app): State<Shared>,
    _: Query<Nothing>,
    upload: Upload,
) -> Result<Response, Error> {
    match upload {
        Upload::Plain(body) => {
            respond(&app, body.len(), move || {
                Ok(verdict(&Attempt::from_json(&body)?))
            })
            .await
        }
        Upload::Parts(mut parts) => {
            if let Some((_, input)) = parts.iter_mut().find(|(name, _)| name == "input") {
                *input = inflate_if_gzip(&app, std::mem::take(input)).await?;
            }
            let bytes = parts.iter().map(|(_, content)| content.len()).sum();
            respond(&app, bytes, move || {
                Ok(verdict(&Attempt::from_parts(parts)?))
            })
            .await
        }
    }
}

fn verdict(attempt: &Attempt<impl AsRef<[u8]>>) -> Reply {
    let [output, route] =
        [&attempt.output, &attempt.route].map(|part| part.as_ref().map(AsRef::as_ref));
    Reply::json(&judge::check(&attempt.instance, output, route))
}
