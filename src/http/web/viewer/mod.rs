//! The OpenAPI document, and Swagger UI from inside the binary.

use std::sync::{Arc, LazyLock};

use axum::Extension;
use axum::http::{Uri, header};
use axum::response::{Html, IntoResponse, Redirect};
use bytes::Bytes;

use super::asset::{self, Asset};

/// Swagger UI sets inline styles and has its icons in data URLs.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; \
    img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

static FILES: LazyLock<[Asset; 3]> = LazyLock::new(|| {
    [
        vendored("swagger-ui-bundle.js"),
        vendored("swagger-ui.css"),
        ("viewer.js", include_str!("viewer.js").into()),
    ]
});

fn vendored(name: &'static str) -> Asset {
    let file = utoipa_swagger_ui::serve(name, Arc::default())
        .ok()
        .flatten();
    (
        name,
        Bytes::from_owner(file.expect("Swagger UI is built in").bytes),
    )
}

pub(crate) async fn spec(Extension(yaml): Extension<Bytes>) -> impl IntoResponse {
    ([(header::CONTENT_TYPE, "application/yaml")], yaml)
}

pub(crate) async fn index() -> impl IntoResponse {
    (
        [(header::CONTENT_SECURITY_POLICY, POLICY)],
        Html(include_str!("viewer.html")),
    )
}

pub(crate) async fn to_index() -> Redirect {
    Redirect::permanent("../docs")
}

pub(crate) async fn file(uri: Uri) -> impl IntoResponse {
    asset::find(&*FILES, &uri)
}
