//! A bounded pool of tokio's blocking threads. All work on a body runs here.

use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use prometheus_client::metrics::gauge::Gauge;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{Instant, sleep_until};
use tracing::Span;

use crate::http::error::Error;
use crate::http::metrics::{GaugeGuard, Metrics};
use crate::message::RequestFault;

#[derive(Clone)]
pub(crate) struct Pool {
    /// A job's working memory is a few times its input. So the inputs of the jobs under way may add
    /// up to one largest body, however many cores there are. A permit is one KiB of that.
    permits: Arc<Semaphore>,
    queue_timeout: Duration,
    waiting: Gauge,
    running: Gauge,
    all_permits: usize,
}

impl Pool {
    pub fn new(queue_timeout: Duration, max_body: usize, metrics: &Metrics) -> Self {
        let all_permits = (max_body >> 10).min(1 << 28);
        Self {
            permits: Arc::new(Semaphore::new(all_permits)),
            // Even an idle thread takes a moment to wake.
            queue_timeout: queue_timeout.max(Duration::from_millis(10)),
            waiting: metrics.queue_depth.clone(),
            running: metrics.jobs_running.clone(),
            all_permits,
        }
    }

    /// For a request that begins to wait now.
    pub fn deadline(&self) -> Instant {
        Instant::now() + self.queue_timeout
    }

    /// Runs a job on `bytes` of input, or refuses it if it cannot start in time.
    pub async fn run<T: Send + 'static>(
        &self,
        bytes: usize,
        job: impl FnOnce() -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.run_by(self.deadline(), bytes, job).await
    }

    pub async fn run_by<T: Send + 'static>(
        &self,
        deadline: Instant,
        bytes: usize,
        job: impl FnOnce() -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let waiting = GaugeGuard::new(&self.waiting);
        let mut deadline = pin!(sleep_until(deadline));
        let permits = tokio::select! {
            biased;
            permits = self.permits_for(bytes) => permits,
            () = &mut deadline => return Err(RequestFault::QueueFull.into()),
        };
        // Whichever comes first takes the job: a worker, or the deadline.
        let queued = Arc::new(Mutex::new(Some(Queued {
            job,
            permits,
            waiting,
        })));
        let claim = Arc::clone(&queued);
        let span = Span::current();
        let running = self.running.clone();
        let mut task = tokio::task::spawn_blocking(move || {
            let Queued {
                job,
                permits: _permits,
                waiting,
            } = claim.lock().ok()?.take()?;
            drop(waiting);
            let _running = GaugeGuard::new(&running);
            Some(span.in_scope(job))
        });
        let finished = tokio::select! {
            biased;
            finished = &mut task => finished,
            () = deadline => {
                let had_not_started = queued.lock().is_ok_and(|mut job| job.take().is_some());
                if had_not_started {
                    return Err(RequestFault::QueueFull.into());
                }
                task.await
            }
        };
        match finished {
            Ok(Some(result)) => result,
            _ => Err(RequestFault::Panic.into()),
        }
    }

    pub async fn permits_for(&self, mut bytes: usize) -> OwnedSemaphorePermit {
        // From this size up, an instance may be ordered through a table of 2 MiB.
        if bytes > 48 << 10 {
            bytes = bytes.max(1 << 20);
        }
        let permits = (bytes >> 10).min(self.all_permits) as u32;
        let permits = Arc::clone(&self.permits).acquire_many_owned(permits).await;
        permits.expect("the semaphore is never closed")
    }
}

struct Queued<F> {
    job: F,
    permits: OwnedSemaphorePermit,
    waiting: GaugeGuard,
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use futures_util::FutureExt;

    use super::*;
    use crate::http::limits::runtime;
    use crate::judge::{Edition, Suite};

    /// The test gets a pool that would wait for an hour, so that a slow machine changes nothing.
    fn with_pool(workers: usize, test: impl AsyncFnOnce(Pool)) {
        let metrics = Metrics::new(&Suite::new("unused".into(), Edition::LATEST));
        let pool = Pool::new(Duration::from_secs(3600), 1000 << 20, &metrics);
        runtime::start(workers).unwrap().block_on(test(pool));
    }

    /// The same pool, for a request that is to run out of time.
    fn impatient(pool: &Pool) -> Pool {
        Pool {
            queue_timeout: Duration::from_millis(1),
            ..pool.clone()
        }
    }

    /// Starts a job that runs until the returned sender is dropped.
    fn occupy(pool: &Pool, bytes: usize) -> mpsc::Sender<()> {
        let (release, released) = mpsc::channel();
        let (start, started) = mpsc::channel();
        let mut request = pin!(pool.run(bytes, move || Ok((start.send(()), released.recv()))));
        assert!(request.as_mut().now_or_never().is_none());
        started.recv().unwrap();
        release
    }

    #[test]
    fn a_job_keeps_its_worker_until_it_ends() {
        with_pool(1, async |pool| {
            let release = occupy(&pool, 0);
            assert_eq!(
                impatient(&pool).run(0, || Ok(())).await,
                Err(RequestFault::QueueFull.into())
            );
            drop(release);
            assert_eq!(pool.run(0, || Ok(7)).await.unwrap(), 7);
        });
    }

    #[test]
    fn a_job_that_started_in_time_may_run_past_the_deadline() {
        with_pool(1, async |pool| {
            // The deadline is noticed only when the request is polled, which is after the job starts.
            let pool = impatient(&pool);
            let (release, released) = mpsc::channel::<()>();
            let (start, started) = mpsc::channel();
            let job = move || Ok((start.send(()), released.recv()));
            let mut request = pin!(pool.run(0, job));
            assert!(request.as_mut().now_or_never().is_none());
            started.recv().unwrap();
            tokio::time::sleep(2 * pool.queue_timeout).await;
            assert!(request.as_mut().now_or_never().is_none());
            drop(release);
            assert!(request.await.is_ok());
        });
    }

    #[test]
    fn inputs_under_way_add_up_to_one_largest_body() {
        with_pool(4, async |pool| {
            let _release = occupy(&pool, 750 << 20);
            assert_eq!(
                impatient(&pool).run(251 << 20, || Ok(())).await,
                Err(RequestFault::QueueFull.into())
            );
            assert!(pool.run(250 << 20, || Ok(())).await.is_ok());
        });
    }
}
