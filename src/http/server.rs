//! The life of the process: listen, accept within the cap, and stop in order.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use tokio::net::{TcpListener, TcpSocket};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use super::connection::{Connection, Standing};
use super::lobby::{GLANCE, Lobby, Seat};
use super::{App, Config, Listen, Shared, pool, router};
use crate::judge::Suite;
use crate::message::CommandError;
use crate::os::{open_files, signals};

/// Connections over the cap that are told so at once. Any more wait in the kernel's backlog.
const SURPLUS: usize = 64;

/// Room for the open files that are not seated connections.
const OTHER_FILES: usize = 24;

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
    let door = Door::new(app.config.max_connections.get().into(), closing);
    let all_finished = Arc::clone(&door.admitted.free).acquire_many_owned(door.cap as u32);
    tokio::spawn(accept(listener, door, Arc::clone(&app)));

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

/// Decides how each new connection is let in.
struct Door {
    cap: usize,
    admitted: Lobby,
    surplus: Lobby,
    closing: watch::Receiver<bool>,
}

impl Door {
    /// With too few files for the cap, accepting would fail before room could be made.
    fn new(wanted: usize, closing: watch::Receiver<bool>) -> Self {
        let files = open_files::allow(wanted + SURPLUS + OTHER_FILES);
        let sockets = files.saturating_sub(OTHER_FILES).max(2);
        let cap = wanted.min(sockets - sockets.div_ceil(8).min(SURPLUS));
        if cap < wanted {
            tracing::warn!("the limit of {files} open files lowers --max-connections to {cap}");
        }
        Self {
            cap,
            admitted: Lobby::new(cap),
            surplus: Lobby::new(sockets - cap),
            closing,
        }
    }

    async fn let_in(&mut self) -> (Standing, Arc<Seat>) {
        loop {
            let standing = if *self.closing.borrow() {
                Standing::TooLate
            } else {
                Standing::OverTheCap
            };
            if standing != Standing::TooLate
                && let Some(seat) = self.admitted.enter().await
            {
                return (Standing::Admitted, seat);
            }
            if let Some(seat) = self.surplus.enter().await {
                return (standing, seat);
            }
            sleep(GLANCE).await;
        }
    }
}

async fn accept(listener: TcpListener, mut door: Door, app: Shared) {
    let router = router::router(&app);
    loop {
        let socket = match listener.accept().await {
            Ok((socket, _)) => socket,
            Err(error) => {
                // Usually a lack of files or memory, which clears as connections end.
                tracing::warn!(%error, "cannot accept a connection");
                sleep(Duration::from_millis(50)).await;
                continue;
            }
        };
        let (standing, seat) = door.let_in().await;
        let connection = Connection {
            app: Arc::clone(&app),
            router: router.clone(),
            standing,
            seat,
        };
        tokio::spawn(connection.serve(socket, door.closing.clone()));
    }
}
