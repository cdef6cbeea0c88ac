//! A cause with its place, and the two errors that the library makes of one.

use std::error::Error;
use std::fmt;

use super::{
    BadEncoding, BadJson, BadLayout, BadRoute, BadText, BadWrapping, Cause, Code, Earlier,
    Language, Medium, Refusal,
};
use crate::problem::Violation;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub cause: Box<Cause>,
    /// Counted from 1.
    pub line: Option<usize>,
    /// The JSON value at fault, as an RFC 6901 pointer.
    pub pointer: Option<String>,
    /// It is in the `input` of a request that has other parts too.
    pub is_in_input: bool,
}

/// The faults of one input, in order. Never empty.
pub(crate) type Faults = Vec<Fault>;

impl Fault {
    pub fn new(cause: impl Into<Cause>) -> Self {
        Self {
            cause: Box::new(cause.into()),
            line: None,
            pointer: None,
            is_in_input: false,
        }
    }

    pub fn code(&self) -> Code {
        self.cause.code()
    }

    pub fn on_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    pub fn at(mut self, pointer: impl Into<String>) -> Self {
        self.pointer = Some(pointer.into());
        self
    }
}

/// Lets each family of causes stand for a [`Cause`].
macro_rules! families {
    ($($family:ident in $variant:ident),*) => {$(
        impl From<$family> for Cause {
            fn from(cause: $family) -> Self {
                Self::$variant(cause)
            }
        }
    )*};
}

families! {
    BadEncoding in Encoding, BadText in Text, BadJson in Json, BadLayout in Layout,
    BadRoute in Route, BadWrapping in Wrapping, Refusal in Refusal
}

/// Why some bytes are not an instance. It displays as the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(pub(crate) Fault);

impl ReadError {
    /// A stable name for the kind of fault, such as `unexpected_token`.
    pub fn code(&self) -> &'static str {
        self.0.code().name()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The JSON value at fault, as an RFC 6901 pointer.
    pub fn pointer(&self) -> Option<&str> {
        self.0.pointer.as_deref()
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Language::English.words().fault(&self.0, Medium::Request))
    }
}

impl Error for ReadError {}

impl Violation {
    /// A stable name for the constraint, such as `out_of_range`.
    pub fn code(&self) -> &'static str {
        self.breach.code().name()
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = Fault::new(Cause::Constraint {
            breach: self.breach.clone(),
            earlier: self.earlier.map(Earlier::Argument),
            in_string: None,
        });
        let detail = Language::English.words().detail(&fault, Medium::Request);
        write!(f, "{}: {detail}", self.place)
    }
}

impl Error for Violation {}
