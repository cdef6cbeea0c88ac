//! JSON read a level at a time, so that no tree is built and every fault has a pointer.

use std::fmt;

use serde::Deserializer;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::token::integer;
use super::{Fault, Source, excerpt};

/// The most keys in one object.
pub(super) const MAX_ENTRIES: usize = 1000;

/// An object's keys and values, in order, with any duplicates.
pub(crate) type Entries<'a> = Vec<(String, &'a RawValue)>;

/// Checks the syntax of a whole document.
pub(crate) fn document(source: Source<'_>) -> Result<&RawValue, Fault> {
    serde_json::from_str(source.body).map_err(|error| {
        let mut lines = source.body.as_bytes().split(|&byte| byte == b'\n');
        let line = lines
            .nth(error.line().saturating_sub(1))
            .unwrap_or(source.body.as_bytes());
        let rest = &line[error.column().saturating_sub(1).min(line.len())..];
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        let mut detail = format!("not valid JSON: {cause}");
        if !error.is_eof() {
            let near = String::from_utf8_lossy(&rest[..rest.len().min(100)]);
            detail = format!("{detail}, at {}", excerpt(&near));
        }
        if cause.starts_with("key must") && rest.starts_with(b"}") {
            detail += "; remove the comma before it";
        } else if cause.starts_with("key must") {
            detail += "; keys need double quotes, so if a shell removed them, send a file";
        }
        Fault::unreadable("invalid_json", detail).on_line(source.line_of(rest))
    })
}

/// The pointer to a key of the object at `parent`. A very long key is cut short.
pub(crate) fn pointer(parent: &str, key: &str) -> String {
    let key: String = key.chars().take(64).collect();
    format!("{parent}/{}", key.replace('~', "~0").replace('/', "~1"))
}

pub(crate) fn wrong_type(expected: &str, raw: &RawValue) -> Fault {
    Fault::invalid(
        "wrong_type",
        format!("expected {expected}, found {}", excerpt(raw.get())),
    )
}

pub(crate) fn duplicate_key(key: &str) -> Fault {
    Fault::invalid("duplicate_key", format!("{} is given twice", excerpt(key)))
}

/// A key's text. One that is too long to be any of ours is cut short and not decoded, to bound the memory.
pub(super) fn key(raw: &RawValue) -> String {
    let decoded = Some(raw)
        .filter(|raw| raw.get().len() < 1000)
        .and_then(string);
    decoded.map_or_else(
        || raw.get().chars().skip(1).take(200).collect(),
        |key| String::from_utf8_lossy(&key).into(),
    )
}

pub(crate) fn entries(raw: &RawValue) -> Result<Entries<'_>, Fault> {
    struct Object;
    impl<'a> Visitor<'a> for Object {
        type Value = Entries<'a>;
        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("an object")
        }
        fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Entries<'a>, M::Error> {
            let entries = std::iter::from_fn(|| map.next_entry().transpose()).take(MAX_ENTRIES);
            entries
                .map(|entry| entry.map(|(raw, value)| (key(raw), value)))
                .collect()
        }
    }
    if !raw.get().starts_with('{') {
        return Err(wrong_type("an object", raw));
    }
    raw.deserialize_map(Object)
        .map_err(|_| wrong_type(&format!("an object with at most {MAX_ENTRIES} keys"), raw))
}

/// The entries of the object that is the whole document.
pub(super) fn root_entries(source: Source<'_>) -> Result<Entries<'_>, Fault> {
    entries(document(source)?).map_err(|fault| fault.at(""))
}

/// A value in an object, with its pointer as the sender spelled it.
pub(crate) struct Field<'a> {
    pub raw: &'a RawValue,
    pub pointer: String,
}

impl Field<'_> {
    pub fn wrong_type(&self, expected: &str) -> Fault {
        wrong_type(expected, self.raw).at(&self.pointer)
    }
}

/// Whether `key` spells `name`, whatever its letter case. `queHay` may be `que_hay`.
pub(super) fn is_key(key: &str, name: &str) -> bool {
    key.eq_ignore_ascii_case(name) || (name == "queHay" && key.eq_ignore_ascii_case("que_hay"))
}

/// Matches entries to `names`, with a fault for each that is unknown or repeated.
/// `advice` has what to say of the unknown keys that are well-known slips.
pub(crate) fn fields<'a, const N: usize>(
    entries: Entries<'a>,
    names: [&str; N],
    advice: &[(&str, &str)],
) -> ([Option<Field<'a>>; N], Vec<Fault>) {
    let (mut fields, mut faults) = ([const { None }; N], Vec::new());
    for (key, raw) in entries {
        let pointer = pointer("", &key);
        match names.iter().position(|name| is_key(&key, name)) {
            Some(index) if fields[index].is_none() => fields[index] = Some(Field { raw, pointer }),
            Some(_) => faults.push(duplicate_key(&key).at(pointer)),
            None => {
                let advice = match advice.iter().find(|(slip, _)| *slip == key) {
                    Some((_, advice)) => (*advice).to_owned(),
                    None => format!("the known keys are {}", names.join(", ")),
                };
                let detail = format!("unknown key {}: {advice}", excerpt(&key));
                faults.push(Fault::invalid("unknown_key", detail).at(pointer));
            }
        }
    }
    (fields, faults)
}

pub(crate) fn missing_key(name: &str) -> Fault {
    Fault::invalid("missing_key", format!("the key {name} is missing")).at(pointer("", name))
}

/// Calls `visit` on each element of an array until it fails. A fault's pointer gains the index.
pub(super) fn elements<'a>(
    array: &Field<'a>,
    visit: impl FnMut(&'a RawValue) -> Result<(), Fault>,
) -> Result<(), Fault> {
    struct Array<'f, F>(F, &'f mut Option<(usize, Fault)>);
    impl<'a, F: FnMut(&'a RawValue) -> Result<(), Fault>> Visitor<'a> for Array<'_, F> {
        type Value = ();
        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("an array")
        }
        fn visit_seq<S: SeqAccess<'a>>(mut self, mut seq: S) -> Result<(), S::Error> {
            for (index, element) in
                std::iter::from_fn(|| seq.next_element().transpose()).enumerate()
            {
                if let Err(fault) = self.0(element?) {
                    *self.1 = Some((index, fault));
                    return Err(de::Error::custom("stopped"));
                }
            }
            Ok(())
        }
    }
    if !array.raw.get().starts_with('[') {
        return Err(array.wrong_type("an array"));
    }
    let mut stopped = None;
    array
        .raw
        .deserialize_seq(Array(visit, &mut stopped))
        .map_err(|_| match stopped {
            Some((index, fault)) => fault.at(format!("{}/{index}", array.pointer)),
            None => array.wrong_type("an array"),
        })
}

/// The bytes of a string. A lone surrogate, which is how some clients send junk, comes out as invalid UTF-8.
pub(crate) fn string(raw: &RawValue) -> Option<Vec<u8>> {
    struct Bytes;
    impl Visitor<'_> for Bytes {
        type Value = Vec<u8>;
        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a string")
        }
        fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Vec<u8>, E> {
            Ok(bytes.to_vec())
        }
    }
    raw.get()
        .starts_with('"')
        .then(|| raw.deserialize_bytes(Bytes).ok())?
}

/// A whole number however it is written (`340`, `340.0`, `3.4e2`). It is read from its digits,
/// because a float would round `40.0000000000000001` into legality. It saturates.
pub(super) fn whole(raw: &RawValue) -> Result<i64, Fault> {
    let text = raw.get();
    let unsigned = text.trim_start_matches('-');
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return Err(wrong_type("a number", raw));
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let point = integer(exponent)
        .unwrap_or(0)
        .saturating_add(before.len() as i64);
    // Nineteen more zeros saturate any value but zero.
    let digits = before
        .bytes()
        .chain(after.bytes())
        .chain([b'0'; 19])
        .map(|digit| i64::from(digit - b'0'));
    let mut value: i64 = 0;
    for (index, digit) in (0..).zip(digits) {
        if index < point {
            value = value.saturating_mul(10).saturating_add(digit);
        } else if digit != 0 {
            return Err(Fault::invalid(
                "not_whole",
                format!("{} is not a whole number", excerpt(text)),
            ));
        }
    }
    Ok(match (text.starts_with('-'), value) {
        (true, i64::MAX) => i64::MIN,
        (true, _) => -value,
        (false, _) => value,
    })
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
