//! From bytes to the problem's types.

mod document;
mod encoding;
mod fast;
#[cfg(feature = "service")]
pub(crate) mod gzip;
mod json;
#[cfg(feature = "service")]
pub(crate) mod route;
#[cfg(feature = "service")]
pub(crate) mod submission;
#[cfg(feature = "service")]
pub(crate) mod test_file;
mod text;
mod tidy;
#[cfg(feature = "service")]
pub(crate) mod written_route;

pub(crate) use document::Document;
use text::token::integer;
pub(crate) use {encoding::decode, text::token::canonical_integer};

use std::borrow::Cow;
use std::str::FromStr;

use json::Numbers;

use crate::message::{Fault, ReadError};
use crate::problem::Instance;

/// Whether a reader may take the shortcuts in [`fast`]. The result is the same either way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ReadMode {
    Fast,
    /// For the tests that hold the shortcuts to it.
    Plain,
}

impl Instance {
    /// Reads grader text or JSON, whichever the bytes hold.
    ///
    /// Encoding and layout are forgiven wherever the meaning is certain: see `docs/input.md`.
    ///
    /// ```
    /// use vial_judge::Instance;
    ///
    /// let error = Instance::parse(b"9 4 1 1\nA 0\n10 A\n30 b\n").unwrap_err();
    /// assert_eq!(error.to_string(), "line 4: B is not among the types (A)");
    /// ```
    ///
    /// # Errors
    /// The first fault, with its line or JSON pointer.
    pub fn parse(bytes: &[u8]) -> Result<Self, ReadError> {
        instance(bytes).map_err(ReadError)
    }
}

/// The same as [`Instance::parse`].
impl FromStr for Instance {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Self::parse(text.as_bytes())
    }
}

/// Reads an instance, forgiving its encoding and layout.
pub(crate) fn instance(bytes: &[u8]) -> Result<Instance, Fault> {
    instance_with(bytes, ReadMode::Fast)
}

pub(crate) fn instance_with(bytes: &[u8], mode: ReadMode) -> Result<Instance, Fault> {
    let fault = match decoded_instance(tidy::decode(bytes)?, mode) {
        Ok(instance) => return Ok(instance),
        Err(fault) => fault,
    };
    // An invisible character always causes a fault, so they are only searched for after one.
    let mut text = tidy::decode(bytes)?;
    if tidy::drop_invisible(&mut text) {
        decoded_instance(text, mode)
    } else {
        Err(fault)
    }
}

fn is_json(document: Document) -> bool {
    document.is_json() && !text::title::is_in_brackets(document.body)
}

fn decoded_instance(text: Cow<str>, mode: ReadMode) -> Result<Instance, Fault> {
    let document = Document::new(&text);
    if is_json(document) {
        let read = json::instance::read(document, Numbers::BareOrQuoted, mode);
        return read.map_err(|mut faults| faults.swap_remove(0));
    }
    json::refuse_lookalikes(document.body)?;
    let is_shell_quoted = document.is_shell_quoted();
    text::read(text, mode).map_err(|fault| Fault {
        is_shell_quoted,
        ..fault
    })
}
