//! A token that does not belong where it is, and the advice that fits it.

use super::token::{HEADER, integer, letter};
use crate::message::{Advice, Excerpt, Expected, Found, TextFault};

pub(super) struct UnexpectedToken<'a> {
    pub token: &'a str,
    pub expected: Expected,
    /// The whole input has no line ends.
    pub is_on_only_line: bool,
}

impl UnexpectedToken<'_> {
    pub fn fault(&self) -> TextFault {
        let expected = self.expected;
        let is_long = self.token.chars().nth(1).is_some();
        let found = if is_long && self.token.chars().all(char::is_alphabetic) {
            Found::Word(Excerpt::of(self.token))
        } else {
            Found::Other(Excerpt::of(self.token))
        };
        match self
            .advice_by_content()
            .or_else(|| self.advice_by_position())
        {
            Some(advice) => TextFault::TokenWithAdvice {
                expected,
                found,
                advice,
            },
            None => TextFault::Token { expected, found },
        }
    }

    fn advice_by_content(&self) -> Option<Advice> {
        let token = self.token;
        let has_digits = token.contains(|c: char| c.is_ascii_digit());
        let has_letters = token.contains(|c: char| c.is_ascii_alphabetic());
        let is_fused =
            has_digits && has_letters && token.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let is_first = self.expected == HEADER[0];
        let may_be_a_name = is_first && self.is_on_only_line;
        let commas = token.matches(',').count();

        if token.starts_with("```") {
            Some(Advice::OpenFence)
        } else if token.starts_with("//") || token.starts_with('#') {
            Some(Advice::Comment)
        } else if token.contains("\\n") || token.contains("\\r") {
            Some(Advice::EscapedLineEnds)
        } else if token.contains("%20") || token.contains("%0") {
            Some(Advice::UrlEncoded)
        } else if token.starts_with(['"', '\'']) && commas == 0 && !token.contains(';') {
            Some(Advice::Quotes)
        } else if may_be_a_name && token.starts_with('@') {
            Some(Advice::AtAndFileName)
        } else if may_be_a_name && has_letters && token.contains(['.', '/', '\\']) {
            Some(Advice::FileName)
        } else if is_fused && self.is_on_only_line {
            Some(Advice::LostLineEnds)
        } else if is_fused && !is_first {
            Some(Advice::MissingSpace)
        } else if token.contains(';') || commas > 1 || (commas == 1 && !self.is_grouped()) {
            Some(Advice::Cells)
        } else {
            None
        }
    }

    fn advice_by_position(&self) -> Option<Advice> {
        let is_number = integer(self.token).is_some();
        match self.expected {
            Expected::Type if is_number => Some(Advice::NumberForType),
            Expected::Letter if is_number => Some(Advice::NumberForLetter),
            Expected::Position if letter(self.token).is_some() => Some(Advice::LetterForPosition),
            Expected::Position if self.is_grouped() => Some(Advice::GroupedPosition),
            Expected::Header(_) | Expected::Spares if self.is_grouped() => {
                Some(Advice::GroupedNumber)
            }
            Expected::Header(_) => Some(Advice::Header),
            _ => None,
        }
    }

    /// Whether it is digits with separators among them, as in `57.606`.
    fn is_grouped(&self) -> bool {
        let mut groups = self.token.split(['.', ',', '\'', '_', '’']);
        groups.all(|group| integer(group).is_some())
    }
}
