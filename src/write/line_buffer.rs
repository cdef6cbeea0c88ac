//! The fast path for short lines: no `fmt`, and one check for room a line.

/// Enough for any line, plus the eight bytes that writing a number may overwrite.
pub(super) const MAX_LINE: usize = 96;

/// The four digits of each number up to 1000.
static DIGITS: [[u8; 4]; 1001] = {
    let mut table = [[0; 4]; 1001];
    let mut n = 0;
    while n <= 1000 {
        table[n] = [
            (n / 1000) as u8,
            (n / 100 % 10) as u8,
            (n / 10 % 10) as u8,
            (n % 10) as u8,
        ];
        n += 1;
    }
    table
};

const ZEROS: u64 = 0x3030_3030_3030_3030;

/// Writes one line into a buffer.
pub(super) struct LineBuffer<'a> {
    room: &'a mut [u8; MAX_LINE],
    pub length: usize,
}

impl<'a> LineBuffer<'a> {
    /// `None` if the line might not fit.
    #[inline(always)]
    pub fn at_start_of(buffer: &'a mut [u8]) -> Option<Self> {
        Some(Self {
            room: buffer.first_chunk_mut()?,
            length: 0,
        })
    }

    #[inline(always)]
    pub fn text<const N: usize>(&mut self, text: &[u8; N]) {
        self.room[self.length..][..N].copy_from_slice(text);
        self.length += N;
    }

    /// A number up to a million, in decimal.
    #[inline(always)]
    pub fn number(&mut self, number: u32) {
        let part = |part: u32| u64::from(u32::from_le_bytes(DIGITS[part as usize]));
        // Seven digits after a zero, with the most significant in the lowest byte.
        let digits = part(number / 1000) << 8 | part(number % 1000) << 32;
        let leading_zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
        self.text(&((digits | ZEROS) >> (8 * leading_zeros)).to_le_bytes());
        self.length -= leading_zeros;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_those_of_fmt() {
        for number in 0..=1_000_000 {
            let mut buffer = [0; MAX_LINE];
            let mut line = LineBuffer::at_start_of(&mut buffer).unwrap();
            line.number(number);
            assert_eq!(&line.room[..line.length], number.to_string().as_bytes());
        }
    }
}
