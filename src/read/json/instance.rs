//! An instance in JSON, under the names of the statement's function.

use serde_json::value::RawValue;

use super::{Entries, Field, Numbers};
use crate::message::{ConstraintFault, Earlier, Fault, Faults, JsonFault, Shape};
use crate::problem::{Arguments, Instance, MAX_FAULTS, MAX_SIGNS, Violation};
use crate::read::{Document, ReadMode, fast};

const KEYS: [&str; 8] = ["K", "C", "tipo", "cuantos", "pos", "queHay", "T", "N"];

pub(in crate::read) fn read(
    document: Document,
    numbers: Numbers,
    mode: ReadMode,
) -> Result<Instance, Faults> {
    if mode != ReadMode::Plain
        && let Some((entries, positions)) = fast::instance(document.body)
    {
        return Object::new(entries, numbers).instance(|_| positions);
    }
    let entries = super::root_entries(document).map_err(|fault| vec![fault])?;
    Object::new(entries, numbers).instance(|object| object.numbers("pos"))
}

/// The fields under [`KEYS`]. Reading a bad one notes the fault and gives a default.
struct Object<'a> {
    fields: [Option<Field<'a>>; KEYS.len()],
    numbers: Numbers,
    faults: Faults,
}

impl<'a> Object<'a> {
    fn new(entries: Entries<'a>, numbers: Numbers) -> Self {
        let (fields, mut faults) = super::fields(entries, &KEYS);
        // People put the options in the body.
        for fault in &mut faults {
            match fault.pointer.as_deref() {
                Some("/route") => *fault.kind = JsonFault::RouteInBody.into(),
                Some("/format") => *fault.kind = JsonFault::FormatInBody.into(),
                _ => {}
            }
        }
        Self {
            fields,
            numbers,
            faults,
        }
    }

    fn instance<P: Copy + Into<i64>>(
        mut self,
        read_positions: impl FnOnce(&mut Self) -> Vec<P>,
    ) -> Result<Instance, Faults> {
        let operation_cost = self.number("K");
        let metre_cost = self.number("C");
        let types = self.letters("tipo");
        let spares = self.numbers("cuantos");
        let positions = read_positions(&mut self);
        let letters = self.letters("queHay");
        let stated_types = self.optional_number("T");
        let stated_signs = self.optional_number("N");
        if !self.faults.is_empty() {
            return Err(self.faults);
        }

        let arguments = Arguments {
            operation_cost,
            metre_cost,
            types: &types,
            spares: &spares,
            positions: &positions,
            letters: &letters,
        };
        let draft = arguments
            .draft()
            .map_err(|violations| self.locate_all(&violations))?;
        drop(positions);
        self.check_size("T", stated_types, draft.header.types);
        self.check_size("N", stated_signs, draft.header.signs);
        match draft.finish() {
            Ok(instance) if self.faults.is_empty() => return Ok(instance),
            Ok(_) => {}
            Err(violations) => self.faults.extend(self.locate_all(&violations)),
        }
        Err(self.faults)
    }

    fn field(&self, key: &str) -> Option<&Field<'a>> {
        let index = KEYS.iter().position(|&known| known == key)?;
        self.fields[index].as_ref()
    }

    fn read<T: Default>(
        &mut self,
        key: &'static str,
        read: impl FnOnce(&Field<'a>) -> Result<T, Fault>,
    ) -> T {
        let value = match self.field(key) {
            Some(field) => read(field),
            None => Err(super::missing_key(key)),
        };
        value.unwrap_or_else(|fault| {
            self.faults.push(fault);
            T::default()
        })
    }

    fn number(&mut self, key: &'static str) -> i64 {
        let numbers = self.numbers;
        self.read(key, |field| field.number(numbers))
    }

    fn optional_number(&mut self, key: &'static str) -> Option<i64> {
        self.field(key)?;
        Some(self.number(key))
    }

    fn numbers(&mut self, key: &'static str) -> Vec<i64> {
        let numbers = self.numbers;
        self.list(key, |raw| numbers.read(raw))
    }

    fn letters(&mut self, key: &'static str) -> String {
        if self
            .field(key)
            .is_some_and(|field| field.raw.get().starts_with('['))
        {
            return self.list(key, letter).into_iter().collect();
        }
        self.read(key, |field| {
            text(field.raw).ok_or_else(|| {
                field.wrong_type(Shape::Letters {
                    most: 2 * MAX_SIGNS,
                })
            })
        })
    }

    fn list<T: Default>(
        &mut self,
        key: &'static str,
        parse: impl Fn(&RawValue) -> Result<T, Fault>,
    ) -> Vec<T> {
        let mut values = Vec::new();
        let mut faults = Faults::new();
        self.read(key, |field| {
            super::elements(field, |raw| {
                if values.len() == 2 * MAX_SIGNS {
                    return Err(Fault::new(JsonFault::TooManyElements { signs: MAX_SIGNS }));
                }
                let value = parse(raw).unwrap_or_else(|fault| {
                    if faults.len() <= MAX_FAULTS {
                        faults.push(fault.at(format!("{}/{}", field.pointer, values.len())));
                    }
                    T::default()
                });
                values.push(value);
                Ok(())
            })
        });
        self.faults.append(&mut faults);
        values
    }

    fn check_size(&mut self, key: &'static str, stated: Option<i64>, actual: i64) {
        if let Some(field) = self.field(key)
            && stated != Some(actual)
        {
            let fault = Fault::new(JsonFault::SizeDisagrees { key, actual });
            self.faults.push(fault.at(&field.pointer));
        }
    }

    fn locate_all(&self, violations: &[Violation]) -> Faults {
        violations
            .iter()
            .map(|violation| self.locate(violation))
            .collect()
    }

    fn locate(&self, violation: &Violation) -> Fault {
        let place = violation.place;
        let field = self
            .field(place.argument())
            .expect("every argument has been read");
        let mut pointer = field.pointer.clone();
        let mut in_string = None;
        match place.index() {
            Some(_) if field.raw.get().starts_with('"') => in_string = Some(place),
            Some(index) => pointer += &format!("/{index}"),
            None => {}
        }
        let kind = ConstraintFault {
            kind: violation.kind.clone(),
            earlier: violation.earlier.map(Earlier::Argument),
            in_string,
        };
        Fault::new(kind).at(pointer)
    }
}

fn text(raw: &RawValue) -> Option<String> {
    // An escape takes six bytes. Anything longer than that allows is refused before it is copied.
    if raw.get().len() > 6 * 2 * MAX_SIGNS + 2 {
        return None;
    }
    String::from_utf8(super::string(raw)?).ok()
}

fn letter(raw: &RawValue) -> Result<char, Fault> {
    let letter = text(raw).and_then(|text| text.parse().ok());
    letter.ok_or_else(|| super::wrong_type(Shape::Letter, raw))
}
