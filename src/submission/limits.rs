//! What a submission may use on one test. `docs/worker.md` has the whole table.

/// The OIA's default is one second, but a contestant's correct solution took 0.85 s.
pub(crate) const SECONDS: u32 = 2;

/// The clock stops a run at this many times its limit on processor time.
pub(crate) const CLOCK_FACTOR: u32 = 3;

/// Memory in use, all of which may be stack.
pub(crate) const MEBIBYTES: u32 = 512;

/// At once, in all its processes. numpy starts one for each core.
pub(crate) const THREADS: u32 = 256;

/// In each process. That is a shell's usual limit, and a pool needs two for each of its processes.
pub(crate) const OPEN_FILES: u32 = 1024;

/// On standard output.
pub(crate) const OUTPUT_MEBIBYTES: u32 = 1;

/// In each file. A program needs to write none, and one that writes without end must not fill the disk.
pub(crate) const FILE_MEBIBYTES: u32 = 64;

/// A compiler's processor time.
pub(crate) const COMPILE_SECONDS: u32 = 60;

/// A compiler's memory, and each file that it writes.
pub(crate) const COMPILE_MEBIBYTES: u32 = 1024;

/// For each thread, glibc reserves the whole limit on the stack, and up to 128 MiB for a heap.
pub(crate) const ADDRESS_SPACE_MEBIBYTES: u32 = MEBIBYTES + THREADS * (MEBIBYTES + 128);
