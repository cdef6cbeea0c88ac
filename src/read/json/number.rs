//! Whole numbers in JSON, read from their digits: a float would round `40.0000000000000001` to 40.

use serde_json::value::RawValue;

use super::wrong_type;
use crate::message::{Excerpt, Fault, JsonFault, Shape};
use crate::read::integer;

/// How a number may be written.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::read) enum Numbers {
    Bare,
    /// A string of digits is accepted too, but with no point: `"1.000"` may mean a thousand.
    BareOrQuoted,
}

impl Numbers {
    pub fn read(self, raw: &RawValue) -> Result<i64, Fault> {
        let quoted = raw
            .get()
            .strip_prefix('"')
            .and_then(|open| open.strip_suffix('"'));
        match quoted.and_then(|inside| integer(inside.trim())) {
            Some(value) if self != Self::Bare => Ok(value),
            _ => whole(raw),
        }
    }
}

/// A whole number however it is written (`340`, `340.0`, `3.4e2`). It saturates.
fn whole(raw: &RawValue) -> Result<i64, Fault> {
    let text = raw.get();
    let unsigned = text.trim_start_matches('-');
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return Err(wrong_type(Shape::Number, raw));
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let point = integer(exponent)
        .unwrap_or(0)
        .saturating_add(before.len() as i64);
    // Nineteen more zeros saturate any value but zero.
    let digits = before.bytes().chain(after.bytes()).chain([b'0'; 19]);
    let mut value: i64 = 0;
    for (index, digit) in (0..).zip(digits) {
        if index < point {
            value = value
                .saturating_mul(10)
                .saturating_add(i64::from(digit - b'0'));
        } else if digit != b'0' {
            return Err(Fault::new(JsonFault::NotWhole(Excerpt::of(text))));
        }
    }
    if !text.starts_with('-') {
        Ok(value)
    } else if value == i64::MAX {
        Ok(i64::MIN)
    } else {
        Ok(-value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_are_read_exactly() {
        let read = |text: &str| whole(serde_json::from_str(text).unwrap()).ok();
        for text in [
            "340",
            "340.0",
            "3.4e2",
            "34E+1",
            "3400e-1",
            "0.000000000000000000000340e24",
        ] {
            assert_eq!(read(text), Some(340), "{text}");
        }
        for text in [
            "40.5",
            "40.0000000000000000001",
            "1e-1",
            "1e-99999999999999999999",
            "\"4\"",
            "null",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
        assert_eq!(
            [read("-0.0"), read("0e999"), read("-7")],
            [Some(0), Some(0), Some(-7)]
        );
        assert_eq!(
            [read("1e400"), read("18446744073709551656")],
            [Some(i64::MAX); 2]
        );
        assert_eq!(read("-1e99999999999999999999"), Some(i64::MIN));
    }
}
