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

/// Tunes glibc's allocator for the service, unless the operator has set `MALLOC_ARENA_MAX`.
///
/// Call it before any thread is started.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(
    unsafe_code,
    reason = "no well-kept crate wraps mallopt, or madvise on the heap"
)]
pub(crate) fn tune() {
    use nix::libc::{self, M_ARENA_MAX, M_MMAP_THRESHOLD, M_TOP_PAD, M_TRIM_THRESHOLD};

    /// Room for all that the largest instance needs.
    const KEPT: usize = 16 << 20;

    if std::env::var_os("MALLOC_ARENA_MAX").is_some() {
        return;
    }
    for (setting, value) in [
        // With a heap for each thread, the peak under load would grow with the number of cores.
        (M_ARENA_MAX, 1),
        // An instance's memory is reused, which is quick. Anything larger goes back to the system.
        (M_MMAP_THRESHOLD, 5 << 20),
        (M_TRIM_THRESHOLD, 32 << 20),
        (M_TOP_PAD, KEPT as i32),
    ] {
        // SAFETY: it takes two integers, and no other thread is allocating yet.
        unsafe { libc::mallopt(setting, value) };
    }

    // This block makes the heap grow by its padding. On huge pages, a large solve misses the TLB less.
    let mut block = Vec::<u8>::with_capacity(2 * HUGE_PAGE);
    let start = block
        .as_mut_ptr()
        .map_addr(|address| address.next_multiple_of(HUGE_PAGE));
    // SAFETY: the advice changes no contents, and a range that is not mapped only makes it fail.
    unsafe { libc::madvise(start.cast(), KEPT, libc::MADV_HUGEPAGE) };
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn tune() {}
