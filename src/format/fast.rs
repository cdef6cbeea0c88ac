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

/// The position that starts the window: one to six digits, the first not zero. `then` gets it with
/// its length and the four bytes after it.
#[inline(always)]
fn position<T>(window: &[u8; WINDOW], then: impl Fn(u32, usize, [u8; 4]) -> Option<T>) -> Option<T> {
    let digits = u64::from_le_bytes(*window.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    // A byte's top bit is set when it is over 9. Carries reach only the bytes after the first such.
    let others = (digits.wrapping_add(EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80);
    let read =
        |length: usize| then(value(digits << (64 - 8 * length)), length, *window[length..].first_chunk()?);
    match others.trailing_zeros() as usize / 8 {
        _ if window[0] == b'0' => None,
        // Nine positions in ten have six digits. A branch lets the processor run ahead on that guess.
        _ if others << 8 == 0x80 << 56 => read(6),
        length @ 1..6 => read(length),
        _ => None,
    }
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
    let line = |position, length, after: [u8; 4]| {
        let letter = Some(after[1]).filter(u8::is_ascii_alphabetic)?;
        let tail = if u32::from_le_bytes(after) & 0x00ff_00ff == u32::from_le_bytes(*b" \0\n\0") {
            3
        } else {
            match after {
                [b' ' | b'\t', _, b'\r', b'\n'] => 4,
                [b' ' | b'\t', _, b'\n' | b' ', _] => 3,
                _ => return None,
            }
        };
        Some((Item::new(position, letter), length + tail))
    };
    repeat(text, items, total, line)
}

/// Appends what `read` makes of each position until it declines or there are `total`, and returns the rest.
#[inline(always)]
fn repeat<'a, T: Copy + Default>(
    text: &'a str,
    out: &mut Vec<T>,
    total: usize,
    read: impl Fn(u32, usize, [u8; 4]) -> Option<(T, usize)>,
) -> &'a str {
    // A batch on the stack keeps the vector's bookkeeping out of the loop.
    let (mut rest, mut batch) = (text.as_bytes(), [T::default(); 64]);
    loop {
        let (room, mut count) = (batch.len().min(total - out.len()), 0);
        while count < room {
            let Some((value, length)) = rest.first_chunk().and_then(|window| position(window, &read)) else {
                break;
            };
            (batch[count], rest) = (value, &rest[length..]);
            count += 1;
        }
        out.extend_from_slice(&batch[..count]);
        if count < batch.len() {
            return &text[text.len() - rest.len()..];
        }
    }
}

/// Reads a JSON object whose `pos` is an array of plain positions. In the entries, `pos` is null.
pub(super) fn object(text: &str) -> Option<(Entries<'_>, Vec<u32>)> {
    let (mut entries, mut found) = (Entries::new(), None);
    let mut rest = punctuation(text, '{')?;
    while entries.len() < MAX_ENTRIES {
        let key = json::key(rest.starts_with('"').then(|| json_value(&mut rest))??);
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
        *text = repeat(text, &mut positions, 2 * MAX_SIGNS - 1, |position, length, after| match after {
            [b',', b' ', ..] => Some((position, length + 2)),
            [b',', ..] => Some((position, length + 1)),
            _ => None,
        });
        // The last element, or one with more space around it.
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
