//! Printing: results go to standard output, and everything else to standard error.

use std::env;
use std::ffi::OsString;
use std::io::{self, Write};

use crate::grade::wrapped;
use crate::message::{CommandError, Language, Message, ValueFault};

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

    pub fn from_environment() -> Self {
        Self::new(env::var("VIAL_LANG").ok().as_deref())
    }

    /// For arguments that clap has refused, or answered with the help.
    pub fn before_parsing(arguments: &[OsString]) -> Self {
        let words = arguments.iter().flat_map(|word| word.to_str());
        let words = words.take_while(|&word| word != "--");
        let mut pieces = words.flat_map(|word| word.splitn(2, '='));
        match pieces
            .find(|&piece| piece == "--lang")
            .and_then(|_| pieces.next())
        {
            Some(tag) if Language::from_tag(tag).is_some() => Self::new(Some(tag)),
            _ => Self::from_environment(),
        }
    }

    /// Unlike `eprintln!`, this does not panic if standard error is closed.
    pub fn note(self, message: &impl Message) {
        writeln!(io::stderr(), "{}", message.text(self.language)).ok();
    }

    pub fn note_wrapped(self, message: &impl Message) {
        self.note(&wrapped(&message.text(self.language)));
    }

    pub fn error(self, error: &CommandError) {
        writeln!(io::stderr(), "vial: {}", error.text(self.language)).ok();
    }
}

/// An empty tag is allowed, because an empty variable counts as unset.
pub(super) fn language_tag(tag: &str) -> Result<String, ValueFault> {
    if !tag.is_empty() && Language::from_tag(tag).is_none() {
        return Err(ValueFault::Language);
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
