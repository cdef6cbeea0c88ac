//! The service's threads. All are started before it listens, so no request can find one missing.

use std::io;
use std::sync::{Arc, RwLock, mpsc};
use std::thread;
use std::time::Duration;

use tokio::runtime::{Builder, Runtime};

/// The bound only keeps a failure from hanging.
const START_TIMEOUT: Duration = Duration::from_secs(10);

pub(crate) fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// The threads that read and write sockets.
fn network_threads(workers: usize) -> usize {
    workers.min(cores())
}

/// The runtime's, and one that writes the log.
pub(crate) fn threads_for(workers: usize) -> usize {
    workers + network_threads(workers) + 1
}

/// A runtime that runs at most `workers` blocking jobs at once, and queues the rest in order.
///
/// It limits threads instead of giving each job a permit. A thread can then start its next job
/// without sleeping, and waking a thread is most of what a small request costs.
pub(crate) fn start(workers: usize) -> io::Result<Runtime> {
    let runtime = Builder::new_multi_thread()
        .worker_threads(network_threads(workers))
        .max_blocking_threads(workers)
        .thread_keep_alive(Duration::MAX)
        .enable_all()
        .build()?;
    // tokio starts a blocking thread only when all the others are busy.
    let gate = Arc::new(RwLock::new(()));
    let _closed = gate.write();
    for _ in 0..workers {
        let (gate, (start, started)) = (Arc::clone(&gate), mpsc::channel());
        runtime.spawn_blocking(move || {
            start.send(()).ok();
            drop(gate.read());
        });
        if started.recv_timeout(START_TIMEOUT).is_err() {
            runtime.shutdown_background();
            return Err(io::ErrorKind::TimedOut.into());
        }
    }
    Ok(runtime)
}
