//! One bound on the memory that uploads, unsent replies and the cache hold between them.
//!
//! Bytes are charged as they arrive and not as they are declared, so a stalled client holds nothing.
//! Nothing waits for room, because two half-done uploads could wait for each other.
//! The cache gives way as soon as anything needs its room.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use prometheus_client::metrics::gauge::Gauge;

use super::cache::Cache;
use super::guard::with_guard;
use crate::http::error::Error;
use crate::http::metrics::Metrics;
use crate::message::RequestFault;
use crate::os::heap;

/// This much of each reservation is not charged, so small requests pass even when the budget is
/// used up. The cap on connections bounds the total.
pub(crate) const FREE_BYTES: usize = 16 << 10;

#[derive(Clone)]
pub(crate) struct Budget {
    capacity: i64,
    /// The lock makes the check and the addition atomic.
    held: Arc<Mutex<Gauge>>,
    cache: Arc<Cache>,
}

impl Budget {
    pub fn new(capacity: usize, cache: &Arc<Cache>, metrics: &Metrics) -> Self {
        Self {
            capacity: capacity.try_into().unwrap_or(i64::MAX),
            held: Arc::new(Mutex::new(metrics.buffered_bytes.clone())),
            cache: Arc::clone(cache),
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
        reservation.resize(bytes)?;
        Ok(reservation)
    }

    /// A copy for the cache. It is off the heap, so that evicting it returns its memory to the system.
    pub fn copy(&self, bytes: &[u8]) -> Result<Bytes, Error> {
        let reservation = self.reserve(bytes.len())?;
        let mut copy = heap::huge_pages(bytes.len()).map_err(|_| RequestFault::MemoryFull)?;
        copy.copy_from_slice(bytes);
        Ok(with_guard(copy, reservation))
    }

    fn try_charge(&self, bytes: i64) -> bool {
        let held = self.held();
        let has_room = held.get() + bytes <= self.capacity;
        if has_room {
            held.inc_by(bytes);
        }
        has_room
    }
}

/// A share of the budget, returned when dropped.
pub(crate) struct Reservation {
    budget: Budget,
    charged: i64,
}

impl Reservation {
    pub fn resize(&mut self, bytes: usize) -> Result<(), Error> {
        let more = bytes.saturating_sub(FREE_BYTES) as i64 - self.charged;
        if more == 0 {
            return Ok(());
        }
        while !self.budget.try_charge(more) {
            if !self.budget.cache.evict() {
                return Err(RequestFault::MemoryFull.into());
            }
        }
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
