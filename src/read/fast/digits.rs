//! Decimal digits, eight bytes at a time.

use wide::bytemuck::cast;
use wide::{i16x8, u16x8};

pub(super) const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

#[cfg(test)]
thread_local! {
    /// Every fast path reads its numbers here, and no plain reader does.
    pub(super) static NUMBERS_SEEN: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// Eight bytes of text that may start with a number.
#[derive(Clone, Copy)]
pub(super) struct Digits {
    /// Each byte less `'0'`, with the first in the lowest.
    values: u64,
    /// The lowest bit that is set is the top bit of the first byte that is no digit.
    others: u64,
}

impl Digits {
    #[inline(always)]
    pub fn of(word: u64) -> Self {
        #[cfg(test)]
        NUMBERS_SEEN.set(NUMBERS_SEEN.get() + 1);
        let values = word ^ (EACH_BYTE * u64::from(b'0'));
        // A byte's top bit is set when it is over 9. Carries reach only the bytes after the first such.
        let others = (values.wrapping_add(EACH_BYTE * 0x76) | values) & (EACH_BYTE * 0x80);
        Self { values, others }
    }

    /// How many digits it starts with.
    #[inline(always)]
    pub fn length(self) -> usize {
        self.others.trailing_zeros() as usize / 8
    }

    /// Nine positions in ten have six digits. Branching on this is faster than using
    /// [`Digits::length`], because the processor predicts the branch.
    #[inline(always)]
    pub fn are_six(self) -> bool {
        self.others << 8 == 0x80 << 56
    }

    /// Faster again, for a caller that checks the seventh byte itself.
    #[inline(always)]
    pub fn are_six_or_more(self) -> bool {
        self.others << 16 == 0
    }

    #[inline(always)]
    pub fn start_with_zero(self) -> bool {
        self.values as u8 == 0
    }

    /// The first `length` digits, 1 to 8, after as many zeros as make eight.
    #[inline(always)]
    pub fn padded(self, length: usize) -> u64 {
        self.values << (64 - 8 * length)
    }

    /// The value of the first `length` digits, 1 to 8, combined in pairs three times.
    #[inline(always)]
    pub fn value(self, length: usize) -> u32 {
        let ones = self.padded(length);
        let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
    }
}

/// [`Digits::value`] for four [`Digits::padded`] numbers at once.
#[inline(always)]
pub(super) fn four_values(padded: [u64; 4]) -> [u32; 4] {
    let fours = |numbers: [u64; 2]| {
        let lanes = std::array::from_fn(|lane| (numbers[lane / 4] >> (16 * (lane % 4))) as u16);
        let twos: i16x8 = cast((u16x8::new(lanes) * (10 << 8 | 1)) >> 8);
        twos.dot(i16x8::new([100, 1, 100, 1, 100, 1, 100, 1]))
    };
    let fours = [fours([padded[0], padded[1]]), fours([padded[2], padded[3]])];
    let weights = i16x8::new([10_000, 1, 10_000, 1, 10_000, 1, 10_000, 1]);
    cast(i16x8::from_i32x8_saturate(cast(fours)).dot(weights))
}

/// The first eight bytes as a word, if there are that many.
#[inline(always)]
pub(super) fn word(bytes: &[u8]) -> Option<u64> {
    bytes.first_chunk().map(|bytes| u64::from_le_bytes(*bytes))
}

/// The first eight bytes as a word, with zeros for those that are missing.
#[cold]
pub(super) fn padded_word(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .take(8)
        .rev()
        .fold(0, |word, &byte| word << 8 | u64::from(byte))
}
