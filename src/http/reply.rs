//! From a job's result to a response. A long route is streamed, and its reader holds no thread.

use std::io;
use std::sync::Arc;

use axum::body::Body;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, stream};
use serde::Serialize;
use tracing::{Instrument, Span};

use super::Shared;
use super::budget::leased;
use super::error::Error;
use crate::format::solution::{CHUNK, Chunks, json_line};

pub(super) const JSON: &str = "application/json";
pub(super) const TEXT: &str = "text/plain; charset=utf-8";

pub(super) struct Reply(pub &'static str, pub Chunks);

impl Reply {
    pub fn json(value: &impl Serialize) -> Self {
        Self(JSON, Chunks::whole(json_line(value)))
    }
}

/// Runs a job on `bytes` of input in the pool, and sends its reply within the budget.
pub(super) async fn respond(
    app: &Shared,
    bytes: usize,
    job: impl FnOnce() -> Result<Reply, Error> + Send + 'static,
) -> Result<Response, Error> {
    let begin =
        move || job().map(|Reply(content_type, mut rest)| (content_type, rest.next(), rest));
    let (content_type, first, rest) = app.pool.run(bytes, begin).await?;
    let first = first.unwrap_or_default();
    let body = if rest.is_finished() {
        let lease = app.budget.lease(first.capacity())?;
        Body::from(leased(first, lease))
    } else {
        // hyper holds up to two chunks while a third is rendered.
        let lease = Arc::new(app.budget.lease(rest.footprint() + 3 * CHUNK)?);
        let (pool, span) = (app.pool.clone(), Span::current());
        let later = stream::try_unfold(rest, move |mut rest| {
            let pool = pool.clone();
            async move {
                pool.resume(move || rest.next().map(|chunk| (chunk, rest)))
                    .await
            }
            .instrument(span.clone())
        });
        let chunks = stream::iter([Ok(first)])
            .chain(later)
            .map(move |chunk| match chunk {
                Ok(chunk) => Ok(leased(chunk, Arc::clone(&lease))),
                // hyper then closes the connection with no final chunk, so the client sees the cut.
                Err(_) => Err(io::Error::other("rendering failed")),
            });
        Body::from_stream(chunks)
    };
    Ok(([(header::CONTENT_TYPE, content_type)], body).into_response())
}
