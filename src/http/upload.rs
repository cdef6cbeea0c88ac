//! A request's body, received within the limits and unwrapped from gzip and multipart.

use std::convert::Infallible;

use axum::body::HttpBody;
use axum::extract::{FromRequest, Request};
use axum::http::{HeaderMap, header};
use bytes::Bytes;
use futures_util::{FutureExt, StreamExt, stream};

use super::Shared;
use super::budget::Budget;
use super::error::Error;
use crate::format::{Fault, excerpt, gzip};

const MAX_PARTS: usize = 8;

/// What was sent. The content decides which, because curl labels everything a form.
pub(super) enum Upload {
    Plain(Bytes),
    Parts(Vec<(String, Bytes)>),
}

impl FromRequest<Shared> for Upload {
    type Rejection = Error;

    async fn from_request(request: Request, app: &Shared) -> Result<Self, Error> {
        let (compressed, limit) = (is_compressed(request.headers())?, app.config.max_body);
        let declared = request
            .body()
            .size_hint()
            .exact()
            .map(|size| size.try_into().unwrap_or(usize::MAX));
        if declared.is_some_and(|size| size > limit) {
            return Err(Error::TooLarge(limit));
        }
        let receive = async {
            let (mut buffer, mut chunks) = (
                app.budget.buffer(limit, declared),
                request.into_body().into_data_stream(),
            );
            while let Some(chunk) = chunks.next().await {
                buffer.append(&chunk.map_err(|_| Error::UploadBroken)?)?;
            }
            Ok::<_, Error>(buffer.finish())
        };
        let deadline = app.config.upload_timeout;
        let mut body = tokio::time::timeout(deadline, receive)
            .await
            .map_err(|_| Error::UploadTooSlow(deadline))??;
        if compressed {
            body = inflate(app, body).await?;
        }
        let Some(boundary) = boundary(&body) else {
            return Ok(Self::Plain(body));
        };
        let budget = app.budget.clone();
        app.pool
            .run(body.len(), move || split(body, boundary, &budget))
            .await
            .map(Self::Parts)
    }
}

impl Upload {
    /// The one file that was sent.
    pub fn file(self) -> Result<Bytes, Error> {
        match self {
            Self::Plain(body) => Ok(body),
            Self::Parts(mut parts) if parts.len() == 1 => Ok(parts.remove(0).1),
            Self::Parts(parts) => {
                let detail = format!(
                    "expected one part, the file, found {}; options go in the query",
                    parts.len()
                );
                Err(Fault::unreadable("invalid_multipart", detail).into())
            }
        }
    }
}

/// Decompresses a `.gz` file that came with no `Content-Encoding`.
pub(super) async fn inflate_if_gzip(app: &Shared, file: Bytes) -> Result<Bytes, Error> {
    if gzip::is_gzip(&file) {
        inflate(app, file).await
    } else {
        Ok(file)
    }
}

async fn inflate(app: &Shared, body: Bytes) -> Result<Bytes, Error> {
    let mut buffer = app.budget.buffer(app.config.max_body, None);
    app.pool
        .run(0, move || {
            gzip::inflate(&body, |data| buffer.append(data)).map(|()| buffer.finish())
        })
        .await
}

fn is_compressed(headers: &HeaderMap) -> Result<bool, Error> {
    let values = headers
        .get_all(header::CONTENT_ENCODING)
        .iter()
        .map(|v| String::from_utf8_lossy(v.as_bytes()));
    let all = values.collect::<Vec<_>>().join(",").to_ascii_lowercase();
    let codings: Vec<_> = all
        .split(',')
        .map(str::trim)
        .filter(|name| !["", "identity"].contains(name))
        .collect();
    match codings[..] {
        [] => Ok(false),
        ["gzip" | "x-gzip"] => Ok(true),
        _ => Err(Error::UnknownEncoding(excerpt(&all))),
    }
}

/// A multipart body starts with `--boundary` and then a `Content-` header.
fn boundary(body: &[u8]) -> Option<String> {
    let start = String::from_utf8_lossy(&body[..body.len().min(256)]);
    let (boundary, rest) = start.trim_start().strip_prefix("--")?.split_once("\r\n")?;
    rest.to_ascii_lowercase()
        .starts_with("content-")
        .then(|| boundary.trim_end().to_owned())
}

fn split(body: Bytes, boundary: String, budget: &Budget) -> Result<Vec<(String, Bytes)>, Error> {
    let damaged = || {
        let detail = format!("the multipart body is damaged, or has over {MAX_PARTS} parts");
        Error::from(Fault::unreadable("invalid_multipart", detail))
    };
    let limit = body.len();
    let mut multipart = multer::Multipart::new(stream::iter([Ok::<_, Infallible>(body)]), boundary);
    let read = async {
        let mut parts = Vec::new();
        while let Some(mut field) = multipart.next_field().await.map_err(|_| damaged())? {
            if parts.len() == MAX_PARTS {
                return Err(damaged());
            }
            let mut buffer = None;
            while let Some(chunk) = field.chunk().await.map_err(|_| damaged())? {
                buffer
                    .get_or_insert_with(|| budget.buffer(limit, Some(chunk.len())))
                    .append(&chunk)?;
            }
            let name = field.name().unwrap_or_default().chars().take(64).collect();
            parts.push((
                name,
                buffer.map(|buffer| buffer.finish()).unwrap_or_default(),
            ));
        }
        Ok(parts)
    };
    // The whole body is here, so the parser never has to wait.
    read.now_or_never().unwrap_or_else(|| Err(damaged()))
}
