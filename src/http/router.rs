//! The routes, and the middleware around them.

use axum::http::{HeaderValue, header};
use axum::middleware::{from_fn, from_fn_with_state, map_request};
use axum::response::IntoResponse;
use axum::routing::get;
use axum::{Extension, Router};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::request_id::{PropagateRequestIdLayer, SetRequestIdLayer};
use tower_http::set_header::SetResponseHeaderLayer;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use super::handlers::{judge, probes, solve, suite};
use super::{Shared, cors, gate, language, observe, openapi, page, viewer};
use crate::message::RequestFault;

pub(super) fn router(app: &Shared) -> Router {
    let (routes, document) = OpenApiRouter::with_openapi(openapi::base())
        .routes(routes!(solve::solve))
        .routes(routes!(judge::validate))
        .routes(routes!(judge::check))
        .routes(routes!(suite::list))
        .routes(routes!(suite::input))
        .routes(routes!(suite::answer))
        .routes(routes!(suite::score))
        .routes(routes!(probes::healthz))
        .routes(routes!(probes::readyz))
        .routes(routes!(probes::metrics))
        .split_for_parts();
    let routes = routes
        .route(
            "/openapi.yaml",
            get(viewer::spec).layer(Extension(openapi::finish(document))),
        )
        .route("/", get(page::index))
        .route("/page/{file}", get(page::file))
        .route("/docs", get(viewer::index))
        .route("/docs/", get(viewer::to_index))
        .route("/docs/{file}", get(viewer::file));
    with_middleware(routes, app)
}

/// Each `layer` goes around the ones before. Within one, the first listed is the outermost.
fn with_middleware(routes: Router<Shared>, app: &Shared) -> Router {
    let mut routes = routes
        .fallback(async || RequestFault::NotFound)
        .method_not_allowed_fallback(async || RequestFault::WrongMethod)
        .layer((
            from_fn(language::speak),
            from_fn_with_state(app.clone(), gate::gate),
            CatchPanicLayer::custom(|_| RequestFault::Panic.into_response()),
        ));
    // Around the gate, so that a preflight needs no token and a refusal can be read.
    if let Some(cors) = cors::layer(&app.config.cors_origin) {
        routes = routes.layer(cors);
    }
    let nosniff = HeaderValue::from_static("nosniff");
    routes
        .layer((
            map_request(observe::vet_request_id),
            SetRequestIdLayer::x_request_id(observe::NewId),
            PropagateRequestIdLayer::x_request_id(),
            SetResponseHeaderLayer::overriding(header::X_CONTENT_TYPE_OPTIONS, nosniff),
            from_fn_with_state(app.clone(), observe::observe),
        ))
        .with_state(app.clone())
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Seek};

    use axum::body::{Body, to_bytes};
    use axum::extract::{Request, State};
    use clap::{Args, Command, FromArgMatches};
    use hyper::service::Service;
    use hyper_util::service::TowerToHyperService;

    use super::*;
    use crate::http::{App, Config};
    use crate::judge::{Edition, Suite};

    #[tokio::test]
    async fn a_panic_in_a_job_is_one_logged_500_and_the_service_goes_on() {
        let mut log = tempfile::tempfile().unwrap();
        let subscriber = tracing_subscriber::fmt()
            .with_writer(log.try_clone().unwrap())
            .finish();
        let _logging = tracing::subscriber::set_default(subscriber);
        let flags =
            Config::augment_args(Command::new("serve")).get_matches_from(["serve", "--workers=1"]);
        let app = App::new(
            Config::from_arg_matches(&flags).unwrap(),
            Suite::new("unused".into(), Edition::LATEST),
        );
        let job = |divisor: u8| {
            get(async move |State(app): State<Shared>| {
                app.pool.run(0, move || Ok((6 / divisor).to_string())).await
            })
        };
        let routes = Router::new()
            .route("/panics", job(0))
            .route("/works", job(2));
        let service = TowerToHyperService::new(with_middleware(routes, &app));

        for (path, status, body) in [("/panics", 500, "internal_error"), ("/works", 200, "3")] {
            let response = service
                .call(Request::get(path).body(Body::empty()).unwrap())
                .await
                .unwrap();
            assert_eq!(response.status(), status);
            assert!(
                String::from_utf8_lossy(&to_bytes(response.into_body(), 1000).await.unwrap())
                    .contains(body)
            );
        }
        let mut lines = String::new();
        log.rewind()
            .and_then(|()| log.read_to_string(&mut lines))
            .unwrap();
        assert_eq!(lines.matches("ERROR").count(), 1, "{lines}");
    }
}
