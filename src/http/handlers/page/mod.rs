//! `GET /`: a page that uses the same API as any other client.

use std::sync::LazyLock;

use axum::http::{Uri, header};
use axum::response::{Html, IntoResponse};

use crate::format::SAMPLE;
use crate::http::error::Error;

/// The diagram is shown as an image from a blob, where it can run nothing.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

static PAGE: LazyLock<String> =
    LazyLock::new(|| include_str!("index.html").replace("{sample}", SAMPLE));

const SCRIPT: &str = "text/javascript; charset=utf-8";
const FILES: [(&str, &str, &str); 8] = [
    ("icon.svg", "image/svg+xml", include_str!("icon.svg")),
    (
        "page.css",
        "text/css; charset=utf-8",
        include_str!("page.css"),
    ),
    ("page.js", SCRIPT, include_str!("page.js")),
    ("api.js", SCRIPT, include_str!("api.js")),
    ("dom.js", SCRIPT, include_str!("dom.js")),
    ("source.js", SCRIPT, include_str!("source.js")),
    ("steps.js", SCRIPT, include_str!("steps.js")),
    ("words.js", SCRIPT, include_str!("words.js")),
];

pub(in crate::http) async fn index() -> impl IntoResponse {
    (
        [(header::CONTENT_SECURITY_POLICY, POLICY)],
        Html(PAGE.as_str()),
    )
}

pub(in crate::http) async fn file(uri: Uri) -> Result<impl IntoResponse, Error> {
    let file = FILES
        .iter()
        .find(|file| uri.path().strip_prefix("/page/") == Some(file.0));
    file.map(|&(_, media_type, text)| ([(header::CONTENT_TYPE, media_type)], text))
        .ok_or(Error::NotFound)
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_hint_has_its_spanish() {
        for mistake in crate::judge::MISTAKES {
            assert!(
                include_str!("words.js").contains(&format!("  {}:", mistake.id)),
                "{}",
                mistake.id
            );
        }
    }
}
