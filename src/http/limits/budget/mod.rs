//! One bound on the memory that uploads, unsent replies and kept tests hold between them.
//!
//! Bytes are charged as they arrive and not as they are declared, so a stalled client holds nothing.
//! Nothing waits for room, because two half-done uploads could wait for each other.
//! One lock covers the count and the cache, so a reservation fails only if what is in use leaves no room.

mod cache;

use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use cache::Cache;
use prometheus_client::metrics::gauge::Gauge;

use crate::message::RequestFault;
use crate::os::heap;

/// This much of each reservation is not charged, so small requests pass even when the budget is
/// used up. The cap on connections bounds the total.
pub(crate) const FREE_BYTES: usize = 16 << 10;

#[derive(Clone)]
pub(crate) struct Budget(Arc<Mutex<Ledger>>);

struct Ledger {
    capacity: usize,
    /// By the reservations and the cache together.
    held: usize,
    cache: Cache,
    gauge: Gauge,
}

impl Budget {
    /// `gauge` shows the bytes that are held.
    pub fn new(capacity: usize, gauge: Gauge) -> Self {
        Self(Arc::new(Mutex::new(Ledger {
            capacity,
            held: 0,
            cache: Cache::default(),
            gauge,
        })))
    }

    pub fn empty_reservation(&self) -> Reservation {
        Reservation {
            budget: self.clone(),
            charged: 0,
        }
    }

    pub fn reserve(&self, bytes: usize) -> Result<Reservation, RequestFault> {
        let mut reservation = self.empty_reservation();
        reservation.resize(bytes)?;
        Ok(reservation)
    }

    /// Puts a copy in the cache. It is off the heap, so that evicting it returns its memory to the system.
    pub fn keep(&self, key: usize, bytes: &[u8]) -> Result<Bytes, RequestFault> {
        let mut reservation = self.reserve(bytes.len())?;
        let mut copy = heap::huge_pages(bytes.len()).map_err(|_| RequestFault::MemoryFull)?;
        copy.copy_from_slice(bytes);
        let mut ledger = self.ledger();
        let charged = mem::take(&mut reservation.charged);
        match ledger.cache.get(key) {
            Some(kept) => ledger.recharge(charged, 0).map(|()| kept),
            None => Ok(ledger.cache.insert(key, copy, charged)),
        }
    }

    pub fn kept(&self, key: usize) -> Option<Bytes> {
        self.ledger().cache.get(key)
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Ledger {
    /// Replaces one charge with another. The cache gives way as far as that needs, or not at all.
    fn recharge(&mut self, old: usize, new: usize) -> Result<(), RequestFault> {
        if new > self.capacity {
            let (needed, limit) = (new, self.capacity);
            return Err(RequestFault::NeverFits { needed, limit });
        }
        let wanted = self.held - old + new;
        let excess = wanted.saturating_sub(self.capacity);
        let freed = self.cache.evict(excess).ok_or(RequestFault::MemoryFull)?;
        self.held = wanted - freed;
        self.gauge.set(self.held as i64);
        Ok(())
    }
}

/// A share of the budget, returned when dropped.
pub(crate) struct Reservation {
    budget: Budget,
    charged: usize,
}

impl Reservation {
    pub fn resize(&mut self, bytes: usize) -> Result<(), RequestFault> {
        let charge = bytes.saturating_sub(FREE_BYTES);
        if charge != self.charged {
            self.budget.ledger().recharge(self.charged, charge)?;
            self.charged = charge;
        }
        Ok(())
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.resize(0).expect("less always fits");
    }
}

#[cfg(test)]
mod tests;
