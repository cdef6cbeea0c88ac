//! A student's file.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::message::{CommandError, SourceLine, printable, shown};

const MAX_BYTES: usize = 4 << 20;

pub(crate) struct Source {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    /// What runs it as a whole program, in place of its language's own.
    pub interpreter: Option<Vec<OsString>>,
}

impl Source {
    pub fn read(path: &Path, interpreter: Option<Vec<OsString>>) -> Result<Self, CommandError> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| CommandError::file(path, error))?;
        if bytes.len() > MAX_BYTES {
            return Err(CommandError::too_large(shown(path), MAX_BYTES));
        }
        let path = path.into();
        Ok(Self {
            path,
            bytes,
            interpreter,
        })
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into()
    }

    pub fn is_utf8(&self) -> bool {
        std::str::from_utf8(&self.bytes).is_ok()
    }

    pub fn is_utf16(&self) -> bool {
        self.bytes.iter().take(4).any(|&byte| byte == 0)
    }

    /// The name and parameters of the function that starts on this line, which may span several.
    pub fn signature_on(&self, number: usize) -> SourceLine {
        let text = self.text();
        let lines = text.lines().skip(number.saturating_sub(1)).take(12);
        let words: Vec<&str> = lines.flat_map(str::split_whitespace).collect();
        let joined = words.join(" ");
        let signature = joined.split_inclusive(')').next().unwrap_or_default();
        SourceLine {
            number,
            text: printable(signature.trim_start_matches('\u{feff}'), 200),
        }
    }
}
