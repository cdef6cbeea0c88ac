//! Printing: results go to standard output, and everything else to standard error.

use std::env;
use std::io::{self, Write};

use crate::message::{CommandError, Language, Message};

#[derive(Clone, Copy)]
pub(super) struct Console {
    /// The language of `--lang` or `VIAL_LANG`.
    pub asked: Option<Language>,
    /// That, or else the locale's.
    pub language: Language,
}

impl Console {
    pub fn new(tag: Option<&str>) -> Self {
        let asked = tag.and_then(Language::from_tag);
        let language = asked.or_else(|| Language::from_tag(&locale()?));
        Self {
            asked,
            language: language.unwrap_or_default(),
        }
    }

    /// Unlike `eprintln!`, this does not panic if standard error is closed.
    pub fn note(self, message: &impl Message) {
        writeln!(io::stderr(), "{}", message.text(self.language)).ok();
    }

    pub fn error(self, error: &CommandError) {
        writeln!(io::stderr(), "vial: {}", error.text(self.language)).ok();
    }
}

/// An empty tag is allowed, because an empty variable counts as unset.
pub(super) fn language_tag(tag: &str) -> Result<String, &'static str> {
    if !tag.is_empty() && Language::from_tag(tag).is_none() {
        return Err("expected en or es");
    }
    Ok(tag.to_owned())
}

/// From POSIX's variables, or else from the system's settings, as on Windows.
fn locale() -> Option<String> {
    let mut values = ["LC_ALL", "LC_MESSAGES", "LANG"]
        .into_iter()
        .flat_map(env::var);
    values
        .find(|value| !value.is_empty())
        .or_else(sys_locale::get_locale)
}

pub(super) fn print(bytes: impl AsRef<[u8]>) -> Result<(), CommandError> {
    print_all([bytes])
}

/// A closed pipe is not an error.
pub(super) fn print_all(
    chunks: impl IntoIterator<Item = impl AsRef<[u8]>>,
) -> Result<(), CommandError> {
    let mut out = io::stdout().lock();
    let written = chunks
        .into_iter()
        .try_for_each(|chunk| out.write_all(chunk.as_ref()));
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(CommandError::CannotPrint(error))
        }
        _ => Ok(()),
    }
}
