//! The bodies that carry a contestant's work: to check one output, or to score them all.

use std::borrow::Cow;
use std::collections::BTreeMap;

pub(crate) use super::json::pointer;
use super::json::{self, Entries, Field, Numbers};
use super::route;
use super::written_route::WrittenRoute;
use super::{Document, ReadMode, decode, fast};
use crate::message::{BodyFault, Excerpt, Fault, FieldShape};
use crate::problem::Instance;

const PARTS: [&str; 3] = ["input", "output", "route"];

/// An instance, with an output, a route or both.
#[derive(Debug, PartialEq)]
pub(crate) struct Attempt<'a> {
    pub instance: Instance,
    /// One that cannot be read is the contestant's fault, and is judged as such. So is such a route.
    pub output: Option<Result<Cow<'a, [u8]>, Fault>>,
    pub route: Option<Result<WrittenRoute, Fault>>,
}

impl<'a> Attempt<'a> {
    /// From the names and contents of the parts of a multipart body.
    pub fn from_parts(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Result<Self, Fault> {
        let mut found = [None; 3];
        for (name, content) in parts {
            let Some(index) = PARTS.iter().position(|known| *known == name) else {
                return Err(Fault::new(BodyFault::UnknownPart(Excerpt::of(name))));
            };
            if found[index].replace(content).is_some() {
                return Err(json::duplicate_key(name));
            }
        }
        let [input, output, route] = found;
        let input = input.ok_or_else(|| Fault::new(BodyFault::NoInputPart))?;
        let attempt = Self {
            instance: super::instance(input).map_err(in_input)?,
            output: output.map(Cow::Borrowed).map(Ok),
            route: route.map(route::read),
        };
        attempt.with_something_to_check()
    }

    pub fn from_json(body: &[u8], mode: ReadMode) -> Result<Self, Fault> {
        let text = decode(body)?;
        let document = Document::new(&text);
        let mut ahead = fast::attempt::Ahead::default();
        let entries = if mode != ReadMode::Plain
            && let Some((entries, read)) = fast::attempt::read(document.body)
        {
            ahead = read;
            entries
        } else {
            root_entries(document, BodyFault::NotAnAttempt)?
        };
        let [input, output, route] = fields(entries, &PARTS)?;
        let input = input.ok_or_else(|| json::missing_key("input"))?;
        let instance = read_input(&input, ahead.input)?;
        let output = output.as_ref().map(printed).transpose()?;
        let route = match route {
            Some(field) if ahead.route.is_none() => {
                let text = embedded(
                    &field,
                    |first| matches!(first, '[' | '{'),
                    FieldShape::Route,
                )?;
                Some(route::read_with(&text, mode))
            }
            _ => ahead.route.map(Ok),
        };
        let attempt = Self {
            instance,
            output: output.map(Cow::Owned).map(Ok),
            route,
        };
        attempt.with_something_to_check()
    }

    fn with_something_to_check(self) -> Result<Self, Fault> {
        if self.output.is_none() && self.route.is_none() {
            return Err(Fault::new(BodyFault::NothingToCheck));
        }
        Ok(self)
    }
}

/// `contents` are those of the field's string, if they have been read already.
fn read_input(field: &Field, contents: Option<Vec<u8>>) -> Result<Instance, Fault> {
    let text = match contents {
        Some(contents) => Cow::Owned(contents),
        None => embedded(field, |first| first == '{', FieldShape::Instance)?,
    };
    super::instance(&text).map_err(|fault| {
        let mut pointer = field.pointer.clone();
        // A pointer cannot reach into a string.
        if field.raw.get().starts_with('{') {
            pointer.extend(fault.pointer.as_deref());
        }
        in_input(fault).at(pointer)
    })
}

/// How a program did on the suite.
pub(crate) struct Results {
    pub edition: Option<i64>,
    pub fingerprint: Option<String>,
    /// What it printed.
    pub outputs: ByTest,
    /// The names of the verdicts that the caller gives by itself.
    pub verdicts: ByTest,
}

/// Text under a test's name. A value that was given as null is `None`.
type ByTest = BTreeMap<String, Option<Vec<u8>>>;

impl Results {
    pub fn from_json(body: &[u8]) -> Result<Self, Fault> {
        let text = decode(body)?;
        let entries = root_entries(Document::new(&text), BodyFault::NotASubmission)?;
        let keys = &["outputs", "verdicts", "edition", "fingerprint"];
        let [outputs, verdicts, edition, fingerprint] = fields(entries, keys)?;
        if outputs.is_none() && verdicts.is_none() {
            return Err(json::missing_key("outputs"));
        }
        let edition = edition
            .map(|field| field.number(Numbers::BareOrQuoted))
            .transpose()?;
        let outputs = outputs.map(|all| by_test(&all, printed)).transpose()?;
        let verdicts = verdicts.map(|all| by_test(&all, verdict)).transpose()?;
        Ok(Self {
            edition,
            fingerprint: fingerprint.as_ref().map(self::fingerprint).transpose()?,
            outputs: outputs.unwrap_or_default(),
            verdicts: verdicts.unwrap_or_default(),
        })
    }
}

fn by_test(all: &Field, read: fn(&Field) -> Result<Vec<u8>, Fault>) -> Result<ByTest, Fault> {
    let mut values = ByTest::new();
    // PHP writes an empty map so.
    if serde_json::from_str::<[(); 0]>(all.raw.get()).is_ok() {
        return Ok(values);
    }
    for (name, raw) in json::entries(all.raw).map_err(|fault| fault.at(&all.pointer))? {
        let pointer = json::pointer(&all.pointer, &name);
        if values.contains_key(&name) {
            return Err(json::duplicate_key(&name).at(pointer));
        }
        let field = Field { raw, pointer };
        let value = (!is_null(&field)).then(|| read(&field));
        values.insert(name, value.transpose()?);
    }
    Ok(values)
}

fn in_input(mut fault: Fault) -> Fault {
    fault.is_in_input = true;
    fault
}

fn is_null(field: &Field) -> bool {
    field.raw.get() == "null"
}

fn root_entries(document: Document<'_>, if_not_json: BodyFault) -> Result<Entries<'_>, Fault> {
    if !document.is_json() {
        json::refuse_lookalikes(document.body)?;
        return Err(Fault {
            is_shell_quoted: document.is_shell_quoted(),
            ..Fault::new(if_not_json)
        });
    }
    json::root_entries(document)
}

/// The fields under the known keys. A null one counts as absent.
fn fields<'a, const N: usize>(
    entries: Entries<'a>,
    known: &'static [&str; N],
) -> Result<[Option<Field<'a>>; N], Fault> {
    let (fields, faults) = json::fields(entries, known);
    if let Some(first) = faults.into_iter().next() {
        return Err(first);
    }
    Ok(fields.map(|field| field.filter(|field| !is_null(field))))
}

/// A string's contents, or the text of another JSON value whose first character is allowed.
fn embedded<'a>(
    field: &Field<'a>,
    allows: fn(char) -> bool,
    expected: FieldShape,
) -> Result<Cow<'a, [u8]>, Fault> {
    let text = field.raw.get();
    if text.starts_with(allows) {
        return Ok(Cow::Borrowed(text.as_bytes()));
    }
    json::string(field.raw).map(Cow::Owned).ok_or_else(|| {
        let found = Excerpt::of(text);
        Fault::new(BodyFault::WrongType { expected, found }).at(&field.pointer)
    })
}

/// What a program printed. A number is taken as it is written.
fn printed(field: &Field) -> Result<Vec<u8>, Fault> {
    let starts_a_number = |first: char| first == '-' || first.is_ascii_digit();
    embedded(field, starts_a_number, FieldShape::Output).map(Cow::into_owned)
}

fn verdict(field: &Field) -> Result<Vec<u8>, Fault> {
    embedded(field, |_| false, FieldShape::Verdict).map(Cow::into_owned)
}

fn fingerprint(field: &Field) -> Result<String, Fault> {
    let text = embedded(field, |_| false, FieldShape::Fingerprint)?;
    Ok(String::from_utf8_lossy(&text).into())
}
