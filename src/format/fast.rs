//! Fast paths for the long lists, eight bytes at a time.
//!
//! They take only what is plainly legal and report no errors: at anything else they hand back to
//! the plain readers. `agreement.rs` holds the two to the same results.

use serde_json::value::RawValue;

use super::json::{self, Entries, MAX_ENTRIES};
use crate::problem::{Item, MAX_SIGNS};

/// Enough for a position, a letter and the space around them.
const WINDOW: usize = 16;
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// The position that starts the window, with its length: one to six digits, the first not zero.
#[inline(always)]
fn position(window: &[u8; WINDOW]) -> Option<(u32, usize)> {
    let digits = u64::from_le_bytes(*window.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    // A byte's top bit is set when it is over 9. Carries reach only the bytes after the first such.
    let others = (digits.wrapping_add(EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80);
    if window[0] == b'0' {
        return None;
    }
    // Nine positions in ten have six digits. A branch lets the processor run ahead on that guess.
    if others << 8 == 0x80 << 56 {
        return Some((value(digits << 16), 6));
    }
    let length = others.trailing_zeros() as usize / 8;
    (1..6).contains(&length).then(|| (value(digits << (64 - 8 * length)), length))
}

/// Eight decimal digits, the most significant in the lowest byte, combined in pairs three times.
#[inline(always)]
fn value(digits: u64) -> u32 {
    let twos = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}

/// Reads lines like `57606 A` until there are `total` items, and returns the rest of the text.
pub(super) fn items<'a>(text: &'a str, items: &mut Vec<Item>, total: usize) -> &'a str {
    let mut rest = text.as_bytes();
    items.extend((items.len()..total).map_while(|_| {
        let window = rest.first_chunk()?;
        let (position, length) = position(window)?;
        let (letter, tail) = match window[length..] {
            [b' ' | b'\t', letter, b'\n' | b' ', ..] => (letter, 3),
            [b' ' | b'\t', letter, b'\r', b'\n', ..] => (letter, 4),
            _ => return None,
        };
        letter.is_ascii_alphabetic().then(|| {
            rest = &rest[length + tail..];
            Item::new(position, letter)
        })
    }));
    &text[text.len() - rest.len()..]
}

/// Reads a JSON object whose `pos` is an array of plain positions. In the entries, `pos` is null.
pub(super) fn object(text: &str) -> Option<(Entries<'_>, Vec<u32>)> {
    let (mut entries, mut found) = (Entries::new(), None);
    let mut rest = punctuation(text, '{')?;
    while entries.len() < MAX_ENTRIES {
        let key: String = json_value(&mut rest)?;
        rest = punctuation(rest, ':')?;
        let raw = if json::is_key(&key, "pos") && found.is_none() {
            rest = punctuation(rest, '[')?;
            found = Some(positions(&mut rest)?);
            RawValue::NULL
        } else {
            json_value(&mut rest)?
        };
        entries.push((key, raw));
        if punctuation(rest, '}') == Some("") {
            return Some((entries, found?));
        }
        rest = punctuation(rest, ',')?;
    }
    None
}

/// Reads the elements of an array, and its closing bracket.
fn positions(text: &mut &str) -> Option<Vec<u32>> {
    let mut positions = Vec::with_capacity((text.len() / 2).min(2 * MAX_SIGNS));
    while positions.len() < 2 * MAX_SIGNS {
        let mut rest = text.as_bytes();
        positions.extend((positions.len()..2 * MAX_SIGNS - 1).map_while(|_| {
            let window = rest.first_chunk()?;
            let (position, length) = position(window)?;
            rest = match window[length..] {
                [b',', b' ', ..] => &rest[length + 2..],
                [b',', ..] => &rest[length + 1..],
                _ => return None,
            };
            Some(position)
        }));
        // The last element, or one with more space around it.
        *text = &text[text.len() - rest.len()..];
        positions.push(json_value(text)?);
        if let Some(after) = punctuation(text, ']') {
            *text = after;
            return Some(positions);
        }
        *text = punctuation(text, ',')?;
    }
    None
}

fn punctuation(text: &str, mark: char) -> Option<&str> {
    const SPACE: [char; 4] = [' ', '\t', '\n', '\r'];
    Some(text.trim_start_matches(SPACE).strip_prefix(mark)?.trim_start_matches(SPACE))
}

fn json_value<'a, T: serde::Deserialize<'a>>(text: &mut &'a str) -> Option<T> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter();
    let value = values.next()?.ok()?;
    *text = &text[values.byte_offset()..];
    Some(value)
}
