//! What is wrong with an input, and where.

use std::fmt;

use serde::Serialize;
use utoipa::ToSchema;

use crate::problem::{Place, Violation};

/// A fault in an input, with its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, ToSchema)]
pub(crate) struct Fault {
    /// A stable name for the kind of fault.
    pub code: &'static str,
    /// What was found and what was expected.
    pub detail: String,
    /// The line at fault, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub line: Option<usize>,
    /// The JSON value at fault, as an RFC 6901 pointer.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub pointer: Option<String>,
    /// The input could be read, and breaks a rule.
    #[serde(skip)]
    pub readable: bool,
}

/// The faults of one input, in order. Never empty.
pub(crate) type Faults = Vec<Fault>;

impl Fault {
    pub fn unreadable(code: &'static str, detail: impl Into<String>) -> Self {
        Self {
            code,
            detail: detail.into(),
            line: None,
            pointer: None,
            readable: false,
        }
    }

    pub fn invalid(code: &'static str, detail: impl Into<String>) -> Self {
        Self {
            readable: true,
            ..Self::unreadable(code, detail)
        }
    }

    /// A violation in grader text, where `line` finds a place.
    pub(super) fn in_text(violation: &Violation, line: impl Fn(Place) -> Option<usize>) -> Self {
        let detail = violation.describe(|earlier| format!("line {}", line(earlier).unwrap_or(1)));
        Self {
            line: line(violation.place),
            ..Self::invalid(violation.code(), detail)
        }
    }

    pub fn on_line(self, line: usize) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    pub fn at(self, pointer: impl Into<String>) -> Self {
        Self {
            pointer: Some(pointer.into()),
            ..self
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, self.pointer.as_deref()) {
            (Some(line), _) => write!(f, "line {line}: ")?,
            (None, Some(pointer)) if !pointer.is_empty() => {
                write!(f, "{}: ", printable(pointer, 80))?
            }
            _ => {}
        }
        f.write_str(&self.detail)
    }
}

/// Why some bytes are not an instance. It displays as the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ReadError(pub(super) Fault);

impl ReadError {
    /// A stable name for the kind of fault, such as `unexpected_token`.
    pub fn code(&self) -> &'static str {
        self.0.code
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

/// The start of a user's text, in quotes, safe for a terminal or a log.
pub(crate) fn excerpt(text: &str) -> String {
    format!("`{}`", printable(text, 24))
}

/// At most `limit` characters of `text`, with the invisible ones escaped.
pub(crate) fn printable(text: &str, limit: usize) -> String {
    let mut shown = String::new();
    for (count, c) in text.chars().enumerate() {
        match c {
            _ if count == limit => return shown + "...",
            '"' | '\'' | '\\' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}
