//! Files that are served from inside the binary.

use axum::http::{Uri, header};
use axum::response::IntoResponse;
use bytes::Bytes;

use crate::message::RequestFault;

/// A file's name and contents. Each is held once, however many clients are reading it.
pub(super) type Asset = (&'static str, Bytes);

/// The asset that the last segment of the path names.
pub(super) fn find(assets: &[Asset], uri: &Uri) -> Result<impl IntoResponse + use<>, RequestFault> {
    let wanted = uri.path().rsplit('/').next();
    let found = assets.iter().find(|(name, _)| Some(*name) == wanted);
    let (name, contents) = found.ok_or(RequestFault::NotFound)?;
    let media_type = match name.rsplit('.').next() {
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("pdf") => "application/pdf",
        _ => "text/javascript; charset=utf-8",
    };
    Ok(([(header::CONTENT_TYPE, media_type)], contents.clone()))
}
