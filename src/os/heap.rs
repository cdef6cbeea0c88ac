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

/// glibc keeps a heap for each thread and holds on to what each has freed, so the peak under load
/// would grow with the number of cores. An operator's own `MALLOC_ARENA_MAX` is respected.
///
/// Call it before any thread is started.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "no well-kept crate wraps mallopt")]
pub(crate) fn share_between_threads() {
    use nix::libc::{M_ARENA_MAX, M_MMAP_THRESHOLD, M_TRIM_THRESHOLD, mallopt};

    if std::env::var_os("MALLOC_ARENA_MAX").is_some() {
        return;
    }
    // An ordinary instance's memory is reused, which is quick. Anything larger goes back to the system.
    for (setting, value) in [
        (M_ARENA_MAX, 1),
        (M_MMAP_THRESHOLD, 5 << 20),
        (M_TRIM_THRESHOLD, 32 << 20),
    ] {
        // SAFETY: it takes two integers, and no other thread is allocating yet.
        unsafe { mallopt(setting, value) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn share_between_threads() {}
