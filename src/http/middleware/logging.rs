//! One span, one log line and one count for each request. None of them holds a body, query or token.

use std::hash::{BuildHasher, RandomState};
use std::net::IpAddr;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use axum::extract::{MatchedPath, Request, State};
use axum::http::HeaderName;
use axum::middleware::Next;
use axum::response::Response;
use tower_http::request_id::{MakeRequestId, RequestId};
use tracing::Instrument;

use crate::http::Shared;
use crate::message::{Code, Fault, printable};

pub(super) const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

/// Machines ask for these every few seconds, which would fill the log of an idle replica.
const POLLED: [&str; 3] = ["/healthz", "/readyz", "/metrics"];

/// What a reply of `/v1/score` adds to its line, so that the staff can find what to judge again.
#[derive(Clone, Copy)]
pub(crate) struct LoggedScore {
    pub score: u32,
    pub edition: u8,
}

/// Keeps a caller's request id only if it is short and plain, since it goes into the log.
pub(super) async fn drop_unsafe_request_id(mut request: Request) -> Request {
    let plain = |id: &[u8]| {
        (1..=128).contains(&id.len())
            && id
                .iter()
                .all(|b| b.is_ascii_alphanumeric() || b"-_.:".contains(b))
    };
    if request
        .headers()
        .get(REQUEST_ID)
        .is_some_and(|id| !plain(id.as_bytes()))
    {
        request.headers_mut().remove(REQUEST_ID);
    }
    request
}

/// A random name for the process, and a count. A UUID would need `/dev/urandom` in a static binary.
#[derive(Clone)]
pub(super) struct NewId;

impl MakeRequestId for NewId {
    fn make_request_id<B>(&mut self, _: &Request<B>) -> Option<RequestId> {
        static PROCESS: LazyLock<u64> =
            LazyLock::new(|| RandomState::new().hash_one(std::process::id()));
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let id = format!("{:016x}-{:08x}", *PROCESS, COUNT.fetch_add(1, Relaxed));
        Some(RequestId::new(id.try_into().ok()?))
    }
}

pub(super) async fn log_request(
    State(app): State<Shared>,
    request: Request,
    next: Next,
) -> Response {
    let id = request
        .headers()
        .get(REQUEST_ID)
        .and_then(|id| id.to_str().ok());
    let method = printable(request.method().as_str(), 16);
    let path = printable(request.uri().path(), 100);
    let peer = request.extensions().get::<IpAddr>();
    let peer = peer.map(tracing::field::display);
    let span = tracing::error_span!("request", id, peer, method, path);
    let route = request.extensions().get::<MatchedPath>().cloned();
    let start = Instant::now();
    let response = next.run(request).instrument(span.clone()).await;

    let elapsed = start.elapsed();
    let status = response.status().as_u16();
    let code = response.extensions().get().map(Fault::code);
    let route = route.as_ref().map_or("unmatched", MatchedPath::as_str);
    app.metrics.record(route, status, elapsed, code);
    let code = code.map(Code::name);
    let micros = elapsed.as_micros() as u64;
    let scored = response.extensions().get::<LoggedScore>();
    let (score, edition) = scored.map(|it| (it.score, it.edition)).unzip();
    span.in_scope(|| match status {
        200 if POLLED.contains(&route) => tracing::debug!(status, micros, "finished"),
        500 => tracing::error!(status, code, micros, "failed"),
        _ => tracing::info!(status, code, score, edition, micros, "finished"),
    });
    response
}
