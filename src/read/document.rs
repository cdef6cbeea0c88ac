//! The part of a text that is to be read, and line numbers that count from the top of the whole.

use std::ops::Range;

pub(super) const FENCES: [&str; 2] = ["```", "~~~"];

#[derive(Clone, Copy)]
pub(crate) struct Document<'a> {
    whole: &'a str,
    /// A slice of `whole`, with no blank space or Markdown fence around it.
    pub body: &'a str,
}

impl<'a> Document<'a> {
    pub fn new(whole: &'a str) -> Self {
        Self::part(whole, whole)
    }

    /// `part` is a slice of `whole`.
    pub(super) fn part(whole: &'a str, part: &'a str) -> Self {
        let trimmed = part.trim();
        let body = unfenced(trimmed).map_or(trimmed, str::trim);
        Self { whole, body }
    }

    pub fn is_json(self) -> bool {
        self.body.starts_with(['{', '['])
    }

    /// As from `curl --json '{"K": 9}'` in cmd.exe, which keeps single quotes and drops double ones.
    pub(super) fn is_shell_quoted(self) -> bool {
        self.body.starts_with("'{") && first_line(self.body).1.is_empty()
    }

    /// Where the body is in the whole.
    pub(super) fn range(self) -> Range<usize> {
        let start = self.offset_of(self.body.as_bytes());
        start..start + self.body.len()
    }

    /// The line on which `part`, a slice of this document, starts.
    pub(super) fn line_of(self, part: &[u8]) -> usize {
        line_after(&self.whole.as_bytes()[..self.offset_of(part)])
    }

    fn offset_of(self, part: &[u8]) -> usize {
        part.as_ptr().addr() - self.whole.as_ptr().addr()
    }
}

/// What is inside a Markdown fence, after the name of any language.
fn unfenced(text: &str) -> Option<&str> {
    let fence = FENCES.into_iter().find(|fence| text.starts_with(fence))?;
    let inside = text.strip_prefix(fence)?.strip_suffix(fence)?;
    let inside = inside
        .trim_matches(['`', '~'])
        .trim_start_matches([' ', '\t']);
    if !inside.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Some(inside);
    }
    Some(inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+-#".contains(c)))
}

/// The length of the first line, without its end. Lines end with LF, CRLF or CR.
pub(super) fn line_length(text: &[u8]) -> usize {
    memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len())
}

/// The first line of a text, and the rest from the next thing that is not blank.
pub(super) fn first_line(text: &str) -> (&str, &str) {
    let (line, rest) = text.split_at(line_length(text.as_bytes()));
    (line, rest.trim_start())
}

/// The number of the line that follows `before`.
pub(super) fn line_after(before: &[u8]) -> usize {
    let ends = before
        .iter()
        .filter(|&&byte| matches!(byte, b'\n' | b'\r'))
        .count();
    let pairs = before.windows(2).filter(|pair| pair == b"\r\n").count();
    1 + ends - pairs
}
