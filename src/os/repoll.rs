//! A fast path for a task that wakes itself, as hyper does for each chunk of a body.
//!
//! tokio answers such a wake by waking another thread, which costs more than the chunk does.

use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::task::{Context, Poll, Wake, Waker};

use futures_util::task::AtomicWaker;

/// After this many polls in a row, other tasks get a turn.
const MAX_POLLS: usize = 16;

#[derive(Default)]
struct Wakeup {
    is_woken: AtomicBool,
    /// Empty while the future is being polled.
    task: AtomicWaker,
}

impl Wake for Wakeup {
    fn wake(self: Arc<Self>) {
        self.is_woken.store(true, SeqCst);
        self.task.wake();
    }
}

/// Runs a future, and polls it again at once if it is woken during a poll.
pub(crate) async fn repoll<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    let wakeup = Arc::new(Wakeup::default());
    let waker = Waker::from(Arc::clone(&wakeup));
    poll_fn(|task| {
        for _ in 0..MAX_POLLS {
            wakeup.task.take();
            wakeup.is_woken.store(false, SeqCst);
            let poll = future.as_mut().poll(&mut Context::from_waker(&waker));
            wakeup.task.register(task.waker());
            if poll.is_ready() || !wakeup.is_woken.load(SeqCst) {
                return poll;
            }
        }
        task.waker().wake_by_ref();
        Poll::Pending
    })
    .await
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn no_wake_is_lost_from_the_future_itself_or_from_another_thread() {
        let mut polls = 0;
        let future = poll_fn(|context| {
            polls += 1;
            let waker = context.waker().clone();
            match polls {
                1000 => return Poll::Ready(polls),
                ..100 => waker.wake(),
                _ => drop(std::thread::spawn(|| waker.wake())),
            }
            Poll::Pending
        });
        assert_eq!(repoll(future).await, 1000);
    }
}
