//! `If-None-Match`, by which a client says which replies it has already.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};

use crate::http::error::Error;

/// Who may keep a reply. Whoever does must ask again before each use.
#[derive(Clone, Copy)]
pub(crate) enum Cache {
    Any,
    /// The client's own, and none that it shares with others.
    Private,
}

impl Cache {
    pub fn header(self) -> [(header::HeaderName, &'static str); 1] {
        let value = match self {
            Self::Any => "no-cache",
            Self::Private => "private, no-cache",
        };
        [(header::CACHE_CONTROL, value)]
    }
}

pub(crate) struct IfNoneMatch(Vec<HeaderValue>);

impl<S: Sync> FromRequestParts<S> for IfNoneMatch {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let values = parts.headers.get_all(header::IF_NONE_MATCH);
        Ok(Self(values.iter().cloned().collect()))
    }
}

impl IfNoneMatch {
    /// Gives 304 if the client has this `version`, and then `reply` never runs.
    pub async fn respond(
        self,
        version: &str,
        cache: Cache,
        reply: impl Future<Output = Result<Response, Error>>,
    ) -> Result<Response, Error> {
        let tag = format!("\"{version}\"");
        let response = if self.has(&tag) {
            StatusCode::NOT_MODIFIED.into_response()
        } else {
            reply.await?
        };
        Ok(([(header::ETAG, tag)], cache.header(), response).into_response())
    }

    /// A proxy that compresses a reply marks its tag as weak, with `W/`.
    fn has(&self, tag: &str) -> bool {
        let lists = self.0.iter().flat_map(HeaderValue::to_str);
        let mut tags = lists.flat_map(|list| list.split(',')).map(str::trim);
        tags.any(|given| given == "*" || given.strip_prefix("W/").unwrap_or(given) == tag)
    }
}
