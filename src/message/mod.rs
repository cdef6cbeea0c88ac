//! Everything that is said to a person, with one file for each subject.
//!
//! A message is an enum's variant, declared together with its English and its Spanish. The Spanish
//! is Argentina's, with the statement's terms.

#[macro_use]
mod macros;

mod code;
mod constraint;
mod excerpt;
mod fault;
mod input;
mod json;
mod language;
mod values;

#[cfg(feature = "service")]
mod command;
#[cfg(feature = "service")]
mod grading;
#[cfg(feature = "service")]
pub(crate) mod help;
#[cfg(feature = "service")]
mod hint;
#[cfg(feature = "service")]
mod notes;
#[cfg(feature = "service")]
mod request;
#[cfg(feature = "service")]
mod validation;
#[cfg(feature = "service")]
mod verdict;

pub use fault::ReadError;
pub(crate) use {code::*, constraint::*, excerpt::*, fault::*, input::*, json::*, language::*};
#[cfg(feature = "service")]
pub(crate) use {command::*, grading::*, hint::*, notes::*, request::*, validation::*, verdict::*};

/// Something that can be put into words: a message, or a value inside one.
pub(crate) trait Message {
    fn render(&self, language: Language, medium: Medium) -> String;

    /// The words, with no advice about requests.
    fn text(&self, language: Language) -> String {
        self.render(language, Medium::File)
    }
}

/// How an input arrived, which decides what advice makes sense.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Medium {
    Request,
    File,
}
