//! Memory: huge pages, and the settings of the C library's allocator.

use std::io;

use memmap2::MmapMut;

pub(crate) const HUGE_PAGE: usize = 2 << 20;

/// Room for a large input. Untouched pages cost nothing, and huge pages save thousands of page faults.
pub(crate) fn huge_pages(length: usize) -> io::Result<MmapMut> {
    let memory = MmapMut::map_anon(length)?;
    #[cfg(target_os = "linux")]
    memory.advise(memmap2::Advice::HugePage).ok();
    Ok(memory)
}

/// Tunes glibc's allocator for the service. Call it before any thread is started.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "no well-kept crate wraps mallopt")]
pub(crate) fn tune() {
    use nix::libc::{self, M_ARENA_MAX, M_MMAP_THRESHOLD, M_TOP_PAD, M_TRIM_THRESHOLD};

    // SAFETY: it takes two integers, and no other thread is allocating yet.
    let set = |setting, value| unsafe { libc::mallopt(setting, value) };
    // With a heap for each thread, the peak under load would grow with the number of cores.
    if std::env::var_os("MALLOC_ARENA_MAX").is_none() {
        set(M_ARENA_MAX, 1);
    }
    // An instance's memory is reused, which is quick. Anything larger goes back to the system.
    set(M_MMAP_THRESHOLD, 5 << 20);
    set(M_TRIM_THRESHOLD, 32 << 20);
    set(M_TOP_PAD, 16 << 20);
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn tune() {}
