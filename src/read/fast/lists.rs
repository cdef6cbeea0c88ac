//! The two long lists of an instance: the items of grader text, and the positions of JSON.
//!
//! A file usually has one layout throughout. So the [`Gap`] after a number is parsed once, and
//! later gaps are only compared with it.

use super::cursor::Cursor;
use super::digits::{Digits, four_values, padded_word, word};
use crate::problem::{Item, MAX_SIGNS};

/// Reads items like `57606 A` until there are `total`, and returns the rest of the text.
pub(in crate::read) fn items<'a>(
    mut text: &'a str,
    items: &mut Vec<Item>,
    total: usize,
) -> &'a str {
    while let Some((gap, letter_at)) = item_gap(text) {
        let letter =
            move |after: &[u8; 8]| Some(after[letter_at % 8]).filter(u8::is_ascii_alphabetic);
        let rest = repeat(text, gap, items, total, letter, Item::new);
        if rest.len() == text.len() {
            break;
        }
        text = rest.trim_start();
    }
    text
}

/// The gap after the first item's position, and where the letter is in it.
fn item_gap(text: &str) -> Option<(Gap, usize)> {
    let gap = after_digits(text);
    let letter_at = gap.len() - gap.trim_start().len();
    let after_letter = gap.get(letter_at + 1..)?;
    let space_after = after_letter.len() - after_letter.trim_start().len();
    let gap = Gap::of(gap, letter_at + 1 + space_after);
    if letter_at == 0 || space_after == 0 || letter_at + 1 >= gap.length {
        return None;
    }
    Some((gap.with_any_byte_at(letter_at), letter_at))
}

/// Reads a JSON array of plain numbers, and returns the text after it too.
pub(super) fn positions(text: &str) -> Option<(Vec<u32>, &str)> {
    let most = 2 * MAX_SIGNS;
    let mut positions = Vec::with_capacity(most.min(text.len() / 2));
    let mut cursor = Cursor::new(text);
    cursor.expect(b"[")?;
    while positions.len() < most {
        cursor.skip_spaces();
        let rest = cursor.rest_of(text);
        let gap = after_digits(rest);
        let mut next = Cursor::new(gap);
        if next.eat(b",") {
            next.skip_spaces();
            let gap = Gap::of(gap, gap.len() - next.rest.len());
            cursor = Cursor::new(repeat(
                rest,
                gap,
                &mut positions,
                most - 1,
                |_| Some(0),
                |position, _| position,
            ));
        }
        // The last number, or one that is laid out otherwise.
        cursor.skip_spaces();
        positions.push(cursor.number()?);
        cursor.skip_spaces();
        if cursor.eat(b"]") {
            return Some((positions, cursor.rest_of(text)));
        }
        cursor.expect(b",")?;
    }
    None
}

fn after_digits(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_ascii_digit())
}

/// Up to eight of the bytes between one number and the next.
#[derive(Clone, Copy)]
struct Gap {
    bytes: u64,
    /// The bits that must be the same.
    mask: u64,
    length: usize,
}

impl Gap {
    /// The first `length` bytes, cut to at most eight and to whole characters. `length` is not zero.
    fn of(text: &str, length: usize) -> Self {
        let mut length = length.min(8);
        while !text.is_char_boundary(length) {
            length -= 1;
        }
        let mask = u64::MAX >> (64 - 8 * length);
        Self {
            bytes: padded_word(text.as_bytes()) & mask,
            mask,
            length,
        }
    }

    fn with_any_byte_at(mut self, index: usize) -> Self {
        self.mask &= !(0xff << (8 * index));
        self.bytes &= self.mask;
        self
    }
}

/// Reads positions that are each followed by the gap, until there are `total`, and returns the rest.
/// `letter` picks a byte from the eight after a position, or returns `None` to stop.
#[inline(never)]
fn repeat<'a, T>(
    text: &'a str,
    gap: Gap,
    out: &mut Vec<T>,
    total: usize,
    letter: impl Fn(&[u8; 8]) -> Option<u8>,
    element: impl Fn(u32, u8) -> T,
) -> &'a str {
    let gap_length = gap.length.min(8);
    let mut rest = text.as_bytes();
    let mut next = || {
        // Enough for a position and a gap.
        let window = rest.get(..16)?;
        let digits = Digits::of(word(window)?);
        let mut take = |length: usize| {
            let after = window[length..].first_chunk()?;
            if digits.start_with_zero() || u64::from_le_bytes(*after) & gap.mask != gap.bytes {
                return None;
            }
            let letter = letter(after)?;
            rest = &rest[length + gap_length..];
            Some((digits.padded(length), letter))
        };
        if digits.are_six_or_more() {
            return take(6);
        }
        match digits.length() {
            length @ 1..6 => take(length),
            _ => None,
        }
    };
    // In batches, so that the digits can be turned into numbers four at a time.
    const BATCH: usize = 64;
    let mut padded = [0; BATCH];
    let mut letters = [0; BATCH];
    loop {
        let room = BATCH.min(total - out.len());
        let mut count = 0;
        while count < room
            && let Some(found) = next()
        {
            (padded[count], letters[count]) = found;
            count += 1;
        }
        let mut positions = [[0; 4]; BATCH / 4];
        for (four, padded) in positions
            .iter_mut()
            .zip(padded.as_chunks().0)
            .take(count.div_ceil(4))
        {
            *four = four_values(*padded);
        }
        let pairs = positions.as_flattened().iter().zip(&letters[..count]);
        out.extend(pairs.map(|(&position, &letter)| element(position, letter)));
        if count < BATCH {
            return &text[text.len() - rest.len()..];
        }
    }
}
