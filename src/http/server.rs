//! The life of the process: listen, accept within the cap, and stop in order.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use tokio::net::{TcpListener, TcpSocket};
use tokio::sync::{Semaphore, watch};
use tokio::time::{sleep, timeout};

use super::connection::{self, Standing};
use super::metrics::Counted;
use super::{App, Config, Listen, Shared, pool, router};
use crate::judge::Suite;

/// Connections over the cap that are told so at once. Any more wait in the kernel's backlog.
const SURPLUS: usize = 64;

/// Serves until SIGTERM or Ctrl-C.
pub(crate) fn serve(config: Config, suite: Suite) -> Result<(), String> {
    config.check()?;
    let address = config.listen.address()?;
    let runtime =
        pool::runtime(config.workers()).map_err(|error| format!("cannot start: {error}"))?;
    let result = runtime.block_on(run(App::new(config, suite), address));
    // A job whose client has gone must not hold up the exit.
    runtime.shutdown_background();
    result.map_err(|error| {
        format!("cannot listen on {address}: {error}; choose another address with --listen")
    })
}

async fn run(app: Shared, address: SocketAddr) -> io::Result<()> {
    let terminated = termination()?;
    let socket = if address.is_ipv4() {
        TcpSocket::new_v4()
    } else {
        TcpSocket::new_v6()
    }?;
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    let listener = socket.listen(4096)?;
    announce(listener.local_addr()?, app.config.token.is_some());

    let cap = app.config.max_connections.get();
    let (admitted, (close, closing)) =
        (Arc::new(Semaphore::new(cap.into())), watch::channel(false));
    tokio::spawn(accept(
        listener,
        Arc::clone(&app),
        Arc::clone(&admitted),
        closing,
    ));

    terminated.await;
    tracing::info!("shutting down");
    app.stopping.store(true, Relaxed);
    sleep(app.config.shutdown_delay).await;
    close.send_replace(true);
    if timeout(
        app.config.shutdown_timeout,
        admitted.acquire_many(cap.into()),
    )
    .await
    .is_err()
    {
        tracing::warn!("closing the connections that did not finish in time");
    }
    Ok(())
}

fn announce(address: SocketAddr, has_token: bool) {
    let (local, token) = (
        Listen::local(address),
        r#" -H "Authorization: Bearer $VIAL_TOKEN""#,
    );
    let token = if has_token { token } else { "" };
    tracing::info!("listening on http://{address}");
    tracing::info!(
        "try: curl{token} --data-binary '9 4 1 1 A 0 10 A 30 a' 'http://{local}/v1/solve?route=true'"
    );
    if !has_token && !address.ip().is_loopback() {
        tracing::warn!(
            "listening beyond loopback with no token: whoever can connect gets the answers; set VIAL_TOKEN"
        );
    }
}

async fn accept(
    listener: TcpListener,
    app: Shared,
    admitted: Arc<Semaphore>,
    closing: watch::Receiver<bool>,
) {
    let router = router::router(&app);
    let open = Arc::new(Semaphore::new(
        usize::from(app.config.max_connections.get()) + SURPLUS,
    ));
    while let Ok(room) = Arc::clone(&open).acquire_owned().await {
        let socket = match listener.accept().await {
            Ok((socket, _)) => socket,
            Err(error) => {
                // Usually the limit on open files, which clears as connections end.
                tracing::warn!(%error, "cannot accept a connection");
                sleep(Duration::from_millis(50)).await;
                continue;
            }
        };
        let (standing, place) = match Arc::clone(&admitted).try_acquire_owned() {
            _ if *closing.borrow() => (Standing::TooLate, None),
            Ok(place) => (Standing::Admitted, Some(place)),
            Err(_) => (Standing::OverTheCap, None),
        };
        let (app, router, closing) = (Arc::clone(&app), router.clone(), closing.clone());
        tokio::spawn(async move {
            let _held = (room, place, Counted::new(&app.metrics.connections));
            connection::serve(socket, standing, router, &app.config, closing).await;
        });
    }
}

/// Takes over SIGTERM and Ctrl-C at once, and gives a future that waits for either.
#[cfg(unix)]
pub(crate) fn termination() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut terminate, mut interrupt) = (
        signal(SignalKind::terminate())?,
        signal(SignalKind::interrupt())?,
    );
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
pub(crate) fn termination() -> io::Result<impl Future<Output = ()>> {
    Ok(async { tokio::signal::ctrl_c().await.unwrap_or_default() })
}
