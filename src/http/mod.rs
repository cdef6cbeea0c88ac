//! The service. A request goes [`server`] → [`connection`] → [`router`] → [`upload`] → a handler,
//! whose work runs in the [`pool`], and leaves through [`reply`]. The [`lobby`] bounds the
//! connections, and the [`budget`] their memory.

mod accept;
mod asset;
mod budget;
mod buffer;
mod config;
mod connection;
mod cors;
mod error;
mod gate;
mod handlers;
mod language;
mod listen;
mod lobby;
mod metrics;
mod multipart;
mod observe;
mod openapi;
mod page;
mod pool;
mod query;
mod reply;
mod router;
mod server;
mod upload;
mod viewer;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub(crate) use config::Config;
pub(crate) use listen::Listen;
pub(crate) use server::serve;

use crate::judge::Suite;

/// What every request shares.
struct App {
    config: Config,
    pool: pool::Pool,
    budget: budget::Budget,
    metrics: metrics::Metrics,
    suite: Suite,
    stopping: AtomicBool,
}

type Shared = Arc<App>;

impl App {
    fn new(config: Config, suite: Suite) -> Shared {
        let metrics = metrics::Metrics::new();
        Arc::new(Self {
            pool: pool::Pool::new(config.queue_timeout, config.max_body, &metrics),
            budget: budget::Budget::new(config.max_buffered, &metrics),
            stopping: AtomicBool::new(false),
            metrics,
            config,
            suite,
        })
    }
}
