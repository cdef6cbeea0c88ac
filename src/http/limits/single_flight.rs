//! Work that many requests need at once is done once. Those that wait for it hold no thread.

use std::sync::{Mutex, PoisonError};

use futures_util::FutureExt;
use futures_util::future::{BoxFuture, Shared, WeakShared};

pub(super) struct SingleFlight<T>(Mutex<Option<WeakShared<BoxFuture<'static, T>>>>);

impl<T: Clone> SingleFlight<T> {
    pub fn new() -> Self {
        Self(Mutex::new(None))
    }

    /// The result of the work that is under way, or else of this `work`. Whoever waits drives it,
    /// so it does not depend on the request that began it.
    pub fn join(
        &self,
        work: impl Future<Output = T> + Send + 'static,
    ) -> Shared<BoxFuture<'static, T>> {
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let under_way = last.as_ref().and_then(WeakShared::upgrade);
        let under_way = under_way.filter(|flight| flight.peek().is_none());
        let flight = under_way.unwrap_or_else(|| work.boxed().shared());
        *last = flight.downgrade();
        flight
    }
}

#[cfg(test)]
mod tests {
    use tokio::sync::oneshot;

    use super::*;

    #[test]
    fn work_is_shared_while_it_lasts_even_if_its_first_request_leaves() {
        let flights = SingleFlight::new();
        let (finish, finished) = oneshot::channel();
        let first = flights.join(async { finished.await.unwrap() });
        let [second, third] = [2, 3].map(|own| flights.join(async move { own }));
        assert_eq!(first.now_or_never(), None);
        finish.send(1).unwrap();
        assert_eq!(second.now_or_never(), Some(1));
        assert_eq!(flights.join(async { 4 }).now_or_never(), Some(4));
        assert_eq!(third.now_or_never(), Some(1));
    }
}
