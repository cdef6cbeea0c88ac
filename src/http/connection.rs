//! One connection, with a deadline at every stage.

use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use axum::Router;
use axum::http::{HeaderValue, Request, header};
use futures_util::TryFutureExt;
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

use super::config::Config;

/// The size of hyper's buffers for a connection, and so the limit on a request's headers.
const BUFFER: usize = 64 << 10;

/// How long a client that is being turned away may stay silent.
const BRIEF: Duration = Duration::from_secs(2);

/// How a connection was let in. One that was not admitted gets one reply: a probe's, or a 503.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Admitted,
    OverTheCap,
    TooLate,
}

/// Serves requests until the client leaves, a deadline passes or `closing` is set.
pub(super) async fn serve(
    mut socket: TcpStream,
    standing: Standing,
    router: Router,
    config: &Config,
    mut closing: watch::Receiver<bool>,
) {
    let (admitted, turned_away) = (standing == Standing::Admitted, &AtomicBool::new(false));
    let router = TowerToHyperService::new(router);
    let service = service_fn(|mut request: Request<Incoming>| {
        request.extensions_mut().insert(standing);
        router.call(request).inspect_ok(|response| {
            let closes = response.headers().get(header::CONNECTION)
                == Some(&HeaderValue::from_static("close"));
            turned_away.store(closes, Relaxed);
        })
    });
    socket.set_nodelay(true).ok();
    {
        let mut io = TimeoutWriter::new(&mut socket);
        io.set_timeout(Some(config.send_timeout));
        let io = pin!(io);
        let mut connection = pin!(
            http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(if admitted {
                    config.header_timeout
                } else {
                    BRIEF
                })
                .keep_alive(admitted)
                .max_buf_size(BUFFER)
                .serve_connection(TokioIo::new(io), service)
        );
        let told_to_close = async {
            let told = admitted && closing.wait_for(|&closing| closing).await.is_ok();
            // A connection that was accepted just now still has its request on the way.
            sleep(Duration::from_millis(100)).await;
            told
        };
        let result = tokio::select! {
            result = &mut connection => result,
            true = told_to_close => {
                connection.as_mut().graceful_shutdown();
                connection.await
            }
        };
        if let Err(error) = result {
            tracing::debug!(%error, "connection ended");
        }
    }
    if turned_away.load(Relaxed) {
        timeout(
            config.upload_timeout,
            drain(&mut socket, config.max_body.saturating_mul(2)),
        )
        .await
        .ok();
    }
}

/// Discards the rest of a refused upload. Closing on unread bytes would reset the connection,
/// and a client that is still writing would see a broken pipe in place of the refusal.
async fn drain(socket: &mut TcpStream, mut allowance: usize) {
    let mut scratch = vec![0; 16 << 10];
    while let Ok(Ok(length @ 1..)) = timeout(BRIEF, socket.read(&mut scratch)).await {
        let Some(left) = allowance.checked_sub(length) else {
            return;
        };
        allowance = left;
    }
}
