//! Every way that a request can fail, and its RFC 9457 problem document.

use std::time::Duration;

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use crate::format::Fault;
use crate::format::solution::json_line;

#[derive(Debug)]
pub(super) enum Error {
    /// The body arrived whole, and is at fault.
    Input(Fault),
    Query(String),
    UploadBroken,
    Unauthorized,
    NotFound,
    UnknownTest,
    WrongMethod,
    UploadTooSlow(Duration),
    TooLarge(usize),
    UnknownEncoding(String),
    Panic,
    QueueFull,
    MemoryFull,
    TooManyConnections,
    Stopping,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Input(fault)
    }
}

/// An RFC 9457 problem document.
#[derive(Serialize, ToSchema)]
pub(super) struct Problem {
    /// The HTTP status.
    pub status: u16,
    /// Its reason phrase.
    title: &'static str,
    #[serde(flatten)]
    #[schema(inline)]
    pub fault: Fault,
}

/// Left on an error's response for the log and the metrics.
#[derive(Clone, Copy)]
pub(super) struct Refusal {
    pub code: &'static str,
    pub body_was_read: bool,
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let problem = |status, fault| {
            let title = StatusCode::from_u16(status)
                .ok()
                .and_then(|status| status.canonical_reason());
            Self {
                status,
                title: title.unwrap_or_default(),
                fault,
            }
        };
        let (status, code, detail) = match error {
            Error::Input(fault) => return problem(if fault.readable { 422 } else { 400 }, fault),
            Error::Query(detail) => (400, "invalid_query", detail),
            Error::UploadBroken => (
                400,
                "upload_broken",
                "the body was cut short or badly framed".into(),
            ),
            Error::Unauthorized => (
                401,
                "unauthorized",
                "send the token as `Authorization: Bearer TOKEN`".into(),
            ),
            Error::NotFound => (404, "not_found", "no such path; /docs lists them".into()),
            Error::UnknownTest => (
                404,
                "unknown_test",
                "no such test; /v1/tests lists them".into(),
            ),
            Error::WrongMethod => {
                let detail = "the Allow header lists this path's methods; with curl, POST with --data-binary @FILE";
                (405, "method_not_allowed", detail.into())
            }
            Error::UploadTooSlow(limit) => (
                408,
                "upload_timeout",
                format!("the upload took over {limit:?}"),
            ),
            Error::TooLarge(limit) => (
                413,
                "body_too_large",
                format!("the body, once decompressed, may be at most {limit} bytes"),
            ),
            Error::UnknownEncoding(found) => (
                415,
                "unknown_encoding",
                format!("expected Content-Encoding gzip or identity, found {found}"),
            ),
            Error::Panic => (
                500,
                "internal_error",
                "a bug in the service; please report the x-request-id".into(),
            ),
            Error::QueueFull => (
                503,
                "queue_full",
                "no worker came free in time; try again".into(),
            ),
            Error::MemoryFull => (
                503,
                "memory_full",
                "too many large requests are under way; try again".into(),
            ),
            Error::TooManyConnections => (
                503,
                "too_many_connections",
                "too many connections; try again".into(),
            ),
            Error::Stopping => (
                503,
                "shutting_down",
                "the service is shutting down; try again".into(),
            ),
        };
        problem(status, Fault::unreadable(code, detail))
    }
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let body_was_read = matches!(self, Self::Input(_));
        let problem = Problem::from(self);
        let status =
            StatusCode::from_u16(problem.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let mut response = (
            status,
            [(header::CONTENT_TYPE, "application/problem+json")],
            json_line(&problem),
        )
            .into_response();
        let advice = match problem.status {
            401 => Some((header::WWW_AUTHENTICATE, "Bearer")),
            415 => Some((header::ACCEPT_ENCODING, "gzip")),
            503 => Some((header::RETRY_AFTER, "1")),
            _ => None,
        };
        response
            .headers_mut()
            .extend(advice.map(|(name, value)| (name, HeaderValue::from_static(value))));
        response.extensions_mut().insert(Refusal {
            code: problem.fault.code,
            body_was_read,
        });
        response
    }
}
