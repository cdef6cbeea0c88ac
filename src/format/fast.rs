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

/// The first eight bytes less `'0'`, and a mask with the top bit of the first that is no digit.
#[inline(always)]
fn digits(window: &[u8; WINDOW]) -> (u64, u64) {
    let digits = u64::from_le_bytes(window.as_chunks().0[0]) ^ (EACH_BYTE * u64::from(b'0'));
    // A byte's top bit is set when it is over 9. Carries reach only the bytes after the first such.
    (
        digits,
        (digits.wrapping_add(EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80),
    )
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
    /// `tail` is what follows a position, with a zero for the letter.
    #[inline(always)]
    fn line<const N: usize>(position: u32, after: [u8; 4], tail: [u8; N]) -> Option<(Item, usize)> {
        let word = |bytes: [u8; N]| {
            bytes
                .iter()
                .rev()
                .fold(0, |word, &byte| word << 8 | u32::from(byte))
        };
        let mask = word(tail.map(|byte| if byte == 0 { 0 } else { 0xff }));
        let usual =
            u32::from_le_bytes(after) & mask == word(tail) && after[1].is_ascii_alphabetic();
        usual.then(|| (Item::new(position, after[1]), N))
    }
    // A file keeps to one layout, so each has a loop of its own.
    let text = repeat(text, items, total, |position, after| {
        line(position, after, *b" \0\n")
    });
    let text = repeat(text, items, total, |position, after| {
        line(position, after, *b" \0\r\n")
    });
    repeat(text, items, total, |position, after| {
        line(position, after, *b" \0 ")
    })
}

/// Reads positions of one to six digits, the first not zero, until there are `total` or `read` declines.
/// It gets each with the four bytes after it, and says how many of those it took. Returns the rest.
#[inline(never)]
fn repeat<'a, T: Copy + Default>(
    text: &'a str,
    out: &mut Vec<T>,
    total: usize,
    read: impl Fn(u32, [u8; 4]) -> Option<(T, usize)>,
) -> &'a str {
    let mut rest = text.as_bytes();
    let mut next = || {
        let window: &[u8; WINDOW] = rest.first_chunk().filter(|window| window[0] != b'0')?;
        let (digits, others) = digits(window);
        let mut take = |length: usize| {
            let (element, more) = read(
                value(digits << (64 - 8 * length)),
                *window[length..].first_chunk()?,
            )?;
            rest = &rest[length + more..];
            Some(element)
        };
        // Nine positions in ten have six digits. A branch lets the processor run ahead on that guess.
        if others << 16 == 0 {
            return take(6);
        }
        std::hint::cold_path();
        Some(others.trailing_zeros() as usize / 8)
            .filter(|length| (1..6).contains(length))
            .and_then(take)
    };
    // A batch on the stack keeps the vector's bookkeeping out of the loop.
    let mut batch = [T::default(); 64];
    loop {
        let room = batch.len().min(total - out.len());
        let count = batch[..room]
            .iter_mut()
            .map_while(|slot| next().map(|element| *slot = element))
            .count();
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
        let most = 2 * MAX_SIGNS - 1;
        *text = repeat(text, &mut positions, most, |position, after| {
            after.starts_with(b", ").then_some((position, 2))
        });
        *text = repeat(text, &mut positions, most, |position, after| {
            after.starts_with(b",").then_some((position, 1))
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
    Some(
        text.trim_start_matches(SPACE)
            .strip_prefix(mark)?
            .trim_start_matches(SPACE),
    )
}

fn json_value<'a, T: serde::Deserialize<'a>>(text: &mut &'a str) -> Option<T> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter();
    let value = values.next()?.ok()?;
    *text = &text[values.byte_offset()..];
    Some(value)
}
