//! An instance in JSON, under the names of the statement's function.

use serde_json::value::RawValue;

use super::json::{self, Field};
use super::{Fault, Faults, Pace, Source, fast};
use crate::problem::{Draft, Instance, MAX_FAULTS, MAX_SIGNS, Place, Violation};

const KEYS: [&str; 8] = ["K", "C", "tipo", "cuantos", "pos", "queHay", "T", "N"];

/// Options that people put in the body.
const OPTIONS: [(&str, &str); 2] = [
    ("route", "ask for the route with ?route=true, or --route"),
    ("format", "ask for a format with ?format=, or --format"),
];

pub(super) fn read(source: Source, pace: Pace) -> Result<Instance, Faults> {
    let (entries, fast_positions) = match (pace == Pace::Fast)
        .then(|| fast::object(source.body))
        .flatten()
    {
        Some((entries, positions)) => (entries, Some(positions)),
        None => (
            json::root_entries(source).map_err(|fault| vec![fault])?,
            None,
        ),
    };
    let (fields, faults) = json::fields(entries, KEYS, &OPTIONS);
    let mut object = Object { fields, faults };
    let costs = (object.number("K"), object.number("C"));
    let (types, spares) = (object.letters("tipo"), object.numbers("cuantos"));
    let positions = if fast_positions.is_some() {
        Vec::new()
    } else {
        object.numbers("pos")
    };
    let letters = object.letters("queHay");
    let sizes = ["T", "N"].map(|key| object.field(key).is_some().then(|| object.number(key)));
    if !object.faults.is_empty() {
        return Err(object.faults);
    }

    let draft = match &fast_positions {
        Some(positions) => Draft::from_arguments(costs, (&types, &spares), (positions, &letters)),
        None => Draft::from_arguments(costs, (&types, &spares), (&positions, &letters)),
    };
    drop((fast_positions, positions));
    if let Ok(draft) = &draft {
        object.check_size("T", sizes[0], draft.types.len() as i64);
        object.check_size("N", sizes[1], draft.signs);
    }
    match draft.and_then(Draft::finish) {
        Ok(instance) if object.faults.is_empty() => Ok(instance),
        result => {
            let violations = result.err().unwrap_or_default();
            let located: Vec<_> = violations
                .iter()
                .map(|violation| object.locate(violation))
                .collect();
            Err([object.faults, located].concat())
        }
    }
}

/// The fields under [`KEYS`]. Reading a bad one notes the fault and gives a default.
struct Object<'a> {
    fields: [Option<Field<'a>>; KEYS.len()],
    faults: Faults,
}

impl<'a> Object<'a> {
    fn field(&self, key: &str) -> Option<&Field<'a>> {
        self.fields[KEYS.iter().position(|&known| known == key)?].as_ref()
    }

    fn read<T: Default>(
        &mut self,
        key: &str,
        read: impl FnOnce(&Field<'a>) -> Result<T, Fault>,
    ) -> T {
        let value = self
            .field(key)
            .ok_or_else(|| json::missing_key(key))
            .and_then(read);
        value
            .map_err(|fault| self.faults.push(fault))
            .unwrap_or_default()
    }

    fn number(&mut self, key: &str) -> i64 {
        self.read(key, |field| {
            json::whole(field.raw).map_err(|fault| fault.at(&field.pointer))
        })
    }

    fn numbers(&mut self, key: &str) -> Vec<i64> {
        self.list(key, json::whole)
    }

    fn letters(&mut self, key: &str) -> String {
        // An escape takes six bytes. Anything longer than that allows is refused before it is copied.
        let fits = |raw: &RawValue| raw.get().len() <= 6 * 2 * MAX_SIGNS + 2;
        let text = |raw: &RawValue| String::from_utf8(fits(raw).then(|| json::string(raw))??).ok();
        if self
            .field(key)
            .is_some_and(|field| field.raw.get().starts_with('['))
        {
            let letter = |raw: &RawValue| text(raw)?.parse::<char>().ok();
            let letters = self.list(key, |raw| {
                letter(raw).ok_or_else(|| json::wrong_type("one letter", raw))
            });
            return letters.into_iter().collect();
        }
        self.read(key, |field| {
            text(field.raw)
                .ok_or_else(|| field.wrong_type("a string or an array of at most 400000 letters"))
        })
    }

    fn list<T: Default>(
        &mut self,
        key: &str,
        parse: impl Fn(&RawValue) -> Result<T, Fault>,
    ) -> Vec<T> {
        let (mut values, mut faults) = (Vec::new(), Vec::new());
        self.read(key, |field| {
            json::elements(field, |raw| {
                if values.len() == 2 * MAX_SIGNS {
                    let detail = format!(
                        "too many elements: N is at most {MAX_SIGNS}, with two items a sign"
                    );
                    return Err(Fault::invalid("out_of_range", detail));
                }
                values.push(parse(raw).unwrap_or_else(|fault| {
                    if faults.len() <= MAX_FAULTS {
                        faults.push(fault.at(format!("{}/{}", field.pointer, values.len())));
                    }
                    T::default()
                }));
                Ok(())
            })
        });
        self.faults.append(&mut faults);
        values
    }

    fn check_size(&mut self, key: &str, given: Option<i64>, actual: i64) {
        if let Some(field) = self.field(key).filter(|_| given != Some(actual)) {
            let detail = format!("{key} must agree with the data, which has {key} = {actual}");
            self.faults
                .push(Fault::invalid("length_mismatch", detail).at(&field.pointer));
        }
    }

    fn locate(&self, violation: &Violation) -> Fault {
        let (key, index) = violation.place.argument();
        let mut detail = violation.describe(|earlier: Place| earlier.to_string());
        let field = self.field(key);
        let mut pointer = field.map(|field| field.pointer.clone()).unwrap_or_default();
        match index {
            // A pointer cannot reach into a string.
            Some(_) if field.is_some_and(|field| field.raw.get().starts_with('"')) => {
                detail = format!("{detail}, at {}", violation.place);
            }
            Some(index) => pointer = format!("{pointer}/{index}"),
            None => {}
        }
        Fault::invalid(violation.code(), detail).at(pointer)
    }
}
