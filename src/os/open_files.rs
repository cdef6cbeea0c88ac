//! The limit on open files, which starts as low as 256 on some systems.

/// Raises the limit towards `wanted`, and says how many of those may be open.
#[cfg(unix)]
pub(crate) fn allow(wanted: usize) -> usize {
    use nix::sys::resource::{Resource::RLIMIT_NOFILE, getrlimit, rlim_t, setrlimit};

    let Ok((soft, hard)) = getrlimit(RLIMIT_NOFILE) else {
        return wanted;
    };
    let reachable = hard.min(wanted as rlim_t);
    if soft >= reachable || setrlimit(RLIMIT_NOFILE, reachable, hard).is_ok() {
        reachable as usize
    } else {
        soft as usize
    }
}

#[cfg(not(unix))]
pub(crate) fn allow(wanted: usize) -> usize {
    wanted
}
