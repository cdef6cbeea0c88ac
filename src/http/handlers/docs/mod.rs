//! The OpenAPI document, and Swagger UI from inside the binary.

use std::sync::{Arc, LazyLock};

use axum::Extension;
use axum::http::{Uri, header};
use axum::response::{Html, IntoResponse, Redirect};
use bytes::Bytes;

use crate::http::error::Error;

/// Swagger UI sets inline styles and has its icons in data URLs.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; \
    img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

/// Each file is held once, however many clients are reading it.
static ASSETS: LazyLock<[(&str, &str, Bytes); 3]> = LazyLock::new(|| {
    let vendored = |name, media_type| {
        let file = utoipa_swagger_ui::serve(name, Arc::default())
            .ok()
            .flatten();
        (
            name,
            media_type,
            Bytes::from_owner(file.expect("Swagger UI is built in").bytes),
        )
    };
    [
        vendored("swagger-ui-bundle.js", "text/javascript; charset=utf-8"),
        vendored("swagger-ui.css", "text/css; charset=utf-8"),
        (
            "viewer.js",
            "text/javascript; charset=utf-8",
            include_str!("viewer.js").into(),
        ),
    ]
});

pub(in crate::http) async fn spec(Extension(yaml): Extension<Bytes>) -> impl IntoResponse {
    ([(header::CONTENT_TYPE, "application/yaml")], yaml)
}

pub(in crate::http) async fn viewer() -> impl IntoResponse {
    (
        [(header::CONTENT_SECURITY_POLICY, POLICY)],
        Html(include_str!("viewer.html")),
    )
}

pub(in crate::http) async fn to_viewer() -> Redirect {
    Redirect::permanent("../docs")
}

pub(in crate::http) async fn asset(uri: Uri) -> Result<impl IntoResponse, Error> {
    let asset = ASSETS
        .iter()
        .find(|asset| uri.path().strip_prefix("/docs/") == Some(asset.0));
    asset
        .map(|(_, media_type, bytes)| ([(header::CONTENT_TYPE, *media_type)], bytes.clone()))
        .ok_or(Error::NotFound)
}
