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
mod verdict;

#[cfg(feature = "service")]
mod command;
#[cfg(feature = "service")]
mod grading;
#[cfg(feature = "service")]
mod judging;
#[cfg(feature = "service")]
mod request;
#[cfg(feature = "service")]
mod tag;

pub use fault::ReadError;
pub(crate) use {
    code::*, constraint::*, excerpt::*, fault::*, input::*, json::*, language::*, verdict::*,
};
#[cfg(feature = "service")]
pub(crate) use {command::*, grading::*, judging::*, request::*};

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
    /// To the command.
    File,
    /// From the library's caller, who has neither a query nor flags.
    Call,
}
