//! JSON objects whose long values are read where they stand, in one pass.

use serde_json::value::RawValue;

use super::json_string::string;
use super::route_text::quoted_route;
use super::{lists, route_json};
use crate::read::json::{self, Entries, MAX_ENTRIES};
use crate::read::route::{Solution, WrittenRoute};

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

/// The fields of an attempt that have been read ahead.
#[derive(Default)]
pub(in crate::read) struct Ahead {
    /// The contents of its string.
    pub input: Option<Vec<u8>>,
    pub route: Option<WrittenRoute>,
}

pub(in crate::read) fn attempt(text: &str) -> Option<(Entries<'_>, Ahead)> {
    let mut ahead = Ahead::default();
    let (entries, rest) = object(text, |key, value| {
        if json::is_key(key, "input") && ahead.input.is_none() {
            let (contents, rest) = string(value)?;
            ahead.input = Some(contents);
            Some(rest)
        } else if json::is_key(key, "route") && ahead.route.is_none() {
            let (route, rest) = quoted_route(value).or_else(|| steps_or_solution(value))?;
            ahead.route = Some(route);
            Some(rest)
        } else {
            None
        }
    })?;
    rest.is_empty().then_some((entries, ahead))
}

pub(in crate::read) fn json_route(bytes: &[u8]) -> Option<WrittenRoute> {
    let text = simdutf8::basic::from_utf8(bytes.trim_ascii()).ok()?;
    let (route, rest) = steps_or_solution(text)?;
    rest.is_empty().then_some(route)
}

fn steps_or_solution(text: &str) -> Option<(WrittenRoute, &str)> {
    let mut found = None;
    let mut read_steps = |text| {
        let (steps, rest) = route_json::steps(text)?;
        found = Some(steps);
        Some(rest)
    };
    let mut cost = None;
    let rest = if text.starts_with('[') {
        read_steps(text)?
    } else {
        let (entries, rest) = object(text, |key, value| {
            if json::is_key(key, "route") {
                read_steps(value)
            } else {
                None
            }
        })?;
        cost = Solution::new(entries).ok()?.cost;
        rest
    };
    Some((
        WrittenRoute {
            cost,
            steps: found?,
        },
        rest,
    ))
}

/// Stands in the entries for a value that has been taken.
fn taken() -> &'static RawValue {
    serde_json::from_str("[]").expect("an empty array")
}

/// An object's entries, and the text after it. `take` is shown each key with the text from its
/// value on. If it reads the value itself, it gives the text after that.
fn object<'a>(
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
