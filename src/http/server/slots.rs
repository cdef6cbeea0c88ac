//! A fixed number of slots for connections. When all are taken, the connection that has waited
//! longest with no request under way is closed, so that silent ones lock nobody out.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use tokio::sync::{Notify, OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

/// A connection that has waited less than this may have a request on the way, and keeps its slot.
const GRACE: Duration = Duration::from_millis(100);

/// How long to wait for a slot before checking the connections again.
pub(super) const POLL_INTERVAL: Duration = Duration::from_millis(5);

/// After a wait for a slot fails, new connections are refused at once for this long.
const NO_WAIT_PERIOD: Duration = Duration::from_secs(1);

pub(super) struct ConnectionSlots {
    pub free: Arc<Semaphore>,
    size: usize,
    slots: Vec<Weak<Slot>>,
    no_wait_until: Instant,
}

impl ConnectionSlots {
    pub fn new(size: usize) -> Self {
        Self {
            free: Arc::new(Semaphore::new(size)),
            size,
            slots: Vec::new(),
            no_wait_until: Instant::now(),
        }
    }

    /// A slot, unless every connection is at work.
    pub async fn acquire(&mut self) -> Option<Arc<Slot>> {
        let permit = self.make_room().await?;
        let slot = Arc::new(Slot {
            state: Mutex::new(State {
                requests: 0,
                since: Instant::now(),
            }),
            evict: Notify::new(),
            _permit: permit,
        });
        if self.slots.len() > 2 * self.size {
            self.slots.retain(|slot| slot.strong_count() > 0);
        }
        self.slots.push(Arc::downgrade(&slot));
        Some(slot)
    }

    async fn make_room(&mut self) -> Option<OwnedSemaphorePermit> {
        if let Ok(permit) = Arc::clone(&self.free).try_acquire_owned() {
            return Some(permit);
        }
        let start = Instant::now();
        loop {
            let (since, slot) = self.longest_waiting()?;
            if since.elapsed() >= GRACE {
                slot.evict.notify_one();
            } else if start < self.no_wait_until {
                return None;
            } else if start.elapsed() > 2 * GRACE {
                self.no_wait_until = Instant::now() + NO_WAIT_PERIOD;
                return None;
            }
            // It holds the permit that is being waited for.
            drop(slot);
            if let Ok(permit) = timeout(POLL_INTERVAL, Arc::clone(&self.free).acquire_owned()).await
            {
                return permit.ok();
            }
        }
    }

    fn longest_waiting(&self) -> Option<(Instant, Arc<Slot>)> {
        let taken = self.slots.iter().filter_map(Weak::upgrade);
        let waiting = taken.filter_map(|slot| Some((slot.waiting_since()?, slot)));
        waiting.min_by_key(|(since, _)| *since)
    }
}

pub(super) struct Slot {
    state: Mutex<State>,
    evict: Notify,
    _permit: OwnedSemaphorePermit,
}

struct State {
    /// Those under way, from their headers to the last byte of their replies.
    requests: usize,
    since: Instant,
}

impl Slot {
    /// Finishes when the connection is to close, to make room.
    pub async fn evicted(&self) {
        loop {
            self.evict.notified().await;
            if self.waiting_since().is_some() {
                return;
            }
        }
    }

    pub fn begin_request(self: &Arc<Self>) -> ActiveRequest {
        self.state().requests += 1;
        ActiveRequest(Arc::clone(self))
    }

    fn waiting_since(&self) -> Option<Instant> {
        let state = self.state();
        (state.requests == 0).then_some(state.since)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A request keeps its connection's slot for as long as this lives.
pub(super) struct ActiveRequest(Arc<Slot>);

impl Drop for ActiveRequest {
    fn drop(&mut self) {
        let mut state = self.0.state();
        state.requests -= 1;
        state.since = Instant::now();
    }
}
