//! Listening, accepting connections, and shutting down gracefully.

mod acceptor;
mod connection;
mod listen;

use std::future::pending;
use std::net::SocketAddr;
use std::sync::Arc;

use acceptor::Acceptor;
use futures_util::FutureExt;
pub(crate) use listen::Listen;
use tokio::time::{sleep, timeout};

use super::limits::{generator, runtime};
use super::{App, Config, Phase, Shared, VERSION};
use crate::judge::Suite;
use crate::message::CommandError;
use crate::os::{signals, socket};
use crate::problem::LARGEST_TEXT;

/// Serves until a signal asks it to stop.
pub(crate) fn serve(config: Config, suite: Suite) -> Result<(), CommandError> {
    let config = config.resolve()?;
    let runtime = runtime::start(config.workers()).map_err(CommandError::CannotStart)?;
    let app = App::new(config, suite);
    let result = runtime.block_on(async {
        // The keys come first, so that no request is ahead of them for the memory.
        tokio::select! {
            biased;
            never = generator::make_keys(&app).then(|()| pending()) => never,
            result = run(Arc::clone(&app)) => result,
        }
    });
    // A job that outlasts the shutdown timeout must not hold up the exit.
    runtime.shutdown_background();
    result
}

async fn run(app: Shared) -> Result<(), CommandError> {
    let terminated = signals::termination().map_err(CommandError::CannotStart)?;
    let address = app.config.listen.address()?;
    let is_open = app.config.token.is_none() && !address.ip().to_canonical().is_loopback();
    if is_open && !app.suite.is_public() && !app.config.allow_no_token {
        return Err(CommandError::SecretSeedNeedsToken(address));
    }
    let cannot_listen = |error| CommandError::CannotListen { address, error };
    let listener = socket::listen(address).map_err(cannot_listen)?;
    announce(listener.local_addr().map_err(cannot_listen)?, is_open, &app);

    let acceptor = Acceptor::new(Arc::clone(&app));
    let slots = &acceptor.within_cap;
    let all_closed = Arc::clone(&slots.free).acquire_many_owned(slots.size as u32);
    tokio::select! {
        _ = tokio::spawn(acceptor.run(listener)) => return Err(CommandError::StoppedAccepting),
        () = terminated => tracing::info!("shutting down"),
    }
    app.phase.send_replace(Phase::Stopping);
    sleep(app.config.shutdown_delay).await;
    app.phase.send_replace(Phase::Closing);
    let closed = timeout(app.config.shutdown_timeout, all_closed).await;
    if closed.is_err() {
        tracing::warn!("closing the connections that did not finish in time");
    }
    Ok(())
}

fn announce(address: SocketAddr, is_open: bool, App { config, suite, .. }: &App) {
    tracing::info!(
        version = VERSION,
        edition = suite.edition.number(),
        fingerprint = suite.fingerprint,
        public_seed = suite.is_public(),
        has_token = config.token.is_some(),
        "starting"
    );
    match config.token {
        Some(_) if suite.is_public() => tracing::warn!(
            "there is a token, but the seed is the public one: anyone can compute the answers; set VIAL_SEED"
        ),
        None if is_open => tracing::warn!(
            "listening beyond loopback with no token: whoever can connect gets the answers; set VIAL_TOKEN"
        ),
        None if !suite.is_public() => tracing::warn!(
            "the seed is secret, but there is no token: whoever can connect, through a proxy too, gets the answers; set VIAL_TOKEN"
        ),
        _ => {}
    }
    if config.max_buffered < LARGEST_TEXT {
        tracing::warn!(
            "--max-buffered is under {LARGEST_TEXT} bytes, so the largest tests may never be served; raise it to 4MiB or more"
        );
    }
    let local = Listen::local(address);
    let token = match config.token {
        Some(_) => r#" -H "Authorization: Bearer $VIAL_TOKEN""#,
        None => "",
    };
    tracing::info!("listening on http://{address}");
    tracing::info!(
        "try: curl{token} --data-binary '9 4 1 1 A 0 10 A 30 a' 'http://{local}/v1/solve?route=true'"
    );
}
