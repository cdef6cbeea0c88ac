//! The service. A request passes through these in order:
//!
//! 1. [`server`] accepts its connection.
//! 2. [`middleware`] logs it and checks its token, and [`router`] picks its handler.
//! 3. [`extract`] reads its query and body.
//! 4. One of the [`handlers`] does the work, within the [`limits`] on threads and memory.
//!
//! The server and the middleware share each connection's state through [`limits::slots`].

mod config;
mod error;
mod extract;
mod handlers;
mod limits;
mod metrics;
mod middleware;
mod router;
mod server;
mod web;

use std::sync::Arc;

pub(crate) use config::Config;
#[cfg(any(test, fuzzing))]
pub(crate) use extract::multipart;
use limits::{budget, generator, pool};
pub(crate) use server::{Listen, serve};

use tokio::sync::watch;

use crate::judge::Suite;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// What every request shares.
struct App {
    config: Config,
    pool: pool::Pool,
    budget: budget::Budget,
    generator: generator::Generator,
    metrics: metrics::Metrics,
    suite: Suite,
    phase: watch::Sender<Phase>,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Serving,
    /// After the signal: `/readyz` fails, and every reply closes its connection.
    Stopping,
    /// After the shutdown delay: idle connections are closed, and new ones are refused.
    Closing,
}

type Shared = Arc<App>;

impl App {
    fn new(config: Config, suite: Suite) -> Shared {
        let metrics = metrics::Metrics::new(&suite);
        Arc::new(Self {
            pool: pool::Pool::new(config.queue_timeout, config.max_body, &metrics),
            budget: budget::Budget::new(config.max_buffered, metrics.buffered_bytes.clone()),
            phase: watch::Sender::new(Phase::Serving),
            generator: generator::Generator::new(),
            metrics,
            config,
            suite,
        })
    }

    fn phase(&self) -> Phase {
        *self.phase.borrow()
    }
}
