//! The layers around every route.

mod admit;
pub(super) mod cors;
mod language;
mod logging;

use axum::Router;
use axum::http::{HeaderValue, header};
use axum::middleware::{from_fn, from_fn_with_state, map_request, map_request_with_state};
use axum::response::IntoResponse;
pub(super) use logging::LoggedScore;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::request_id::{PropagateRequestIdLayer, SetRequestIdLayer};
use tower_http::set_header::SetResponseHeaderLayer;

use crate::http::Shared;
use crate::message::RequestFault;

/// Each call to `layer` wraps the earlier ones. Within a call, the first layer is the outermost.
pub(super) fn wrap(routes: Router<Shared>, app: &Shared) -> Router {
    let mut routes = routes.layer((
        from_fn(language::localize),
        map_request_with_state(app.clone(), admit::admit),
        CatchPanicLayer::custom(|_| RequestFault::Panic.into_response()),
    ));
    // Outside `admit`, so that a preflight needs no token and a page can read a refusal.
    if let Some(cors) = cors::layer(&app.config.cors_origin) {
        routes = routes.layer(cors);
    }
    let nosniff = HeaderValue::from_static("nosniff");
    routes
        .layer((
            map_request(logging::drop_unsafe_request_id),
            SetRequestIdLayer::x_request_id(logging::NewId),
            PropagateRequestIdLayer::x_request_id(),
            SetResponseHeaderLayer::overriding(header::X_CONTENT_TYPE_OPTIONS, nosniff),
            from_fn_with_state(app.clone(), logging::log_request),
        ))
        .with_state(app.clone())
}

#[cfg(test)]
mod tests;
