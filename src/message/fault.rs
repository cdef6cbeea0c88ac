//! A fault in an input or a request: its kind and its place.

use std::error::Error;
use std::fmt;

use super::{Code, Language, Medium, Message, printable};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub kind: Box<FaultKind>,
    /// Counted from 1.
    pub line: Option<usize>,
    /// The JSON value at fault, as an RFC 6901 pointer.
    pub pointer: Option<String>,
    /// The fault is in the `input` of a request that has other parts too.
    pub is_in_input: bool,
    /// The text is JSON that a shell has spoiled. That is the detail, whichever reader stumbled on it.
    pub is_shell_quoted: bool,
}

/// The faults of one input, in order. Never empty.
pub(crate) type Faults = Vec<Fault>;

macro_rules! fault_kinds {
    ($($(#[$gate:meta])? $variant:ident($subject:ident),)*) => {
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub(crate) enum FaultKind {
            $($(#[$gate])? $variant(super::$subject),)*
        }

        $($(#[$gate])? impl From<super::$subject> for FaultKind {
            fn from(kind: super::$subject) -> Self {
                Self::$variant(kind)
            }
        })*

        impl FaultKind {
            fn code_and_message(&self) -> (Code, &dyn Message) {
                match self {
                    $($(#[$gate])? Self::$variant(kind) => (kind.code(), kind),)*
                }
            }
        }
    };
}

fault_kinds! {
    Encoding(EncodingFault),
    Text(TextFault),
    Json(JsonFault),
    Constraint(ConstraintFault),
    #[cfg(feature = "service")]
    Validation(ValidationFault),
    #[cfg(feature = "service")]
    Route(RouteFault),
    #[cfg(feature = "service")]
    Body(BodyFault),
    #[cfg(feature = "service")]
    Request(RequestFault),
}

impl Fault {
    pub fn new(kind: impl Into<FaultKind>) -> Self {
        Self {
            kind: Box::new(kind.into()),
            line: None,
            pointer: None,
            is_in_input: false,
            is_shell_quoted: false,
        }
    }

    pub fn on_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    pub fn at(mut self, pointer: impl Into<String>) -> Self {
        self.pointer = Some(pointer.into());
        self
    }

    pub fn code(&self) -> Code {
        self.kind.code_and_message().0
    }

    /// The message without the line or the pointer.
    pub fn detail(&self, language: Language, medium: Medium) -> String {
        let detail = if self.is_shell_quoted {
            super::JsonCause::ShellQuotes.render(language, medium)
        } else {
            self.kind.code_and_message().1.render(language, medium)
        };
        if self.is_in_input {
            return translate!(language, "in input: {detail}", "en input: {detail}");
        }
        detail
    }
}

impl Message for Fault {
    fn render(&self, language: Language, medium: Medium) -> String {
        let detail = self.detail(language, medium);
        match (self.line, self.pointer.as_deref()) {
            (Some(line), _) => {
                translate!(language, "line {line}: {detail}", "línea {line}: {detail}")
            }
            (None, None | Some("")) => detail,
            (None, Some(pointer)) => format!("{}: {detail}", printable(pointer, 80)),
        }
    }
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
        f.write_str(&self.0.render(Language::English, Medium::Call))
    }
}

impl Error for ReadError {}
