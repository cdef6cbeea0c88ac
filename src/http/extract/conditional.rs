//! `If-Match` and `If-None-Match`, by which a client says which version of a file it wants, or has.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};

use crate::http::error::Error;
use crate::message::RequestFault;

/// Who may keep a reply. Whoever does must ask again before each use.
#[derive(Clone, Copy)]
pub(crate) enum CacheControl {
    Any,
    /// The client's own, and none that it shares with others.
    Private,
}

impl CacheControl {
    pub fn header(self) -> [(header::HeaderName, &'static str); 1] {
        let value = match self {
            Self::Any => "no-cache",
            Self::Private => "private, no-cache",
        };
        [(header::CACHE_CONTROL, value)]
    }
}

/// The entity tags in each header.
pub(crate) struct Condition {
    if_match: Vec<String>,
    if_none_match: Vec<String>,
}

impl<S: Sync> FromRequestParts<S> for Condition {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let tags = |name| {
            let lists = parts.headers.get_all(name).iter();
            let tags = lists.flat_map(|list| list.as_bytes().split(|&byte| byte == b','));
            Vec::from_iter(tags.map(|tag| String::from_utf8_lossy(tag).trim().to_owned()))
        };
        Ok(Self {
            if_match: tags(header::IF_MATCH),
            if_none_match: tags(header::IF_NONE_MATCH),
        })
    }
}

impl Condition {
    /// Gives 412 if the client wants another `version`, or 304 if it has this one. Then `reply` never runs.
    pub async fn respond(
        self,
        version: &str,
        cache: CacheControl,
        reply: impl Future<Output = Result<Response, Error>>,
    ) -> Result<Response, Error> {
        let tag = format!("\"{version}\"");
        let is_ours = |given: &str| given == "*" || given == tag;
        if !self.if_match.is_empty() && !self.if_match.iter().any(|given| is_ours(given)) {
            return Err(RequestFault::OtherVersion.into());
        }
        // A proxy that compresses a reply marks its tag as weak, with `W/`.
        let is_held = |given: &String| is_ours(given.strip_prefix("W/").unwrap_or(given));
        let response = if self.if_none_match.iter().any(is_held) {
            StatusCode::NOT_MODIFIED.into_response()
        } else {
            reply.await?
        };
        Ok(([(header::ETAG, tag)], cache.header(), response).into_response())
    }
}
