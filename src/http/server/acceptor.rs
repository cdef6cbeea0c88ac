//! Accepts connections, and gives each a slot.

use std::sync::Arc;
use std::time::Duration;

use hyper_util::service::TowerToHyperService;
use tokio::net::TcpListener;
use tokio::time::sleep;

use super::connection::Connection;
use crate::http::limits::slots::{ConnectionSlots, POLL_INTERVAL, Slot};
use crate::http::{Phase, Shared, router};
use crate::message::RequestFault;
use crate::os::{open_files, socket};

/// Connections over the cap that get one reply. Any more wait in the kernel's backlog.
const OVERFLOW_SLOTS: usize = 64;

/// Room for the open files that are not connections.
const OTHER_FILES: usize = 24;

pub(super) struct Acceptor {
    app: Shared,
    pub within_cap: ConnectionSlots,
    overflow: ConnectionSlots,
}

impl Acceptor {
    /// Lowers the cap to fit the limit on open files, or accepting would fail before any eviction.
    pub fn new(app: Shared) -> Self {
        let wanted = usize::from(app.config.max_connections.get());
        let files = open_files::allow(wanted + OVERFLOW_SLOTS + OTHER_FILES);
        let sockets = files.saturating_sub(OTHER_FILES).max(2);
        let cap = wanted.min(sockets - sockets.div_ceil(8).min(OVERFLOW_SLOTS));
        if cap < wanted {
            tracing::warn!("the limit of {files} open files lowers --max-connections to {cap}");
        }
        Self {
            app,
            within_cap: ConnectionSlots::new(cap),
            overflow: ConnectionSlots::new(sockets - cap),
        }
    }

    pub async fn run(mut self, listener: TcpListener) {
        let router = TowerToHyperService::new(router::router(&self.app));
        loop {
            let accepted = listener.accept().await;
            let accepted =
                accepted.inspect_err(|error| tracing::warn!(%error, "cannot accept a connection"));
            let Ok((stream, peer)) = accepted else {
                // Usually a lack of files or memory, which clears as connections end.
                sleep(Duration::from_millis(50)).await;
                continue;
            };
            socket::tune(&stream);
            let connection = Connection {
                // On `::`, a client of IPv4 has an address such as `::ffff:192.0.2.1`.
                peer: peer.ip().to_canonical(),
                slot: self.find_slot().await,
                app: Arc::clone(&self.app),
                router: router.clone(),
                has_unread_body: Arc::default(),
            };
            tokio::spawn(connection.serve(stream));
        }
    }

    async fn find_slot(&mut self) -> Arc<Slot> {
        loop {
            let refusal = if self.app.phase() == Phase::Closing {
                RequestFault::Stopping
            } else if let Some(slot) = self.within_cap.acquire(None).await {
                return slot;
            } else {
                RequestFault::TooManyConnections
            };
            if let Some(slot) = self.overflow.acquire(Some(refusal)).await {
                return slot;
            }
            sleep(POLL_INTERVAL).await;
        }
    }
}
