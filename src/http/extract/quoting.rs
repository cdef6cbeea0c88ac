//! A file's text that a client has put in a JSON string.
//!
//! Generated clients do this to a text argument, because the routes also take JSON.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;

/// Whether the body is declared to be JSON. If not, any quotes are the file's own.
#[derive(Clone, Copy)]
pub(crate) struct Quoting {
    is_declared_json: bool,
}

impl<S: Sync> FromRequestParts<S> for Quoting {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let media_type = super::content_type(&parts.headers).split(';').next();
        let is_declared_json =
            media_type.is_some_and(|name| name.trim().eq_ignore_ascii_case("application/json"));
        Ok(Self { is_declared_json })
    }
}

impl Quoting {
    /// The text, if the body is one JSON string.
    pub fn text_in(self, body: &[u8]) -> Option<String> {
        let is_a_string = self.is_declared_json && body.trim_ascii_start().starts_with(b"\"");
        is_a_string.then(|| serde_json::from_slice(body).ok())?
    }
}
