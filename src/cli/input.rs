//! Reading the user's files.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use memmap2::MmapMut;
use walkdir::WalkDir;

use super::Console;
use crate::message::{CommandError, Fault, Progress, shown};
use crate::os::heap;
use crate::problem::{Instance, LARGEST_TEXT};
use crate::read::{self, gzip};

/// The same limit as the service's default.
const MAX_FILE: usize = 64 << 20;

pub(super) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A file, or standard input for `-`.
pub(super) struct Input {
    pub name: String,
    memory: MmapMut,
    length: usize,
}

impl Input {
    pub fn read(path: &Path, console: Console) -> Result<Self, CommandError> {
        let input = Self::read_capped(path, console)?;
        input.whole().map_err(|fault| input.error(fault))?;
        Ok(input)
    }

    /// Stops reading just past the limit, for the caller to judge by [`Input::whole`].
    pub fn read_capped(path: &Path, console: Console) -> Result<Self, CommandError> {
        if !is_stdin(path) {
            let read = File::open(path)
                .and_then(|file| Self::fill(shown(path), &file, file.metadata()?.len()));
            return read.map_err(|error| CommandError::file(path, error));
        }
        if io::stdin().is_terminal() {
            console.note(&Progress::ReadingStdin);
        }
        let name = "<stdin>";
        Self::fill(name.into(), io::stdin(), LARGEST_TEXT as u64)
            .map_err(|error| CommandError::file(Path::new(name), error))
    }

    /// Reserves no more than it needs, as a judge may limit its checker's address space.
    fn fill(name: String, mut source: impl Read, expected: u64) -> io::Result<Self> {
        // A whole number of huge pages, so that the kernel aligns them.
        let room_for = |bytes: usize| {
            heap::huge_pages((bytes.min(MAX_FILE) + 1).next_multiple_of(heap::HUGE_PAGE))
        };
        let mut memory = room_for(expected.try_into().unwrap_or(MAX_FILE))?;
        let mut length = 0;
        while length <= MAX_FILE {
            if length == memory.len() {
                let mut larger = room_for(4 * length)?;
                larger[..length].copy_from_slice(&memory);
                memory = larger;
            }
            match source.read(&mut memory[length..])? {
                0 => break,
                more => length += more,
            }
        }
        Ok(Self {
            name,
            memory,
            length,
        })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.memory[..self.length]
    }

    /// Its bytes, unless it is over the limit.
    pub fn whole(&self) -> Result<&[u8], Fault> {
        if self.length > MAX_FILE {
            return Err(Fault::file_too_large(MAX_FILE));
        }
        Ok(self.bytes())
    }

    /// The instance in the file, which may be compressed with gzip.
    pub fn instance(&self) -> Result<Instance, CommandError> {
        let instance = if gzip::is_gzip(self.bytes()) {
            self.inflated().and_then(|plain| read::instance(&plain))
        } else {
            read::instance(self.bytes())
        };
        instance.map_err(|fault| self.error(fault))
    }

    fn inflated(&self) -> Result<Vec<u8>, Fault> {
        let mut plain = Vec::new();
        gzip::inflate(self.bytes(), |data| {
            plain.extend_from_slice(data);
            if plain.len() > MAX_FILE {
                Err(Fault::file_too_large(MAX_FILE))
            } else {
                Ok(())
            }
        })?;
        Ok(plain)
    }

    /// The fault, with this file's name.
    pub fn error(&self, fault: Fault) -> CommandError {
        CommandError::InFile {
            name: self.name.clone(),
            fault,
        }
    }
}

/// The files in a folder at any depth, in order of name.
pub(super) fn files_in(folder: &Path) -> Result<Vec<PathBuf>, CommandError> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let entry = entry.map_err(|error| CommandError::file(folder, error.into()))?;
        // Opening a pipe or a device could wait for ever.
        if entry.path().is_file() || !entry.path().exists() {
            files.push(entry.into_path());
        }
    }
    Ok(files)
}
