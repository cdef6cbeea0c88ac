//! JSON read a level at a time, so that no tree is built and every fault has a pointer.

pub(super) mod instance;
mod number;
mod syntax;

use std::fmt;

pub(super) use number::Numbers;
use serde::Deserializer;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
pub(super) use syntax::{parse, refuse_lookalikes};

use super::Document;
use crate::message::{Excerpt, Fault, Faults, JsonFault, Shape};

/// The most keys in one object.
pub(super) const MAX_ENTRIES: usize = 1000;

/// An object's keys and values, in order, with any duplicates.
pub(super) type Entries<'a> = Vec<(String, &'a RawValue)>;

/// The pointer to a key of the object at `parent`. A very long key is cut short.
pub(crate) fn pointer(parent: &str, key: &str) -> String {
    let key: String = key.chars().take(64).collect();
    format!("{parent}/{}", key.replace('~', "~0").replace('/', "~1"))
}

fn wrong_type(expected: Shape, raw: &RawValue) -> Fault {
    let found = Excerpt::of(raw.get());
    Fault::new(JsonFault::WrongType { expected, found })
}

pub(super) fn duplicate_key(key: &str) -> Fault {
    Fault::new(JsonFault::DuplicateKey(Excerpt::of(key)))
}

pub(super) fn missing_key(name: &'static str) -> Fault {
    Fault::new(JsonFault::MissingKey(name)).at(pointer("", name))
}

/// A key's text. A very long key is truncated instead of decoded, to bound the memory.
pub(super) fn key(raw: &RawValue) -> String {
    if raw.get().len() < 1000
        && let Some(decoded) = string(raw)
    {
        return String::from_utf8_lossy(&decoded).into();
    }
    raw.get().chars().skip(1).take(200).collect()
}

/// Whether `key` spells `name`, whatever its letter case. `queHay` may be `que_hay`.
pub(super) fn is_key(key: &str, name: &str) -> bool {
    key.eq_ignore_ascii_case(name) || (name == "queHay" && key.eq_ignore_ascii_case("que_hay"))
}

pub(super) fn entries(raw: &RawValue) -> Result<Entries<'_>, Fault> {
    struct ObjectVisitor;
    impl<'a> Visitor<'a> for ObjectVisitor {
        type Value = Entries<'a>;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Entries<'a>, M::Error> {
            let mut entries = Entries::new();
            while entries.len() < MAX_ENTRIES
                && let Some((name, value)) = map.next_entry()?
            {
                entries.push((key(name), value));
            }
            Ok(entries)
        }
    }
    if !raw.get().starts_with('{') {
        return Err(wrong_type(Shape::Object, raw));
    }
    let too_many = |_| wrong_type(Shape::SmallObject { keys: MAX_ENTRIES }, raw);
    raw.deserialize_map(ObjectVisitor).map_err(too_many)
}

/// The entries of the object that is the whole document.
pub(super) fn root_entries(document: Document<'_>) -> Result<Entries<'_>, Fault> {
    entries(parse(document)?).map_err(|fault| fault.at(""))
}

/// A value in an object, with its pointer as the sender spelled it.
pub(super) struct Field<'a> {
    pub raw: &'a RawValue,
    pub pointer: String,
}

impl Field<'_> {
    pub fn wrong_type(&self, expected: Shape) -> Fault {
        wrong_type(expected, self.raw).at(&self.pointer)
    }

    pub fn number(&self, numbers: Numbers) -> Result<i64, Fault> {
        numbers
            .read(self.raw)
            .map_err(|fault| fault.at(&self.pointer))
    }
}

/// Matches entries to `known` names, with a fault for each that is unknown or repeated.
pub(super) fn fields<'a, const N: usize>(
    entries: Entries<'a>,
    known: &'static [&str; N],
) -> ([Option<Field<'a>>; N], Faults) {
    let mut fields = [const { None }; N];
    let mut faults = Faults::new();
    for (key, raw) in entries {
        let pointer = pointer("", &key);
        match known.iter().position(|name| is_key(&key, name)) {
            Some(index) if fields[index].is_none() => fields[index] = Some(Field { raw, pointer }),
            Some(_) => faults.push(duplicate_key(&key).at(pointer)),
            None => {
                let key = Excerpt::of(&key);
                faults.push(Fault::new(JsonFault::UnknownKey { key, known }).at(pointer));
            }
        }
    }
    (fields, faults)
}

/// Calls `visit` on each element of an array until it fails. A fault's pointer gains the index.
pub(super) fn elements<'a>(
    array: &Field<'a>,
    visit: impl FnMut(&'a RawValue) -> Result<(), Fault>,
) -> Result<(), Fault> {
    struct Array<F> {
        visit: F,
        visited: usize,
        fault: Option<Fault>,
    }
    impl<'a, F: FnMut(&'a RawValue) -> Result<(), Fault>> Visitor<'a> for &mut Array<F> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("an array")
        }

        fn visit_seq<S: SeqAccess<'a>>(self, mut seq: S) -> Result<(), S::Error> {
            while let Some(element) = seq.next_element()? {
                if let Err(fault) = (self.visit)(element) {
                    self.fault = Some(fault);
                    return Err(de::Error::custom("stopped"));
                }
                self.visited += 1;
            }
            Ok(())
        }
    }
    if !array.raw.get().starts_with('[') {
        return Err(array.wrong_type(Shape::Array));
    }
    let mut visitor = Array {
        visit,
        visited: 0,
        fault: None,
    };
    let result = array.raw.deserialize_seq(&mut visitor);
    match visitor.fault {
        Some(fault) => Err(fault.at(format!("{}/{}", array.pointer, visitor.visited))),
        None => result.map_err(|_| array.wrong_type(Shape::Array)),
    }
}

/// The bytes of a string. Some clients send binary data as lone surrogates: those become invalid UTF-8.
pub(super) fn string(raw: &RawValue) -> Option<Vec<u8>> {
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
    if !raw.get().starts_with('"') {
        return None;
    }
    raw.deserialize_bytes(Bytes).ok()
}
