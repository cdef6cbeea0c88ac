//! The layers around every route.

mod admit;
pub(super) mod cors;
mod language;
mod logging;
pub(super) mod metrics;

use axum::Router;
use axum::http::{HeaderValue, header};
use axum::middleware::{from_fn, from_fn_with_state, map_request};
use axum::response::IntoResponse;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::request_id::{PropagateRequestIdLayer, SetRequestIdLayer};
use tower_http::set_header::SetResponseHeaderLayer;

use crate::http::Shared;
use crate::message::RequestFault;

/// Each call to `layer` wraps the earlier ones. Within a call, the first layer is the outermost.
pub(super) fn wrap(routes: Router<Shared>, app: &Shared) -> Router {
    let mut routes = routes.layer((
        from_fn(language::localize),
        from_fn_with_state(app.clone(), admit::admit),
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
mod tests {
    use std::io::{Read, Seek};

    use axum::body::{Body, to_bytes};
    use axum::extract::{Request, State};
    use axum::routing::get;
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
        let service = TowerToHyperService::new(wrap(routes, &app));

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
