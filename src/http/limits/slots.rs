//! A fixed number of slots for connections. When all are taken, a connection that is not working
//! is closed to make room, so that clients with no token lock nobody out.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use tokio::sync::{Notify, OwnedSemaphorePermit, Semaphore};
use tokio::time::{Instant, timeout};

use crate::message::RequestFault;

/// A connection that has been idle for less than this may have a request on the way.
pub(crate) const IDLE_GRACE: Duration = Duration::from_millis(100);

/// How long a connection may keep its slot in [`State::LowPriority`].
pub(crate) const LOW_PRIORITY_GRACE: Duration = Duration::from_secs(2);

/// How long to wait for a slot before checking the connections again.
pub(crate) const POLL_INTERVAL: Duration = Duration::from_millis(5);

/// After a wait for a slot fails, new connections are refused at once for this long.
const NO_WAIT_PERIOD: Duration = Duration::from_secs(1);

/// What a connection is doing, and since when. They are evicted in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    /// Serving something that needs no token, or discarding a refused upload.
    LowPriority(Instant),
    Idle(Instant),
    /// Serving a request to `/v1` that was admitted.
    Working,
}

impl State {
    fn is_evictable(self) -> bool {
        match self {
            Self::LowPriority(since) => since.elapsed() >= LOW_PRIORITY_GRACE,
            Self::Idle(since) => since.elapsed() >= IDLE_GRACE,
            Self::Working => false,
        }
    }
}

pub(crate) struct ConnectionSlots {
    pub free: Arc<Semaphore>,
    pub size: usize,
    slots: Vec<Weak<Slot>>,
    no_wait_until: Instant,
}

impl ConnectionSlots {
    pub fn new(size: usize) -> Self {
        let free = Arc::new(Semaphore::new(size));
        Self {
            free,
            size,
            slots: Vec::new(),
            no_wait_until: Instant::now(),
        }
    }

    pub async fn acquire(&mut self, refusal: Option<RequestFault>) -> Option<Arc<Slot>> {
        let slot = Arc::new(Slot {
            permit: self.make_room().await?,
            refusal,
            activity: Mutex::new((State::Idle(Instant::now()), 0)),
            evict: Notify::new(),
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
        while self.evict_one() || start >= self.no_wait_until {
            if let Ok(permit) = timeout(POLL_INTERVAL, Arc::clone(&self.free).acquire_owned()).await
            {
                return permit.ok();
            }
            if start.elapsed() > 2 * IDLE_GRACE {
                self.no_wait_until = Instant::now() + NO_WAIT_PERIOD;
            }
        }
        None
    }

    fn evict_one(&self) -> bool {
        let slots = self.slots.iter().filter_map(Weak::upgrade);
        let evictable = slots.filter(|slot| slot.state().is_evictable());
        let first = evictable.min_by_key(|slot| slot.state());
        first.inspect(|slot| slot.evict.notify_one()).is_some()
    }
}

pub(crate) struct Slot {
    /// What a request to `/v1` gets, if the connection came over the cap or too late.
    pub refusal: Option<RequestFault>,
    /// The state, and the number of live [`ActiveRequest`]s.
    activity: Mutex<(State, usize)>,
    evict: Notify,
    permit: OwnedSemaphorePermit,
}

impl Slot {
    /// Finishes when the connection must close to make room.
    pub async fn evicted(&self) {
        self.evict.notified().await;
        while !self.state().is_evictable() {
            self.evict.notified().await;
        }
    }

    pub fn begin_request(self: &Arc<Self>) -> ActiveRequest {
        let (state, requests) = &mut *self.activity();
        *requests += 1;
        if matches!(state, State::Idle(_)) {
            *state = State::LowPriority(Instant::now());
        }
        ActiveRequest(Arc::clone(self))
    }

    /// Keeps the connection from eviction until its request ends.
    pub fn begin_work(&self) {
        self.activity().0 = State::Working;
    }

    /// Whether its reply should close it: all slots are taken, and the request was not admitted.
    /// A busy client is never idle for long enough to be evicted.
    pub fn must_make_room(&self) -> bool {
        self.permit.semaphore().available_permits() == 0 && self.state() != State::Working
    }

    fn state(&self) -> State {
        self.activity().0
    }

    fn activity(&self) -> MutexGuard<'_, (State, usize)> {
        self.activity.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A request, from its headers to the last byte of its reply. Pipelined ones overlap.
pub(crate) struct ActiveRequest(Arc<Slot>);

impl Drop for ActiveRequest {
    fn drop(&mut self) {
        let (state, requests) = &mut *self.0.activity();
        *requests -= 1;
        if *requests == 0 {
            *state = State::Idle(Instant::now());
        }
    }
}
