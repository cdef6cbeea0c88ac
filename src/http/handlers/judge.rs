//! `POST /v1/validate` and `POST /v1/check`.

use axum::extract::State;
use axum::response::Response;

use super::reply::{Reply, respond};
use super::schemas;
use crate::http::Shared;
use crate::http::error::Error;
use crate::http::extract::language::ReplyLanguage;
use crate::http::extract::multipart::Part;
use crate::http::extract::quoting::Quoting;
use crate::http::extract::upload::{Upload, inflate_parts};
use crate::judge::{self, Judgement, Validation};
use crate::message::{Medium, ValidationFault};
use crate::problem::SAMPLE;
use crate::read::submission::Attempt;
use crate::read::{ReadMode, gzip};

/// Validate a test file
///
/// Grader text must have the one canonical layout. JSON is held to the constraints alone.
/// An invalid file is a result, not an error: it gets status 200 and its faults.
#[utoipa::path(post, path = "/v1/validate", tag = "judging",
    request_body(description = "Any file, an empty one too, as the body or as the one part of a multipart upload. As `application/json`, one string is taken as the file's text", content(
        (String = "text/plain", example = json!(SAMPLE)),
        (schemas::InstanceJson = "application/json"),
        (schemas::FileUpload = "multipart/form-data"),
    )),
    responses((status = 200, description = "The file's subtasks, or its faults", body = Validation)),
)]
pub(crate) async fn validate(
    State(app): State<Shared>,
    ReplyLanguage(language): ReplyLanguage,
    quoting: Quoting,
    upload: Upload,
) -> Result<Response, Error> {
    let is_text_field = upload.is_text_field();
    let file = upload.file()?;
    let bytes = file.len();
    let job = move || {
        let text = quoting.text_in(&file);
        let mut inspection = judge::validate(text.as_ref().map_or(&file, String::as_bytes), None);
        // Browsers send the line ends of a text field as CRLF.
        for fault in &mut inspection.faults {
            if is_text_field && *fault.kind == ValidationFault::CarriageReturn.into() {
                *fault.kind = ValidationFault::CarriageReturnInField.into();
            }
        }
        Ok(Reply::json(&inspection.to_json(language, Medium::Request)))
    };
    respond(&app, bytes, job).await
}

/// Judge an output, a route or both
///
/// Every verdict comes with status 200. A bad `input` is the judge's fault, and gets an error.
#[utoipa::path(post, path = "/v1/check", tag = "judging",
    request_body(content(
        (schemas::AttemptJson = "application/json"),
        (schemas::AttemptUpload = "multipart/form-data"),
        (schemas::AttemptUpload = "multipart/mixed"),
    )),
    responses((status = 200, description = "The verdict", body = Judgement), (status = 422)),
)]
pub(crate) async fn check(
    State(app): State<Shared>,
    ReplyLanguage(language): ReplyLanguage,
    mut upload: Upload,
) -> Result<Response, Error> {
    let bytes = match &mut upload {
        Upload::Plain(body) => body.len(),
        Upload::Parts(parts) => {
            let is_gzip_input = |part: &Part| part.name == "input" && gzip::is_gzip(&part.content);
            inflate_parts(&app, parts, is_gzip_input).await?;
            parts.iter().map(|part| part.content.len()).sum()
        }
    };
    let job = move || {
        let attempt = match &upload {
            Upload::Plain(body) => Attempt::from_json(body, ReadMode::Fast)?,
            Upload::Parts(parts) => {
                Attempt::from_parts(parts.iter().map(|part| (&*part.name, &*part.content)))?
            }
        };
        Ok(Reply::json(&judge::check(attempt, language)))
    };
    respond(&app, bytes, job).await
}
