//! Reading the user's files and writing standard output.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use memmap2::MmapMut;

use crate::format::{Fault, gzip, parse, printable};
use crate::problem::Instance;

/// The same limit as the service's default.
const MAX_FILE: usize = 64 << 20;

/// A file, or standard input for `-`.
pub(super) struct Input {
    pub name: String,
    /// Untouched pages cost nothing, and huge ones spare a large file a thousand page faults.
    memory: MmapMut,
    length: usize,
}

impl Input {
    /// Reads up to one byte past the limit, for the caller to judge by [`Input::is_too_large`].
    pub fn read_capped(path: &Path) -> Result<Self, String> {
        let name = if path == "-" {
            "<stdin>".to_owned()
        } else {
            shown(path)
        };
        if path == "-" && io::stdin().is_terminal() {
            super::note("Reading standard input; end it with Ctrl-D.");
        }
        let read = || -> io::Result<_> {
            let mut source: Box<dyn Read> = if path == "-" {
                Box::new(io::stdin())
            } else {
                Box::new(File::open(path)?)
            };
            // A whole number of huge pages, so that the kernel aligns them.
            let (mut memory, mut length) = (MmapMut::map_anon(MAX_FILE + (2 << 20))?, 0);
            #[cfg(target_os = "linux")]
            memory.advise(memmap2::Advice::HugePage).ok();
            while length <= MAX_FILE {
                match source.read(&mut memory[length..=MAX_FILE])? {
                    0 => break,
                    more => length += more,
                }
            }
            Ok((memory, length))
        };
        let (memory, length) = read().map_err(|error| format!("{name}: {error}"))?;
        Ok(Self {
            name,
            memory,
            length,
        })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.memory[..self.length]
    }

    pub fn is_too_large(&self) -> bool {
        self.length > MAX_FILE
    }

    pub fn read(path: &Path) -> Result<Self, String> {
        let input = Self::read_capped(path)?;
        if input.is_too_large() {
            Err(input.describe(&too_large()))
        } else {
            Ok(input)
        }
    }

    /// The instance in the file, which may be compressed with gzip.
    pub fn instance(&self) -> Result<Instance, String> {
        let mut plain = Vec::new();
        let instance = if gzip::is_gzip(self.bytes()) {
            let sink = |data: &[u8]| {
                plain.extend_from_slice(data);
                if plain.len() > MAX_FILE {
                    Err(too_large())
                } else {
                    Ok(())
                }
            };
            gzip::inflate(self.bytes(), sink).and_then(|()| parse(&plain))
        } else {
            parse(self.bytes())
        };
        instance.map_err(|fault| self.describe(&fault))
    }

    /// The fault, with the file and its place there.
    pub fn describe(&self, fault: &Fault) -> String {
        format!("{}: {fault}", self.name)
    }
}

fn too_large() -> Fault {
    Fault::unreadable(
        "body_too_large",
        format!("over the limit of {} MiB", MAX_FILE >> 20),
    )
}

pub(super) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy(), 500)
}

/// Writes to standard output. A reader that has gone away is no error.
pub(super) fn print(chunks: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<(), String> {
    let mut out = io::stdout().lock();
    match chunks
        .into_iter()
        .try_for_each(|chunk| out.write_all(chunk.as_ref()))
        .and_then(|()| out.flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the result: {error}"))
        }
        _ => Ok(()),
    }
}
