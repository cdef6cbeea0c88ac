//! A program's standard input, as a file that shows whether it has been read.

use std::fs::{File, FileTimes};
use std::io::{self, Seek};
use std::path::Path;
use std::time::SystemTime;

pub(super) struct InputFile {
    file: File,
    accessed: Option<SystemTime>,
}

impl InputFile {
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let long_ago = FileTimes::new().set_accessed(SystemTime::UNIX_EPOCH);
        file.set_times(long_ago).ok();
        let accessed = accessed(&file);
        Ok(Self { file, accessed })
    }

    /// A handle that shares this one's offset.
    pub fn share(&self) -> io::Result<File> {
        self.file.try_clone()
    }

    /// On Linux, `/dev/stdin` and `mmap` leave the offset alone, but change the time of access.
    pub fn has_been_read(mut self) -> bool {
        let has_moved = self.file.stream_position().is_ok_and(|offset| offset > 0);
        has_moved || (cfg!(target_os = "linux") && accessed(&self.file) != self.accessed)
    }
}

fn accessed(file: &File) -> Option<SystemTime> {
    file.metadata().ok()?.accessed().ok()
}
