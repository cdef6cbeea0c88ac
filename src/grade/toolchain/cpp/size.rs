//! The size of a built program, which is nearly all its global arrays.

use std::fs::File;
use std::path::Path;

use elf::ElfStream;
use elf::abi::PT_LOAD;
use elf::endian::AnyEndian;

/// The bytes that the system maps to start it. `None` unless it is a program of Linux's format.
pub(super) fn in_memory(program: &Path) -> Option<usize> {
    let file = ElfStream::<AnyEndian, _>::open_stream(File::open(program).ok()?).ok()?;
    let loaded = file.segments().iter().filter(|it| it.p_type == PT_LOAD);
    let bytes = loaded.map(|it| it.p_memsz).fold(0, u64::saturating_add);
    bytes.try_into().ok()
}
