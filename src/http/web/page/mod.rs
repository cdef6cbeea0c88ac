//! `GET /`: a page that uses the same API as any other client.

use std::sync::LazyLock;

use axum::http::{Uri, header};
use axum::response::{IntoResponse, Response};

use super::asset::{self, Asset};
use crate::http::error::Error;
use crate::http::extract::conditional::Condition;
use crate::problem::SAMPLE;
use crate::submission::Form;

/// The diagram is shown as an image from a blob, where it can run nothing.
/// The digest is that of the one script inside `index.html`.
const POLICY: &str = "default-src 'none'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; \
    script-src 'self' 'sha256-HG5Pfn4J0fe/r+uEUsewd9IKu6CUQjfOOOJeu91adow='; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

static PAGE: LazyLock<Asset> = LazyLock::new(|| {
    let page = include_str!("index.html").replace("{sample}", SAMPLE);
    Asset::new("index.html", page)
});

static FILES: LazyLock<[Asset; 12]> = LazyLock::new(|| {
    [
        Asset::new("icon.svg", include_str!("icon.svg")),
        Asset::new("page.css", include_str!("page.css")),
        Asset::new("page.js", include_str!("page.js")),
        Asset::new("api.js", include_str!("api.js")),
        Asset::new("bytes.js", include_str!("bytes.js")),
        Asset::new("dom.js", include_str!("dom.js")),
        Asset::new("fault.js", include_str!("fault.js")),
        Asset::new("source.js", include_str!("source.js")),
        Asset::new("steps.js", include_str!("steps.js")),
        Asset::new("undo.js", include_str!("undo.js")),
        Asset::new("words.js", include_str!("words.js")),
        Asset::new("statement.pdf", Form::Function.pdf()),
    ]
});

pub(crate) async fn index(condition: Condition) -> impl IntoResponse {
    let policy = [(header::CONTENT_SECURITY_POLICY, POLICY)];
    (policy, PAGE.send(condition).await)
}

pub(crate) async fn file(uri: Uri, condition: Condition) -> Result<Response, Error> {
    asset::find(&*FILES, &uri)?.send(condition).await
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_label_has_its_spanish() {
        let labels = include_str!("index.html").split("data-words=\"").skip(1);
        for label in labels {
            let (name, _) = label.split_once('"').unwrap();
            assert!(
                include_str!("words.js").contains(&format!("\n  {name}:")),
                "{name}"
            );
        }
    }
}
