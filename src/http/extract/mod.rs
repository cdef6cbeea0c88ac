//! From a request to a handler's arguments.

pub(super) mod conditional;
mod encoding;
pub(super) mod language;
pub(crate) mod multipart;
pub(super) mod negotiate;
pub(super) mod query;
pub(super) mod quoting;
pub(super) mod suite_query;
pub(super) mod upload;

use axum::http::{HeaderMap, header};

/// Empty if there is none.
fn content_type(headers: &HeaderMap) -> &str {
    let value = headers.get(header::CONTENT_TYPE);
    value
        .and_then(|value| value.to_str().ok())
        .unwrap_or_default()
}
