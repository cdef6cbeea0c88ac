//! Files that are served from inside the binary.

use axum::http::{Uri, header};
use axum::response::{IntoResponse, Response};
use bytes::Bytes;

use crate::digest;
use crate::http::error::Error;
use crate::http::extract::conditional::{CacheControl, Condition};
use crate::message::RequestFault;

/// It is held once, however many clients are reading it.
pub(crate) struct Asset {
    name: &'static str,
    contents: Bytes,
    digest: String,
}

impl Asset {
    pub fn new(name: &'static str, contents: impl Into<Bytes>) -> Self {
        let contents = contents.into();
        Self {
            name,
            digest: digest::short(&contents),
            contents,
        }
    }

    pub async fn send(&self, condition: Condition) -> Result<Response, Error> {
        let media_type = match self.name.rsplit('.').next() {
            Some("css") => "text/css; charset=utf-8",
            Some("html") => "text/html; charset=utf-8",
            Some("pdf") => "application/pdf",
            Some("svg") => "image/svg+xml",
            Some("yaml") => "application/yaml",
            _ => "text/javascript; charset=utf-8",
        };
        let reply = ([(header::CONTENT_TYPE, media_type)], self.contents.clone());
        let reply = async { Ok(reply.into_response()) };
        condition
            .respond(&self.digest, CacheControl::Any, reply)
            .await
    }
}

/// The asset that the last segment of the path names.
pub(super) fn find<'a>(assets: &'a [Asset], uri: &Uri) -> Result<&'a Asset, RequestFault> {
    let wanted = uri.path().rsplit('/').next();
    let found = assets.iter().find(|asset| Some(asset.name) == wanted);
    found.ok_or(RequestFault::NotFound)
}
