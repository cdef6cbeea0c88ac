//! The bounded way onto tokio's blocking threads. All work on a body or a route goes through it.

use std::io;
use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use prometheus_client::metrics::gauge::Gauge;
use tokio::runtime::{Builder, Runtime};
use tokio::sync::Semaphore;
use tracing::Span;

use super::error::Error;
use super::metrics::{Counted, Metrics};

/// A runtime that runs at most `workers` blocking jobs at once, and queues the rest in order.
///
/// Bounding the threads, and not each job with a permit, lets a thread go from one job to the next
/// without sleeping, which is most of what a small request costs.
pub(super) fn runtime(workers: usize) -> io::Result<Runtime> {
    Builder::new_multi_thread()
        .max_blocking_threads(workers)
        .enable_all()
        .build()
}

#[derive(Clone)]
pub(super) struct Pool {
    /// A job's working memory is a few times its input. So the inputs of the jobs under way may add
    /// up to one largest body, however many cores there are. A permit is one KiB of that.
    room: Arc<Semaphore>,
    patience: Duration,
    waiting: Gauge,
    running: Gauge,
    most: u32,
}

impl Pool {
    pub fn new(patience: Duration, max_body: usize, metrics: &Metrics) -> Self {
        let most = (max_body >> 10).min(1 << 28) as u32;
        Self {
            room: Arc::new(Semaphore::new(most as usize)),
            // Even an idle thread takes a moment to wake.
            patience: patience.max(Duration::from_millis(10)),
            waiting: metrics.queue_depth.clone(),
            running: metrics.jobs_running.clone(),
            most,
        }
    }

    /// Runs a job on `bytes` of input, or refuses it if it cannot start in time.
    pub async fn run<T: Send + 'static>(
        &self,
        bytes: usize,
        job: impl FnOnce() -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.start(bytes, self.patience, job).await?
    }

    /// Runs the next piece of a reply that has begun, and so can no longer be refused.
    pub async fn resume<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Error> {
        self.start(0, Duration::MAX, job).await
    }

    async fn start<T: Send + 'static>(
        &self,
        bytes: usize,
        patience: Duration,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Error> {
        let (waiting, mut deadline) = (
            Counted::new(&self.waiting),
            pin!(tokio::time::sleep(patience)),
        );
        // From this size up, an instance may be ordered through a table of 2 MiB.
        let bytes = if bytes > 48 << 10 {
            bytes.max(1 << 20)
        } else {
            bytes
        };
        let room = tokio::select! {
            biased;
            room = Arc::clone(&self.room).acquire_many_owned((bytes >> 10).min(self.most as usize) as u32) => room,
            () = &mut deadline => return Err(Error::QueueFull),
        };
        // The queue holds the job only weakly. When the client leaves, hyper drops this future,
        // and with it a job that has not started. One that has started owns its room.
        let queued = Arc::new(Mutex::new(Some((job, room, waiting))));
        let (claim, span, running) = (
            Arc::downgrade(&queued),
            Span::current(),
            self.running.clone(),
        );
        let mut task = tokio::task::spawn_blocking(move || {
            let (job, _room, waiting) = claim.upgrade()?.lock().ok()?.take()?;
            drop(waiting);
            let _running = Counted::new(&running);
            Some(span.in_scope(job))
        });
        let finished = tokio::select! {
            biased;
            finished = &mut task => finished,
            () = deadline => {
                if queued.lock().is_ok_and(|mut job| job.take().is_some()) {
                    return Err(Error::QueueFull);
                }
                task.await
            }
        };
        finished.ok().flatten().ok_or(Error::Panic)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use futures_util::FutureExt;

    use super::*;

    fn with_pool(workers: usize, test: impl AsyncFnOnce(Pool)) {
        let pool = Pool::new(Duration::from_millis(200), 1000 << 20, &Metrics::new());
        runtime(workers).unwrap().block_on(test(pool));
    }

    /// Starts a job that runs until the returned sender is dropped, and abandons its request.
    fn occupy(pool: &Pool, bytes: usize) -> mpsc::Sender<()> {
        let ((release, released), (start, started)) = (mpsc::channel(), mpsc::channel());
        let mut request = pin!(pool.run(bytes, move || Ok((start.send(()), released.recv()))));
        assert!(request.as_mut().now_or_never().is_none());
        started.recv().unwrap();
        release
    }

    #[test]
    fn a_job_keeps_its_worker_after_its_client_has_gone() {
        with_pool(1, async |pool| {
            let release = occupy(&pool, 0);
            assert!(matches!(
                pool.run(0, || Ok(())).await,
                Err(Error::QueueFull)
            ));
            drop(release);
            assert_eq!(pool.resume(|| 7).await.unwrap(), 7);
        });
    }

    #[test]
    fn a_waiting_job_is_dropped_with_its_client() {
        with_pool(1, async |pool| {
            let _release = occupy(&pool, 0);
            let (ran, log) = mpsc::channel();
            assert!(pool.resume(move || ran.send(())).now_or_never().is_none());
            assert_eq!(log.try_recv(), Err(mpsc::TryRecvError::Disconnected));
            assert_eq!((pool.waiting.get(), pool.running.get()), (0, 1));
        });
    }

    #[test]
    fn a_job_that_started_in_time_may_run_past_the_deadline() {
        with_pool(1, async |pool| {
            let slow = || {
                std::thread::sleep(Duration::from_millis(300));
                Ok(7)
            };
            assert_eq!(pool.run(0, slow).await.unwrap(), 7);
        });
    }

    #[test]
    fn inputs_under_way_add_up_to_one_largest_body() {
        with_pool(4, async |pool| {
            let _release = occupy(&pool, 750 << 20);
            assert!(matches!(
                pool.run(251 << 20, || Ok(())).await,
                Err(Error::QueueFull)
            ));
            assert!(pool.run(250 << 20, || Ok(())).await.is_ok());
        });
    }
}
