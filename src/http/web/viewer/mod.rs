//! The OpenAPI document, and Swagger UI from inside the binary.

use std::sync::{Arc, LazyLock};

use axum::Extension;
use axum::http::{Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use bytes::Bytes;

use super::asset::{self, Asset};
use crate::http::error::Error;
use crate::http::extract::conditional::Condition;

/// Swagger UI sets inline styles and has its icons in data URLs.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; \
    img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

static PAGE: LazyLock<Asset> =
    LazyLock::new(|| Asset::new("viewer.html", include_str!("viewer.html")));

static FILES: LazyLock<[Asset; 3]> = LazyLock::new(|| {
    [
        vendored("swagger-ui-bundle.js"),
        vendored("swagger-ui.css"),
        Asset::new("viewer.js", include_str!("viewer.js")),
    ]
});

fn vendored(name: &'static str) -> Asset {
    let file = utoipa_swagger_ui::serve(name, Arc::default())
        .ok()
        .flatten();
    let file = file.expect("Swagger UI is built in");
    Asset::new(name, Bytes::from_owner(file.bytes))
}

pub(crate) async fn spec(
    Extension(spec): Extension<Arc<Asset>>,
    condition: Condition,
) -> Result<Response, Error> {
    spec.send(condition).await
}

pub(crate) async fn index(condition: Condition) -> impl IntoResponse {
    let policy = [(header::CONTENT_SECURITY_POLICY, POLICY)];
    (policy, PAGE.send(condition).await)
}

pub(crate) async fn to_index() -> Redirect {
    Redirect::permanent("../docs")
}

pub(crate) async fn file(uri: Uri, condition: Condition) -> Result<Response, Error> {
    asset::find(&*FILES, &uri)?.send(condition).await
}
