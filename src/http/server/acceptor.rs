//! Accepts connections, and gives each a slot.

use std::sync::Arc;
use std::time::Duration;

use tokio::net::TcpListener;
use tokio::sync::watch;
use tokio::time::sleep;

use super::connection::{Admission, Connection};
use super::slots::{ConnectionSlots, POLL_INTERVAL, Slot};
use crate::http::{Shared, router};
use crate::os::open_files;

/// Connections over the cap that are told so at once. Any more wait in the kernel's backlog.
const OVERFLOW_SLOTS: usize = 64;

/// Room for the open files that are not admitted connections.
const OTHER_FILES: usize = 24;

/// Decides how each new connection is let in.
pub(super) struct Acceptor {
    pub cap: usize,
    pub admitted: ConnectionSlots,
    overflow: ConnectionSlots,
    closing: watch::Receiver<bool>,
}

impl Acceptor {
    /// With too few files for the cap, accepting would fail before room could be made.
    pub fn new(wanted: usize, closing: watch::Receiver<bool>) -> Self {
        let files = open_files::allow(wanted + OVERFLOW_SLOTS + OTHER_FILES);
        let sockets = files.saturating_sub(OTHER_FILES).max(2);
        let cap = wanted.min(sockets - sockets.div_ceil(8).min(OVERFLOW_SLOTS));
        if cap < wanted {
            tracing::warn!("the limit of {files} open files lowers --max-connections to {cap}");
        }
        Self {
            cap,
            admitted: ConnectionSlots::new(cap),
            overflow: ConnectionSlots::new(sockets - cap),
            closing,
        }
    }

    async fn admit(&mut self) -> (Admission, Arc<Slot>) {
        loop {
            let admission = if *self.closing.borrow() {
                Admission::TooLate
            } else {
                Admission::OverTheCap
            };
            if admission != Admission::TooLate
                && let Some(slot) = self.admitted.acquire().await
            {
                return (Admission::Admitted, slot);
            }
            if let Some(slot) = self.overflow.acquire().await {
                return (admission, slot);
            }
            sleep(POLL_INTERVAL).await;
        }
    }
}

pub(super) async fn accept(listener: TcpListener, mut acceptor: Acceptor, app: Shared) {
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
        let (admission, slot) = acceptor.admit().await;
        let connection = Connection {
            app: Arc::clone(&app),
            router: router.clone(),
            admission,
            slot,
        };
        tokio::spawn(connection.serve(socket, acceptor.closing.clone()));
    }
}
