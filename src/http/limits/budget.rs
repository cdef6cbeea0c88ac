//! One bound on the memory that uploads and unsent replies hold between them.
//!
//! Bytes are charged as they arrive and not as they are declared, so a stalled client holds nothing.
//! Nothing waits for room, because two half-done uploads could wait for each other.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use prometheus_client::metrics::gauge::Gauge;

use crate::http::error::Error;
use crate::http::metrics::Metrics;
use crate::message::RequestFault;

/// This much of each reservation is not charged, so small requests pass even when the budget is
/// used up. The cap on connections bounds the total.
pub(crate) const FREE_BYTES: usize = 16 << 10;

#[derive(Clone)]
pub(crate) struct Budget {
    capacity: i64,
    /// The lock makes the check and the addition atomic.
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

    pub fn empty_reservation(&self) -> Reservation {
        Reservation {
            budget: self.clone(),
            charged: 0,
        }
    }

    pub fn reserve(&self, bytes: usize) -> Result<Reservation, Error> {
        let mut reservation = self.empty_reservation();
        reservation.grow_to(bytes)?;
        Ok(reservation)
    }
}

/// A share of the budget, returned when dropped.
pub(crate) struct Reservation {
    budget: Budget,
    charged: i64,
}

impl Reservation {
    pub fn grow_to(&mut self, bytes: usize) -> Result<(), Error> {
        let more = bytes.saturating_sub(FREE_BYTES) as i64 - self.charged;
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

impl Drop for Reservation {
    fn drop(&mut self) {
        if self.charged > 0 {
            self.budget.held().dec_by(self.charged);
        }
    }
}

/// Bytes that keep `guard` alive until their last clone is dropped, which may be hyper's.
pub(crate) fn with_guard(
    bytes: impl AsRef<[u8]> + Send + 'static,
    guard: impl Send + 'static,
) -> Bytes {
    struct Guarded<B, L> {
        bytes: B,
        _guard: L,
    }
    impl<B: AsRef<[u8]>, L> AsRef<[u8]> for Guarded<B, L> {
        fn as_ref(&self) -> &[u8] {
            self.bytes.as_ref()
        }
    }
    Bytes::from_owner(Guarded {
        bytes,
        _guard: guard,
    })
}
