//! The routes.

use std::sync::Arc;

use axum::http::{Method, Request, Uri, header};
use axum::routing::get;
use axum::{Extension, Router};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use super::handlers::{judge, languages, openapi, probes, solve, suite};
use super::web::asset::Asset;
use super::web::{page, viewer};
use super::{Shared, middleware};
use crate::message::RequestFault;

pub(super) fn router(app: &Shared) -> Router {
    let (routes, document) = OpenApiRouter::with_openapi(openapi::base())
        .routes(routes!(solve::solve))
        .routes(routes!(judge::validate))
        .routes(routes!(judge::check))
        .routes(routes!(languages::languages))
        .routes(routes!(suite::list))
        .routes(routes!(suite::input))
        .routes(routes!(suite::answer))
        .routes(routes!(suite::score))
        .routes(routes!(probes::healthz))
        .routes(routes!(probes::readyz))
        .routes(routes!(probes::metrics))
        .split_for_parts();
    let spec = Arc::new(Asset::new("openapi.yaml", openapi::finish(document)));
    let routes = routes
        .route("/openapi.yaml", get(viewer::spec).layer(Extension(spec)))
        .route("/", get(page::index))
        .route("/page/{file}", get(page::file))
        .route("/docs", get(viewer::index))
        .route("/docs/", get(viewer::to_index))
        .route("/docs/{file}", get(viewer::file))
        .fallback(async || RequestFault::NotFound)
        .method_not_allowed_fallback(async || RequestFault::WrongMethod);
    middleware::wrap(routes, app)
}

/// Rewrites what other software sends into what the routes take.
pub(super) fn normalize<B>(request: &mut Request<B>) {
    drop_empty_segments(request.uri_mut());
    // HAProxy probes with OPTIONS. The CORS layer would answer that with 200 even while we stop.
    let is_probe = matches!(request.uri().path(), "/healthz" | "/readyz");
    let is_preflight = request
        .headers()
        .contains_key(header::ACCESS_CONTROL_REQUEST_METHOD);
    if request.method() == Method::OPTIONS && is_probe && !is_preflight {
        *request.method_mut() = Method::GET;
    }
}

/// As in `//v1/solve/`, which a base URL with a final slash gives.
fn drop_empty_segments(uri: &mut Uri) {
    let path = uri.path();
    // The viewer's links are relative, so `/docs/` must redirect instead.
    let has_final_slash = path.ends_with('/') && !matches!(path, "/" | "/docs/");
    if !has_final_slash && !path.contains("//") {
        return;
    }
    let segments: Vec<&str> = path
        .split('/')
        .filter(|segment| !segment.is_empty())
        .collect();
    let query = uri.query().unwrap_or_default();
    if let Ok(normal) = format!("/{}?{query}", segments.join("/")).parse() {
        *uri = normal;
    }
}
