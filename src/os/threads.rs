//! Whether the system lets this process have more threads.

use std::sync::RwLock;
use std::{io, thread};

/// Starts that many at once, and ends them. A library that cannot start one would panic or hang.
pub(crate) fn check(count: usize) -> io::Result<()> {
    let gate = RwLock::new(());
    thread::scope(|scope| {
        let closed = gate.write();
        let start = |_| thread::Builder::new().spawn_scoped(scope, || drop(gate.read()));
        let threads = (0..count).map(start).collect::<io::Result<Vec<_>>>()?;
        drop(closed);
        for thread in threads {
            thread.join().ok();
        }
        Ok(())
    })
}
