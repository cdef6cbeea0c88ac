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

use super::Shared;
use super::budget::leased;
use super::lobby::{Seat, UnderWay};
use super::metrics::Counted;

/// The size of hyper's buffers for a connection, and so the limit on a request's headers.
const BUFFER: usize = 64 << 10;

/// How long a client that is being turned away may stay silent.
const BRIEF: Duration = Duration::from_secs(2);

/// Fewer bytes than this at once are not an upload in full flow.
const TRICKLE: usize = 512;

/// How a connection was let in. One that was not admitted gets one reply: a probe's, or a 503.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Admitted,
    OverTheCap,
    TooLate,
}

pub(super) struct Connection {
    pub app: Shared,
    pub router: Router,
    pub standing: Standing,
    pub seat: Arc<Seat>,
}

impl Connection {
    /// Serves requests until the client leaves, a deadline passes, `closing` is set or another
    /// connection needs the seat.
    pub async fn serve(self, mut socket: TcpStream, closing: watch::Receiver<bool>) {
        let _counted = Counted::new(&self.app.metrics.connections);
        socket.set_nodelay(true).ok();
        let serve = async {
            let was_turned_away = AtomicBool::new(false);
            if let Err(error) = self
                .speak_http(&mut socket, &was_turned_away, closing)
                .await
            {
                tracing::debug!(%error, "connection ended");
            }
            if was_turned_away.load(Relaxed) {
                let allowance = self.app.config.max_body.saturating_mul(2);
                timeout(
                    self.app.config.upload_timeout,
                    drain(&mut socket, allowance, &self.seat),
                )
                .await
                .ok();
            }
        };
        // A request that has arrived is begun before the seat is looked at.
        tokio::select! {
            biased;
            () = serve => {}
            () = self.seat.given_up() => tracing::debug!("connection closed to make room"),
        }
    }

    async fn speak_http(
        &self,
        socket: &mut TcpStream,
        was_turned_away: &AtomicBool,
        mut closing: watch::Receiver<bool>,
    ) -> hyper::Result<()> {
        let config = &self.app.config;
        let is_admitted = self.standing == Standing::Admitted;
        let router = TowerToHyperService::new(self.router.clone());
        let service = service_fn(|mut request: Request<Incoming>| {
            let under_way = self.seat.begin_request();
            request.extensions_mut().insert(self.standing);
            router.call(request).map_ok(|response| {
                was_turned_away.store(response.headers().contains_key(header::CONNECTION), Relaxed);
                until_sent(response, under_way)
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
                BRIEF
            })
            .keep_alive(is_admitted)
            // A client that has said all it has to say may still be listening.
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
fn until_sent(response: Response, under_way: UnderWay) -> Response {
    let under_way = Arc::new(under_way);
    response.map(|body| {
        Body::new(
            body.map_frame(move |frame| {
                frame.map_data(|data| leased(data, Arc::clone(&under_way)))
            }),
        )
    })
}

/// Discards the rest of a refused upload. Closing on unread bytes would reset the connection,
/// and a client that is still writing would see a broken pipe in place of the refusal.
async fn drain(socket: &mut TcpStream, mut allowance: usize, seat: &Arc<Seat>) {
    let mut scratch = vec![0; 16 << 10];
    // A refusal needs no token, so a client that only trickles must not keep its seat by one.
    let mut under_way = Some(seat.begin_request());
    while let Ok(Ok(length @ 1..)) = timeout(BRIEF, socket.read(&mut scratch)).await {
        let Some(left) = allowance.checked_sub(length) else {
            return;
        };
        allowance = left;
        if length < TRICKLE {
            drop(under_way.take());
        } else {
            under_way.get_or_insert_with(|| seat.begin_request());
        }
    }
}
