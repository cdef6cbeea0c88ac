//! A user's text, made safe for a terminal or a log.

use std::fmt;

/// The start of a user's text. It displays in quotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt(String);

impl Excerpt {
    pub fn of(text: &str) -> Self {
        Self(printable(text, 24))
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.0)
    }
}

/// At most `limit` characters of `text`, with the invisible ones escaped.
pub(crate) fn printable(text: &str, limit: usize) -> String {
    escaped(text, limit, |_| false)
}

pub(super) fn escaped(text: &str, limit: usize, is_kept: impl Fn(char) -> bool) -> String {
    let mut shown = String::new();
    for (count, c) in text.chars().enumerate() {
        if count == limit {
            return shown + "...";
        }
        if matches!(c, '"' | '\'' | '\\') || is_kept(c) {
            shown.push(c);
        } else {
            shown.extend(c.escape_debug());
        }
    }
    shown
}

/// A byte that is not text. It displays as `\xff`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Byte(pub u8);

impl fmt::Display for Byte {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\\x{:02x}", self.0)
    }
}
