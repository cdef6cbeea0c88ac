//! From a job's result to a response. A long route is streamed, and its reader holds no thread.

use std::convert::Infallible;
use std::sync::Arc;

use axum::body::Body;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, stream};
use serde::Serialize;

use crate::http::Shared;
use crate::http::error::Error;
use crate::http::limits::guard::with_guard;
use crate::write::json;
use crate::write::solution::{CHUNK, Chunks};

pub(super) const JSON: &str = "application/json";
pub(super) const TEXT: &str = "text/plain; charset=utf-8";

pub(super) struct Reply {
    pub media_type: &'static str,
    pub chunks: Chunks,
}

impl Reply {
    pub fn json(value: &impl Serialize) -> Self {
        Self {
            media_type: JSON,
            chunks: Chunks::whole(json::line(value)),
        }
    }

    /// It is charged to the budget until it has been sent.
    pub fn send(self, app: &Shared) -> Result<Response, Error> {
        let Self {
            media_type,
            mut chunks,
        } = self;
        let first = chunks.next().unwrap_or_default();
        let body = if chunks.is_finished() {
            let reservation = app.budget.reserve(first.capacity())?;
            Body::from(with_guard(first, reservation))
        } else {
            // hyper holds up to two chunks while a third is rendered.
            let reservation = Arc::new(app.budget.reserve(chunks.heap_size() + 3 * CHUNK)?);
            // Rendering a chunk is quicker than a trip to the pool, so it is done here.
            // Other connections get a turn after each.
            let all = stream::iter([first].into_iter().chain(chunks));
            Body::from_stream(all.then(move |chunk| {
                let chunk = with_guard(chunk, Arc::clone(&reservation));
                async {
                    tokio::task::yield_now().await;
                    Ok::<_, Infallible>(chunk)
                }
            }))
        };
        Ok(([(header::CONTENT_TYPE, media_type)], body).into_response())
    }
}

/// Runs a job on `bytes` of input in the pool, and sends its reply.
pub(super) async fn respond(
    app: &Shared,
    bytes: usize,
    job: impl FnOnce() -> Result<Reply, Error> + Send + 'static,
) -> Result<Response, Error> {
    app.pool.run(bytes, job).await?.send(app)
}
