//! The value of one token of grader text.

use crate::message::{Excerpt, Expected, TextFault};

pub(super) const HEADER: [Expected; 4] = [
    Expected::Header('K'),
    Expected::Header('C'),
    Expected::Header('T'),
    Expected::Header('N'),
];

/// A decimal integer with an optional sign. It saturates, so that nothing wraps into range.
pub(crate) fn integer(token: &str) -> Option<i64> {
    let digits = token.strip_prefix(['+', '-']).unwrap_or(token);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let overflow = if token.starts_with('-') {
        i64::MIN
    } else {
        i64::MAX
    };
    Some(token.parse().unwrap_or(overflow))
}

/// An integer written as a program prints it: with no `+`, no leading zero and no `-0`.
pub(crate) fn canonical_integer(token: &str) -> Option<i64> {
    let digits = token.strip_prefix('-').unwrap_or(token);
    integer(token).filter(|_| token == "0" || digits.starts_with(|c| matches!(c, '1'..='9')))
}

pub(in crate::read) fn letter(token: &str) -> Option<char> {
    match token.as_bytes() {
        [byte] if byte.is_ascii_alphabetic() => Some(char::from(*byte)),
        _ => None,
    }
}

/// The fault of finding `rest` after the last item.
pub(super) fn trailing(rest: &str, signs: usize) -> TextFault {
    let mut tokens = rest.split_whitespace();
    let position = tokens.next().and_then(integer);
    let letter = tokens.next().and_then(letter);
    if position.is_some() && letter.is_some() {
        let items = 2 * signs;
        TextFault::TooManyItems { signs, items }
    } else {
        TextFault::Trailing(Excerpt::of(rest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_is_a_number_or_a_letter_only_as_a_whole() {
        assert_eq!(["", "-", "4x"].map(integer), [None; 3]);
        assert_eq!(["a", "7", "ab"].map(letter), [Some('a'), None, None]);
    }

    #[test]
    fn what_follows_the_last_item_is_another_only_if_it_has_both_parts() {
        let too_many = TextFault::TooManyItems { signs: 3, items: 6 };
        let is_an_item = ["7 a", "7", "end a"].map(|rest| trailing(rest, 3) == too_many);
        assert_eq!(is_an_item, [true, false, false]);
    }
}
