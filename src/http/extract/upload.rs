//! A request's body, received within the limits and unwrapped from gzip and multipart.

use axum::body::{Body, HttpBody};
use axum::extract::{FromRequest, Request};
use axum::http::header;
use bytes::Bytes;
use futures_util::StreamExt;
use tokio::time::timeout;

use super::encoding;
use super::multipart::{self, Part};
use crate::http::Shared;
use crate::http::error::Error;
use crate::http::limits::buffer::Buffer;
use crate::message::{BodyFault, Fault, RequestFault};
use crate::read::gzip;

/// The content decides the variant, because curl calls every body a form.
pub(crate) enum Upload {
    Plain(Bytes),
    Parts(Vec<Part>),
}

impl FromRequest<Shared> for Upload {
    type Rejection = Error;

    async fn from_request(request: Request, app: &Shared) -> Result<Self, Error> {
        let (head, body) = request.into_parts();
        let codings = head.headers.get_all(header::CONTENT_ENCODING).iter();
        let codings: Vec<_> = codings
            .map(|value| String::from_utf8_lossy(value.as_bytes()))
            .collect();
        let is_compressed = encoding::is_gzip(&codings.join(","))?;
        let deadline = app.config.upload_timeout;
        let received = timeout(deadline, receive(app, body)).await;
        let mut body = received.map_err(|_| RequestFault::UploadTooSlow(deadline))??;
        if is_compressed {
            body = inflate(app, body, 0).await?;
        }

        let boundaries = [
            multipart::declared_boundary(super::content_type(&head.headers)),
            multipart::evident_boundary(&body),
        ];
        if boundaries == [None, None] {
            return Ok(Self::Plain(body));
        }
        let unwrap = move || {
            let mut boundaries = boundaries.iter().flatten();
            match boundaries.find_map(|boundary| multipart::split(&body, boundary)) {
                Some(parts) => Ok(Self::Parts(parts?)),
                None => Ok(Self::Plain(body)),
            }
        };
        let mut upload = app.pool.run(0, unwrap).await?;
        if let Self::Parts(parts) = &mut upload {
            inflate_parts(app, parts, |part| part.is_compressed).await?;
        }
        Ok(upload)
    }
}

impl Upload {
    pub fn is_text_field(&self) -> bool {
        matches!(self, Self::Parts(parts) if parts.iter().all(|part| part.is_text_field))
    }

    /// The one file that was sent.
    pub fn file(self) -> Result<Bytes, Error> {
        match self {
            Self::Plain(body) => Ok(body),
            Self::Parts(mut parts) if parts.len() == 1 => Ok(parts.remove(0).content),
            Self::Parts(parts) => Err(Fault::new(BodyFault::NotOnePart(parts.len())).into()),
        }
    }
}

async fn receive(app: &Shared, body: Body) -> Result<Bytes, Error> {
    let limit = app.config.max_body;
    let declared = body.size_hint().exact();
    let expected = declared.map_or(limit, |size| size.try_into().unwrap_or(usize::MAX));
    if expected > limit {
        return Err(RequestFault::TooLarge(limit).into());
    }
    let mut buffer = Buffer::new(app, expected);
    let mut chunks = body.into_data_stream();
    while let Some(chunk) = chunks.next().await {
        buffer.append(&chunk.map_err(|_| RequestFault::UploadBroken)?)?;
    }
    buffer.finish()
}

/// Decompresses a `.gz` file that came with no `Content-Encoding`.
pub(crate) async fn inflate_if_gzip(app: &Shared, file: Bytes) -> Result<Bytes, Error> {
    if gzip::is_gzip(&file) {
        inflate(app, file, 0).await
    } else {
        Ok(file)
    }
}

/// Decompresses the chosen parts. All the parts together may then take what one body may.
pub(crate) async fn inflate_parts(
    app: &Shared,
    parts: &mut [Part],
    is_chosen: fn(&Part) -> bool,
) -> Result<(), Error> {
    let (chosen, others): (Vec<_>, Vec<_>) = parts.iter_mut().partition(|part| is_chosen(part));
    let mut taken = others.iter().map(|part| part.content.len()).sum();
    for part in chosen {
        part.content = inflate(app, std::mem::take(&mut part.content), taken).await?;
        taken += part.content.len();
    }
    Ok(())
}

/// `taken` is how much of the limit on a body is in use already.
async fn inflate(app: &Shared, body: Bytes, taken: usize) -> Result<Bytes, Error> {
    let mut buffer = Buffer::new(app, app.config.max_body.saturating_sub(taken));
    let job = move || {
        gzip::inflate(&body, |data| buffer.append(data))?;
        buffer.finish()
    };
    app.pool.run(0, job).await
}
