//! `GET /`: a page that uses the same API as any other client.

use std::sync::LazyLock;

use axum::http::{Uri, header};
use axum::response::{Html, IntoResponse};

use super::asset::{self, Asset};
use crate::package::Form;
use crate::problem::SAMPLE;

/// The diagram is shown as an image from a blob, where it can run nothing.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

static PAGE: LazyLock<String> =
    LazyLock::new(|| include_str!("index.html").replace("{sample}", SAMPLE));

static FILES: LazyLock<[Asset; 9]> = LazyLock::new(|| {
    [
        ("icon.svg", include_str!("icon.svg").into()),
        ("page.css", include_str!("page.css").into()),
        ("page.js", include_str!("page.js").into()),
        ("api.js", include_str!("api.js").into()),
        ("dom.js", include_str!("dom.js").into()),
        ("source.js", include_str!("source.js").into()),
        ("steps.js", include_str!("steps.js").into()),
        ("words.js", include_str!("words.js").into()),
        ("statement.pdf", Form::Function.pdf().into()),
    ]
});

pub(crate) async fn index() -> impl IntoResponse {
    (
        [(header::CONTENT_SECURITY_POLICY, POLICY)],
        Html(PAGE.as_str()),
    )
}

pub(crate) async fn file(uri: Uri) -> impl IntoResponse {
    asset::find(&*FILES, &uri)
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
