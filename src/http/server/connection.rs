//! One connection, with a deadline at every stage.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use axum::Router;
use axum::body::Body;
use axum::http::{Request, header};
use axum::response::Response;
use futures_util::TryFutureExt;
use http_body_util::BodyExt;
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::AsyncReadExt;
use tokio::net::TcpStream;
use tokio::sync::watch;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutWriter;

use super::slots::{ActiveRequest, Slot};
use crate::http::Shared;
use crate::http::limits::budget::with_guard;
use crate::http::middleware::metrics::GaugeGuard;

/// The size of hyper's buffers for a connection, and so the limit on a request's headers.
const BUFFER: usize = 64 << 10;

/// How long a client that is being turned away may stay silent.
const REFUSED_READ_TIMEOUT: Duration = Duration::from_secs(2);

/// Fewer bytes than this at once are not an upload in full flow.
const TRICKLE: usize = 512;

/// How a connection was let in. One that was not admitted gets one reply: a probe's, or a 503.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Admission {
    Admitted,
    OverTheCap,
    TooLate,
}

pub(super) struct Connection {
    pub app: Shared,
    pub router: Router,
    pub admission: Admission,
    pub slot: Arc<Slot>,
}

impl Connection {
    /// Serves requests until the client leaves, a deadline passes, `closing` is set or another
    /// connection needs the slot.
    pub async fn serve(self, mut socket: TcpStream, closing: watch::Receiver<bool>) {
        let _counted = GaugeGuard::new(&self.app.metrics.connections);
        socket.set_nodelay(true).ok();
        let serve = async {
            let was_refused = AtomicBool::new(false);
            if let Err(error) = self.serve_http(&mut socket, &was_refused, closing).await {
                tracing::debug!(%error, "connection ended");
            }
            if was_refused.load(Relaxed) {
                let allowance = self.app.config.max_body.saturating_mul(2);
                timeout(
                    self.app.config.upload_timeout,
                    drain(&mut socket, allowance, &self.slot),
                )
                .await
                .ok();
            }
        };
        // Poll the connection first, so that a request that has arrived is not evicted.
        tokio::select! {
            biased;
            () = serve => {}
            () = self.slot.evicted() => tracing::debug!("connection closed to make room"),
        }
    }

    async fn serve_http(
        &self,
        socket: &mut TcpStream,
        was_refused: &AtomicBool,
        mut closing: watch::Receiver<bool>,
    ) -> hyper::Result<()> {
        let config = &self.app.config;
        let is_admitted = self.admission == Admission::Admitted;
        let router = TowerToHyperService::new(self.router.clone());
        let service = service_fn(|mut request: Request<Incoming>| {
            let active = self.slot.begin_request();
            request.extensions_mut().insert(self.admission);
            router.call(request).map_ok(|response| {
                was_refused.store(response.headers().contains_key(header::CONNECTION), Relaxed);
                until_sent(response, active)
            })
        });
        let mut io = TimeoutWriter::new(socket);
        io.set_timeout(Some(config.send_timeout));
        let io = pin!(io);
        let connection = http1::Builder::new()
            .timer(TokioTimer::new())
            .header_read_timeout(if is_admitted {
                config.header_timeout
            } else {
                REFUSED_READ_TIMEOUT
            })
            .keep_alive(is_admitted)
            // A client may close its sending side and still wait for the reply.
            .half_close(true)
            .max_buf_size(BUFFER)
            .serve_connection(TokioIo::new(io), service);
        let mut connection = pin!(connection);
        let told_to_close = async {
            closing.wait_for(|&closing| closing).await.ok();
            // A connection that was accepted just now still has its request on the way.
            sleep(Duration::from_millis(100)).await;
        };
        tokio::select! {
            result = &mut connection => return result,
            () = told_to_close, if is_admitted => {}
        }
        connection.as_mut().graceful_shutdown();
        connection.await
    }
}

/// Keeps a request under way until hyper has written every piece of its reply.
fn until_sent(response: Response, active: ActiveRequest) -> Response {
    let active = Arc::new(active);
    response.map(|body| {
        Body::new(
            body.map_frame(move |frame| {
                frame.map_data(|data| with_guard(data, Arc::clone(&active)))
            }),
        )
    })
}

/// Discards the rest of a refused upload. Closing on unread bytes would reset the connection,
/// and a client that is still writing would see a broken pipe in place of the refusal.
async fn drain(socket: &mut TcpStream, mut allowance: usize, slot: &Arc<Slot>) {
    let mut scratch = vec![0; 16 << 10];
    // A refusal needs no token, so a client that only trickles must not keep its slot by one.
    let mut active = Some(slot.begin_request());
    while let Ok(Ok(length @ 1..)) = timeout(REFUSED_READ_TIMEOUT, socket.read(&mut scratch)).await
    {
        let Some(left) = allowance.checked_sub(length) else {
            return;
        };
        allowance = left;
        if length < TRICKLE {
            drop(active.take());
        } else {
            active.get_or_insert_with(|| slot.begin_request());
        }
    }
}
