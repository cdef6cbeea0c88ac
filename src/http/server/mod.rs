//! Listening, accepting connections, and shutting down gracefully.

mod acceptor;
mod connection;
mod listen;
mod slots;

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use acceptor::{Acceptor, accept};
pub(super) use connection::Admission;
pub(crate) use listen::Listen;
use tokio::net::{TcpListener, TcpSocket};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use super::limits::pool;
use super::{App, Config, Shared};
use crate::judge::Suite;
use crate::message::CommandError;
use crate::os::signals;

/// Serves until SIGTERM or Ctrl-C.
pub(crate) fn serve(config: Config, suite: Suite) -> Result<(), CommandError> {
    config.check()?;
    let address = config.listen.address()?;
    let runtime = pool::runtime(config.workers()).map_err(CommandError::CannotStart)?;
    let result = runtime.block_on(run(App::new(config, suite), address));
    // A job whose client has gone must not hold up the exit.
    runtime.shutdown_background();
    result.map_err(|error| CommandError::CannotListen { address, error })
}

async fn run(app: Shared, address: SocketAddr) -> io::Result<()> {
    let terminated = signals::termination()?;
    let listener = listen(address)?;
    announce(listener.local_addr()?, &app.config);

    let (close, closing) = watch::channel(false);
    let acceptor = Acceptor::new(app.config.max_connections.get().into(), closing);
    let all_finished = Arc::clone(&acceptor.admitted.free).acquire_many_owned(acceptor.cap as u32);
    tokio::spawn(accept(listener, acceptor, Arc::clone(&app)));

    terminated.await;
    tracing::info!("shutting down");
    app.stopping.store(true, Relaxed);
    sleep(app.config.shutdown_delay).await;
    close.send_replace(true);
    if timeout(app.config.shutdown_timeout, all_finished)
        .await
        .is_err()
    {
        tracing::warn!("closing the connections that did not finish in time");
    }
    Ok(())
}

fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() {
        TcpSocket::new_v4()?
    } else {
        TcpSocket::new_v6()?
    };
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(4096)
}

fn announce(address: SocketAddr, config: &Config) {
    let local = Listen::local(address);
    let token = match config.token {
        Some(_) => r#" -H "Authorization: Bearer $VIAL_TOKEN""#,
        None => "",
    };
    tracing::info!("listening on http://{address}");
    tracing::info!(
        "try: curl{token} --data-binary '9 4 1 1 A 0 10 A 30 a' 'http://{local}/v1/solve?route=true'"
    );
    if config.token.is_none() && !address.ip().is_loopback() {
        tracing::warn!(
            "listening beyond loopback with no token: whoever can connect gets the answers; set VIAL_TOKEN"
        );
    }
}
