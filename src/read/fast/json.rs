//! JSON objects whose long values are parsed in the same pass that finds them.

use serde_json::value::RawValue;

use super::lists;
use crate::read::json::{self, Entries, MAX_ENTRIES};

/// The entries of an instance, and its positions.
pub(in crate::read) fn instance(text: &str) -> Option<(Entries<'_>, Vec<u32>)> {
    let mut found = None;
    let mut is_first = true;
    let (entries, rest) = object(text, |key, value| {
        if !json::is_key(key, "pos") || !is_first {
            return None;
        }
        is_first = false;
        let (positions, rest) = lists::positions(value)?;
        found = Some(positions);
        Some(rest)
    })?;
    rest.is_empty().then_some((entries, found?))
}

/// The placeholder for a value that has already been parsed.
fn taken() -> &'static RawValue {
    serde_json::from_str("[]").expect("an empty array")
}

/// An object's entries, and the text after it. `take` gets each key, and the text that starts at
/// its value. If it parses the value itself, it returns the remaining text.
pub(super) fn object<'a>(
    text: &'a str,
    mut take: impl FnMut(&str, &'a str) -> Option<&'a str>,
) -> Option<(Entries<'a>, &'a str)> {
    let mut entries = Entries::new();
    let mut rest = punctuation(text, '{')?;
    while entries.len() < MAX_ENTRIES && rest.starts_with('"') {
        let (key, after) = any_value(rest)?;
        let key = json::key(key);
        rest = punctuation(after, ':')?;
        let (value, after) = match take(&key, rest) {
            Some(after) => (taken(), after),
            None => any_value(rest)?,
        };
        entries.push((key, value));
        if let Some(after) = punctuation(after, '}') {
            return Some((entries, after));
        }
        rest = punctuation(after, ',')?;
    }
    None
}

fn punctuation(text: &str, mark: char) -> Option<&str> {
    const SPACE: [char; 4] = [' ', '\t', '\n', '\r'];
    let after = text.trim_start_matches(SPACE).strip_prefix(mark)?;
    Some(after.trim_start_matches(SPACE))
}

fn any_value(text: &str) -> Option<(&RawValue, &str)> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter();
    let value = values.next()?.ok()?;
    Some((value, &text[values.byte_offset()..]))
}
