//! What the manual tells an administrator to edit. Writing a package again keeps it.
//!
//! Each setting is kept as the text that was written. A judge's parser may read it otherwise than
//! ours would, and OIAJ notices even a change in the order of keys.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::Path;

use zip::ZipArchive;

use super::{Judge, dmoj, kattis, oiaj};
use crate::message::{CommandError, printable, shown};

/// Where a judge's package has a setting.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub file: &'static str,
    pub name: &'static str,
    /// Finds it in the text of that file. The error is a parser's message.
    pub find: fn(&str) -> Result<Option<String>, String>,
}

/// A setting from the package that is being replaced.
pub(crate) struct Kept {
    pub file: &'static str,
    pub name: &'static str,
    text: String,
}

impl Judge {
    /// `package` is a folder or a zip, and need not exist.
    pub fn settings_in(self, package: &Path) -> Result<Vec<Kept>, CommandError> {
        let settings: &[Setting] = match self {
            Self::Kattis => &[kattis::MULTIPLIER],
            Self::Dmoj => &[dmoj::CHECKER],
            Self::Oiaj => &[oiaj::SITE, oiaj::TIME_LIMIT],
            Self::Cms | Self::Domjudge => &[],
        };
        let found = settings.iter().map(|setting| setting.read_in(package));
        found.filter_map(Result::transpose).collect()
    }
}

impl Setting {
    fn read_in(self, package: &Path) -> Result<Option<Kept>, CommandError> {
        let Self { file, name, find } = self;
        let found = match read(package, file) {
            Ok(text) => find(&text),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(error.to_string()),
        };
        let text = found.map_err(|error| CommandError::CannotKeep {
            path: shown(package.join(file)),
            name,
            error: printable(&error, 200),
        })?;
        Ok(text.map(|text| Kept { file, name, text }))
    }

    /// Its text, if it is one of these.
    pub fn among(self, kept: &[Kept]) -> Option<&str> {
        let found = kept.iter().find(|kept| kept.name == self.name);
        found.map(|kept| &*kept.text)
    }
}

fn read(package: &Path, file: &str) -> io::Result<String> {
    if !package.is_file() {
        return fs::read_to_string(package.join(file));
    }
    // A file that is no zip is no earlier package.
    let mut zip = ZipArchive::new(File::open(package)?).map_err(|_| ErrorKind::NotFound)?;
    io::read_to_string(zip.by_name(file)?)
}
