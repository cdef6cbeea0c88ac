//! Errors that no request can cause at will.

use std::io::{Read, Seek};
use std::sync::mpsc;

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::{Request, State};
use axum::http::Response;
use axum::routing::post;
use clap::{Args, Command, FromArgMatches};
use futures_util::FutureExt;
use hyper::service::Service;
use hyper_util::service::TowerToHyperService;

use crate::http::limits::{generator, runtime};
use crate::http::{App, Config, Shared, router};
use crate::judge::{Edition, Suite};
use crate::problem::SAMPLE;

fn app(flag: &str) -> Shared {
    let flags = Config::augment_args(Command::new("serve")).get_matches_from(["serve", flag]);
    let suite = Suite::new("unused".into(), Edition::LATEST);
    App::new(Config::from_arg_matches(&flags).unwrap(), suite)
}

async fn post_sample(router: &Router, path: &str) -> Response<String> {
    send(
        router,
        Request::post(path).body(Body::from(SAMPLE)).unwrap(),
    )
    .await
}

async fn send(router: &Router, request: Request) -> Response<String> {
    let response = TowerToHyperService::new(router.clone()).call(request).await;
    let (head, body) = response.unwrap().into_parts();
    let body = to_bytes(body, 1000).await.unwrap();
    Response::from_parts(head, String::from_utf8(body.into()).unwrap())
}

#[tokio::test]
async fn a_panic_in_a_job_is_one_logged_500_and_the_service_goes_on() {
    let mut log = tempfile::tempfile().unwrap();
    let subscriber = tracing_subscriber::fmt().with_writer(log.try_clone().unwrap());
    let _logging = tracing::subscriber::set_default(subscriber.finish());
    let job = |divisor: u8| {
        post(async move |State(app): State<Shared>| {
            app.pool.run(0, move || Ok((6 / divisor).to_string())).await
        })
    };
    let routes = Router::new()
        .route("/panics", job(0))
        .route("/works", job(2));
    let router = super::wrap(routes, &app("--workers=1"));

    for (path, status, body) in [("/panics", 500, "internal_error"), ("/works", 200, "3")] {
        let response = post_sample(&router, path).await;
        assert!(response.status() == status && response.body().contains(body));
    }
    let mut lines = String::new();
    log.rewind().unwrap();
    log.read_to_string(&mut lines).unwrap();
    assert_eq!(lines.matches("ERROR").count(), 1, "{lines}");
}

#[test]
fn with_every_worker_busy_a_request_gets_queue_full_unless_its_test_is_kept_or_unchanged() {
    let runtime = runtime::start(1).unwrap();
    let (_release, released) = mpsc::channel::<()>();
    runtime.spawn_blocking(move || released.recv());
    let app = app("--queue-timeout=0");
    let router = router::router(&app);
    let response = runtime.block_on(post_sample(&router, "/v1/solve"));
    assert!(response.status() == 503 && response.body().contains("queue_full"));
    assert_eq!(response.headers()["retry-after"], "1");

    let request = Request::get("/v1/tests/sample/input").header("if-none-match", "*");
    let response = runtime.block_on(send(&router, request.body(Body::empty()).unwrap()));
    assert_eq!(response.status(), 304);

    app.budget.keep(0, SAMPLE.as_bytes()).unwrap();
    let request = Request::get("/v1/tests/sample/input").body(Body::empty());
    let response = runtime.block_on(send(&router, request.unwrap()));
    assert_eq!(response.body(), SAMPLE);
}

#[tokio::test]
async fn readiness_alone_fails_until_the_last_key_is_made() {
    let app = app("--max-body=64MiB");
    let router = router::router(&app);
    let get = async |path| send(&router, Request::get(path).body(Body::empty()).unwrap()).await;
    assert!(get("/readyz").await.body().contains("starting_up"));
    assert_eq!(get("/healthz").await.status(), 200);
    assert_eq!(post_sample(&router, "/v1/solve").await.status(), 200);

    let mut making = std::pin::pin!(generator::make_keys(&app));
    while generator::keys(&app, Edition::LATEST)
        .now_or_never()
        .is_none()
    {
        assert_eq!(get("/readyz").await.status(), 503);
        assert!(making.as_mut().now_or_never().is_none());
        tokio::task::yield_now().await;
    }
    assert_eq!(get("/readyz").await.status(), 200);
}
