//! The bounded way onto tokio's blocking threads. All work on a body or a route goes through it.

use std::sync::Arc;
use std::time::Duration;

use prometheus_client::metrics::gauge::Gauge;
use tokio::sync::Semaphore;
use tracing::Span;

use super::error::Error;
use super::metrics::{Counted, Metrics};

#[derive(Clone)]
pub(super) struct Pool {
    slots: Arc<Semaphore>,
    workers: usize,
    patience: Duration,
    /// A job's working memory is a few times its input. An input takes one slot for each of these,
    /// so the jobs that run together read no more than one largest body, however many cores there are.
    bytes_per_slot: usize,
    waiting: Gauge,
    running: Gauge,
}

impl Pool {
    pub fn new(workers: usize, patience: Duration, max_body: usize, metrics: &Metrics) -> Self {
        Self {
            slots: Arc::new(Semaphore::new(workers)),
            workers,
            patience,
            bytes_per_slot: max_body.div_ceil(workers),
            waiting: metrics.queue_depth.clone(),
            running: metrics.jobs_running.clone(),
        }
    }

    /// Runs a job on `bytes` of input, or refuses it if no worker comes free in time.
    pub async fn run<T: Send + 'static>(
        &self,
        bytes: usize,
        job: impl FnOnce() -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.start(bytes.div_ceil(self.bytes_per_slot).clamp(1, self.workers), self.patience, job).await?
    }

    /// Runs the next piece of a reply that has begun, and so can no longer be refused.
    pub async fn resume<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Error> {
        self.start(1, Duration::MAX, job).await
    }

    /// When the client leaves, hyper drops this future, and with it a job that has not started.
    async fn start<T: Send + 'static>(
        &self,
        slots: usize,
        patience: Duration,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Error> {
        let waiting = Counted::new(&self.waiting);
        let turn = tokio::time::timeout(patience, Arc::clone(&self.slots).acquire_many_owned(slots as u32));
        let Ok(Ok(permit)) = turn.await else { return Err(Error::QueueFull) };
        drop(waiting);
        let (span, running) = (Span::current(), Counted::new(&self.running));
        let task = tokio::task::spawn_blocking(move || {
            // A started job outlives its request, so it must own its slot.
            let _held = (running, permit);
            span.in_scope(job)
        });
        task.await.map_err(|_| Error::Panic)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    fn pool(workers: usize) -> Pool {
        Pool::new(workers, Duration::from_millis(50), 1000, &Metrics::new())
    }

    /// Starts a job that runs until the returned sender is dropped, and abandons its request.
    async fn occupy(pool: &Pool, bytes: usize) -> mpsc::Sender<()> {
        let (release, released) = mpsc::channel();
        let request = pool.run(bytes, move || Ok(released.recv()));
        assert!(tokio::time::timeout(Duration::from_millis(1), request).await.is_err());
        release
    }

    #[tokio::test]
    async fn a_job_keeps_its_slot_after_its_client_has_gone() {
        let pool = pool(1);
        let release = occupy(&pool, 0).await;
        assert!(matches!(pool.run(0, || Ok(())).await, Err(Error::QueueFull)));
        drop(release);
        assert_eq!(pool.resume(|| 7).await.unwrap(), 7);
    }

    #[tokio::test]
    async fn a_waiting_job_is_dropped_with_its_client() {
        let pool = pool(1);
        let release = occupy(&pool, 0).await;
        let (ran, log) = mpsc::channel();
        let request = pool.resume(move || ran.send(()));
        assert!(tokio::time::timeout(Duration::from_millis(1), request).await.is_err());
        drop(release);
        assert!(log.recv().is_err(), "the job ran");
        assert_eq!(pool.waiting.get(), 0);
    }

    #[tokio::test]
    async fn a_large_input_takes_several_slots() {
        let pool = pool(4);
        let _release = occupy(&pool, 750).await;
        assert!(matches!(pool.run(251, || Ok(())).await, Err(Error::QueueFull)));
        assert!(pool.run(250, || Ok(())).await.is_ok());
    }
}
