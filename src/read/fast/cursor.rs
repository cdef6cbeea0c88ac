//! A place in a text that steps over ASCII alone, and reads digits eight bytes at a time.

pub(super) const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// Whether each byte is white space to both JSON and grader text.
const IS_SPACE: [bool; 256] = {
    let mut table = [false; 256];
    table[b' ' as usize] = true;
    table[b'\t' as usize] = true;
    table[b'\n' as usize] = true;
    table[b'\r' as usize] = true;
    table
};

/// After a method has given `None`, the place is no longer to be trusted.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub rest: &'a [u8],
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text.as_bytes(),
        }
    }

    /// What is left of the text that the cursor started on.
    pub fn rest_of(self, text: &'a str) -> &'a str {
        &text[text.len() - self.rest.len()..]
    }

    /// Steps over `literal` if it comes next, and says whether it did.
    #[inline(always)]
    pub fn eat<const N: usize>(&mut self, literal: &[u8; N]) -> bool {
        match self.rest.split_first_chunk() {
            Some((next, rest)) if next == literal => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    #[inline(always)]
    pub fn expect<const N: usize>(&mut self, literal: &[u8; N]) -> Option<()> {
        self.eat(literal).then_some(())
    }

    /// The next byte, if it is of a class.
    #[inline(always)]
    pub fn byte(&mut self, is_wanted: impl Fn(&u8) -> bool) -> Option<u8> {
        let (byte, rest) = self.rest.split_first()?;
        if !is_wanted(byte) {
            return None;
        }
        self.rest = rest;
        Some(*byte)
    }

    /// Steps over one byte of white space.
    #[inline(always)]
    pub fn space(&mut self) -> Option<u8> {
        self.byte(|&byte| IS_SPACE[usize::from(byte)])
    }

    #[inline(always)]
    pub fn skip_spaces(&mut self) {
        while self.space().is_some() {}
    }

    /// One to seven digits, with no leading zero.
    #[inline(always)]
    pub fn number(&mut self) -> Option<u32> {
        // Nine positions in ten have six digits. A branch lets the processor run ahead on that guess.
        if let Some(&word) = self.rest.first_chunk()
            && let Digits { values, others } = Digits::of(word)
            && others << 8 == 0x80 << 56
            && word[0] != b'0'
        {
            self.rest = &self.rest[6..];
            return Some(combine(values << 16));
        }
        let (value, length) = any_number(self.rest)?;
        self.rest = &self.rest[length..];
        Some(value)
    }
}

/// A number's value and its length.
#[cold]
fn any_number(text: &[u8]) -> Option<(u32, usize)> {
    let word = text.first_chunk().copied().unwrap_or_else(|| {
        let mut padded = [0; 8];
        padded[..text.len()].copy_from_slice(text);
        padded
    });
    let Digits { values, others } = Digits::of(word);
    let length = others.trailing_zeros() as usize / 8;
    if !(1..8).contains(&length) || (word[0] == b'0' && length > 1) {
        return None;
    }
    Some((combine(values << (64 - 8 * length)), length))
}

struct Digits {
    /// Each byte less `'0'`.
    values: u64,
    /// The lowest bit that is set is the top bit of the first byte that is no digit.
    others: u64,
}

impl Digits {
    #[inline(always)]
    fn of(word: [u8; 8]) -> Self {
        let values = u64::from_le_bytes(word) ^ (EACH_BYTE * u64::from(b'0'));
        // A byte's top bit is set when it is over 9. Carries reach only the bytes after the first such.
        let others = (values.wrapping_add(EACH_BYTE * 0x76) | values) & (EACH_BYTE * 0x80);
        Self { values, others }
    }
}

/// Eight decimal digits, the most significant in the lowest byte, combined in pairs three times.
#[inline(always)]
fn combine(digits: u64) -> u32 {
    let twos = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}
