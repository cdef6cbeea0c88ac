//! A cursor over text. It only ever skips ASCII, so it stays on a character boundary.

use super::digits::{Digits, padded_word, word};

/// After a method returns `None`, the position is unspecified.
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

    /// Steps over JSON's white space.
    #[inline(always)]
    pub fn skip_spaces(&mut self) {
        while let [b' ' | b'\t' | b'\n' | b'\r', rest @ ..] = self.rest {
            self.rest = rest;
        }
    }

    /// One to seven digits, with no leading zero.
    #[inline(always)]
    pub fn number(&mut self) -> Option<u32> {
        if let Some(digits) = word(self.rest).map(Digits::of)
            && digits.are_six()
            && !digits.start_with_zero()
        {
            self.rest = &self.rest[6..];
            return Some(digits.value(6));
        }
        let digits = Digits::of(word(self.rest).unwrap_or_else(|| padded_word(self.rest)));
        let length = digits.length();
        if !(1..8).contains(&length) || (digits.start_with_zero() && length > 1) {
            return None;
        }
        self.rest = &self.rest[length..];
        Some(digits.value(length))
    }
}
