//! Health checks and metrics. They need neither the token nor a worker.

use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;

use super::schemas::MetricsText;
use crate::http::error::Problem;
use crate::http::limits::generator;
use crate::http::{Phase, Shared};
use crate::message::RequestFault;

/// Liveness
#[utoipa::path(get, path = "/healthz", tag = "operations",
    responses((status = 200, description = "The process answers", body = String, example = "ok\n")),
)]
pub(crate) async fn healthz() -> &'static str {
    "ok\n"
}

/// Readiness
#[utoipa::path(get, path = "/readyz", tag = "operations", responses(
    (status = 200, description = "The service can score", body = String, example = "ready\n"),
    (status = 503, description = "It is still making its answer keys, or is shutting down", body = Problem, content_type = "application/problem+json"),
))]
pub(crate) async fn readyz(State(app): State<Shared>) -> Result<&'static str, RequestFault> {
    if app.phase() != Phase::Serving {
        Err(RequestFault::Stopping)
    } else if !generator::has_keys(&app) {
        Err(RequestFault::Starting)
    } else {
        Ok("ready\n")
    }
}

/// Prometheus metrics
#[utoipa::path(get, path = "/metrics", tag = "operations", responses(
    (status = 200, description = "The metrics", body = inline(MetricsText), content_type = "application/openmetrics-text"),
))]
pub(crate) async fn metrics(State(app): State<Shared>) -> impl IntoResponse {
    (
        [(
            header::CONTENT_TYPE,
            "application/openmetrics-text; version=1.0.0; charset=utf-8",
        )],
        app.metrics.render(),
    )
}
