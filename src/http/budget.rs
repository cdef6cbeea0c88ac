//! One bound on the memory that uploads and unsent replies hold between them.
//!
//! Bytes are charged as they arrive and not as they are declared, so a stalled client holds nothing.
//! Nothing waits for room, because two half-done uploads could wait for each other.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use prometheus_client::metrics::gauge::Gauge;

use super::error::Error;
use super::metrics::Metrics;
use crate::message::RequestFault;

/// Each lease has this much free of charge, so small requests pass even when the budget is spent.
/// The cap on connections bounds the total.
pub(super) const FREE: usize = 16 << 10;

#[derive(Clone)]
pub(super) struct Budget {
    capacity: i64,
    /// The lock makes looking and adding one step.
    held: Arc<Mutex<Gauge>>,
}

impl Budget {
    pub fn new(capacity: usize, metrics: &Metrics) -> Self {
        Self {
            capacity: capacity.try_into().unwrap_or(i64::MAX),
            held: Arc::new(Mutex::new(metrics.buffered_bytes.clone())),
        }
    }

    fn held(&self) -> MutexGuard<'_, Gauge> {
        self.held.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn empty_lease(&self) -> Lease {
        Lease {
            budget: self.clone(),
            charged: 0,
        }
    }

    pub fn lease(&self, bytes: usize) -> Result<Lease, Error> {
        let mut lease = self.empty_lease();
        lease.grow_to(bytes)?;
        Ok(lease)
    }
}

/// A share of the budget, returned when dropped.
pub(super) struct Lease {
    budget: Budget,
    charged: i64,
}

impl Lease {
    pub fn grow_to(&mut self, bytes: usize) -> Result<(), Error> {
        let more = bytes.saturating_sub(FREE) as i64 - self.charged;
        if more == 0 {
            return Ok(());
        }
        let held = self.budget.held();
        if held.get() + more > self.budget.capacity {
            return Err(RequestFault::MemoryFull.into());
        }
        held.inc_by(more);
        self.charged += more;
        Ok(())
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        if self.charged > 0 {
            self.budget.held().dec_by(self.charged);
        }
    }
}

/// Bytes that keep `lease` for as long as anything, hyper included, holds them.
pub(super) fn leased(
    bytes: impl AsRef<[u8]> + Send + 'static,
    lease: impl Send + 'static,
) -> Bytes {
    struct Leased<B, L> {
        bytes: B,
        _lease: L,
    }
    impl<B: AsRef<[u8]>, L> AsRef<[u8]> for Leased<B, L> {
        fn as_ref(&self) -> &[u8] {
            self.bytes.as_ref()
        }
    }
    Bytes::from_owner(Leased {
        bytes,
        _lease: lease,
    })
}
