//! Titles and comments above the header.
//!
//! A line is skipped only if it cannot be a row or a header, not even a damaged header.

use super::token::{integer, letter};
use crate::read::document::{FENCES, first_line, line_length};
use crate::read::encoding::is_invisible;

/// The most lines that a title may have.
const MAX_LINES: usize = 1000;

/// How far to search for the header in a file that is not UTF-8.
const MAX_BYTES: usize = 64 << 10;

#[derive(PartialEq)]
pub(super) enum Line {
    Title,
    Header,
    Fence,
    /// A type or an item.
    Row,
    Json,
}

impl Line {
    pub fn of(line: &str) -> Self {
        let line = line.trim();
        let starts_with = |marks: &[&str]| marks.iter().any(|mark| line.starts_with(mark));
        if starts_with(&["#", "//", "/*", "%"]) {
            return Self::Title;
        }
        if starts_with(&FENCES) {
            return Self::Fence;
        }
        if starts_with(&["{"]) && !is_label(line) {
            return Self::Json;
        }
        let separates =
            |c: char| c.is_whitespace() || is_invisible(c) || matches!(c, ',' | ';' | '"');
        let pieces = line.split(separates);
        let words: Vec<&str> = pieces.filter(|word| !word.is_empty()).take(100).collect();
        let are_numbers = |words: &[&str]| words.iter().all(|word| integer(word).is_some());
        let is_pair = |first, second| integer(first).is_some() && letter(second).is_some();
        match words[..] {
            [] => Self::Title,
            _ if are_numbers(&words) || words.windows(3).any(are_numbers) => Self::Header,
            [first, second] if is_pair(first, second) || is_pair(second, first) => Self::Row,
            _ => Self::Title,
        }
    }
}

/// Whether a line that opens a bracket is like `[Caso 1]`: it closes one too, and has no JSON key.
fn is_label(line: &str) -> bool {
    !line.contains("\":") && line.contains([']', '}'])
}

/// Whether a text that starts as JSON does is grader text under a title.
pub(in crate::read) fn is_in_brackets(text: &str) -> bool {
    // The first test only spares a search through JSON that is all on one line.
    !text.starts_with("{\"") && is_label(first_line(text).0) && skip(text).len() < text.len()
}

/// Skips to the header or to a Markdown fence. If there is neither, it skips nothing.
pub(super) fn skip(text: &str) -> &str {
    let mut rest = text;
    for _ in 0..=MAX_LINES {
        let (line, after) = first_line(rest);
        match Line::of(line) {
            Line::Header | Line::Fence => return rest,
            Line::Title if !after.is_empty() => rest = after,
            _ => break,
        }
    }
    text
}

/// How many bytes come before the header, in a file that is not UTF-8. Zero if none is found.
pub(in crate::read) fn length(bytes: &[u8]) -> usize {
    let head = &bytes[..bytes.len().min(MAX_BYTES)];
    let mut start = 0;
    while start < head.len() {
        let end = start + line_length(&head[start..]);
        match Line::of(&String::from_utf8_lossy(&head[start..end])) {
            Line::Header => return start,
            Line::Title | Line::Fence => start = end + 1,
            Line::Row | Line::Json => break,
        }
    }
    0
}
