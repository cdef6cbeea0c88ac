//! Bytes to and from the problem's types.

#[cfg(any(test, fuzzing))]
pub mod agreement;
mod encoding;
mod error;
mod fast;
pub(crate) mod gzip;
mod instance_json;
pub(crate) mod json;
pub(crate) mod solution;
mod steps;
mod strict;
pub(crate) mod submission;
pub(crate) mod svg;
mod text;
mod token;
mod view;

pub(crate) use encoding::{Source, decode};
pub use error::ReadError;
pub(crate) use error::{Fault, Faults, excerpt, printable};
pub(crate) use steps::read_route;
pub(crate) use token::{integer, is_canonical};
pub(crate) use view::{Format, View};

use crate::problem::Instance;

/// The statement's sample, as grader text.
pub(crate) const SAMPLE: &str = include_str!("sample.in");

/// Whether a reader may take the shortcuts in [`fast`]. The result is the same either way.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    Fast,
    #[cfg(any(test, fuzzing))]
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
        parse(bytes).map_err(ReadError)
    }
}

pub(crate) fn parse(bytes: &[u8]) -> Result<Instance, Fault> {
    parse_at(bytes, Pace::Fast)
}

fn parse_at(bytes: &[u8], pace: Pace) -> Result<Instance, Fault> {
    let text = decode(bytes)?;
    let source = Source::new(&text);
    if source.is_json() {
        instance_json::read(source, pace).map_err(|mut faults| faults.swap_remove(0))
    } else {
        text::read(source, pace)
    }
}

/// Reads a test file: text must have the one canonical layout. Fails with every fault, in order.
pub(crate) fn parse_strictly(bytes: &[u8]) -> Result<Instance, Faults> {
    let text = decode(bytes);
    match text.as_deref().map(Source::new) {
        Ok(source) if source.is_json() => instance_json::read(source, Pace::Fast),
        Ok(source) => strict::read(source.whole.as_bytes(), source.whole.as_bytes() != bytes),
        Err(error) if error.line.is_none() => Err(vec![error.clone()]),
        Err(_) => strict::read(bytes, false),
    }
}
