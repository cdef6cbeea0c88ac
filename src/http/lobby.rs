//! A fixed number of seats for connections. When all are taken, the connection that has waited
//! longest with no request under way gives up its own, so that silent ones lock nobody out.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use tokio::sync::{Notify, OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

/// A connection that has waited less than this may have a request on the way, and keeps its seat.
const GRACE: Duration = Duration::from_millis(100);

/// How long to wait for a seat before looking over them again.
pub(super) const GLANCE: Duration = Duration::from_millis(5);

/// Once waiting has been in vain, newcomers do not wait for this long: the clients are all real.
const RESPITE: Duration = Duration::from_secs(1);

pub(super) struct Lobby {
    pub free: Arc<Semaphore>,
    size: usize,
    seats: Vec<Weak<Seat>>,
    patient_from: Instant,
}

impl Lobby {
    pub fn new(size: usize) -> Self {
        Self {
            free: Arc::new(Semaphore::new(size)),
            size,
            seats: Vec::new(),
            patient_from: Instant::now(),
        }
    }

    /// A seat, unless every connection is at work.
    pub async fn enter(&mut self) -> Option<Arc<Seat>> {
        let permit = self.make_room().await?;
        let seat = Arc::new(Seat {
            state: Mutex::new(State {
                requests: 0,
                since: Instant::now(),
            }),
            asked_to_leave: Notify::new(),
            _permit: permit,
        });
        if self.seats.len() > 2 * self.size {
            self.seats.retain(|seat| seat.strong_count() > 0);
        }
        self.seats.push(Arc::downgrade(&seat));
        Some(seat)
    }

    async fn make_room(&mut self) -> Option<OwnedSemaphorePermit> {
        if let Ok(permit) = Arc::clone(&self.free).try_acquire_owned() {
            return Some(permit);
        }
        let start = Instant::now();
        loop {
            let (since, seat) = self.longest_waiting()?;
            if since.elapsed() >= GRACE {
                seat.asked_to_leave.notify_one();
            } else if start < self.patient_from {
                return None;
            } else if start.elapsed() > 2 * GRACE {
                self.patient_from = Instant::now() + RESPITE;
                return None;
            }
            // It holds the permit that is being waited for.
            drop(seat);
            if let Ok(permit) = timeout(GLANCE, Arc::clone(&self.free).acquire_owned()).await {
                return permit.ok();
            }
        }
    }

    fn longest_waiting(&self) -> Option<(Instant, Arc<Seat>)> {
        let taken = self.seats.iter().filter_map(Weak::upgrade);
        let waiting = taken.filter_map(|seat| Some((seat.waiting_since()?, seat)));
        waiting.min_by_key(|(since, _)| *since)
    }
}

pub(super) struct Seat {
    state: Mutex<State>,
    asked_to_leave: Notify,
    _permit: OwnedSemaphorePermit,
}

struct State {
    /// Those under way, from their headers to the last byte of their replies.
    requests: usize,
    since: Instant,
}

impl Seat {
    /// Finishes when the connection is to close, to make room.
    pub async fn given_up(&self) {
        loop {
            self.asked_to_leave.notified().await;
            if self.waiting_since().is_some() {
                return;
            }
        }
    }

    pub fn begin_request(self: &Arc<Self>) -> UnderWay {
        self.state().requests += 1;
        UnderWay(Arc::clone(self))
    }

    fn waiting_since(&self) -> Option<Instant> {
        let state = self.state();
        (state.requests == 0).then_some(state.since)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A request keeps its connection's seat for as long as this lives.
pub(super) struct UnderWay(Arc<Seat>);

impl Drop for UnderWay {
    fn drop(&mut self) {
        let mut state = self.0.state();
        state.requests -= 1;
        state.since = Instant::now();
    }
}
