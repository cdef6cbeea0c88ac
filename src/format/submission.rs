//! The bodies that carry a contestant's work: to check one output, or to score them all.

use serde_json::value::RawValue;

use super::json::{self, Field};
use super::{Fault, Source, decode, excerpt, parse};
use crate::problem::Instance;

const PARTS: [&str; 3] = ["input", "output", "route"];

/// An instance, with an output, a route or both.
pub(crate) struct Attempt<B> {
    pub instance: Instance,
    pub output: Option<B>,
    pub route: Option<B>,
}

impl<B: AsRef<[u8]>> Attempt<B> {
    /// From the parts of a multipart body.
    pub fn from_parts(parts: Vec<(String, B)>) -> Result<Self, Fault> {
        let mut found = [const { None }; 3];
        for (name, content) in parts {
            let Some(index) = PARTS.iter().position(|known| *known == name) else {
                let detail = format!(
                    "unknown part {}: the known parts are {}",
                    excerpt(&name),
                    PARTS.join(", ")
                );
                return Err(Fault::invalid("unknown_key", detail));
            };
            if found[index].replace(content).is_some() {
                return Err(json::duplicate_key(&name));
            }
        }
        let [input, output, route] = found;
        let input =
            input.ok_or_else(|| Fault::invalid("missing_key", "the part input is missing"))?;
        Self::new(parse(input.as_ref()).map_err(in_input)?, output, route)
    }

    fn new(instance: Instance, output: Option<B>, route: Option<B>) -> Result<Self, Fault> {
        if output.is_none() && route.is_none() {
            return Err(Fault::invalid(
                "missing_key",
                "nothing to check: send output, route or both",
            ));
        }
        Ok(Self {
            instance,
            output,
            route,
        })
    }
}

impl Attempt<Vec<u8>> {
    pub fn from_json(body: &[u8]) -> Result<Self, Fault> {
        let text = decode(body)?;
        let advice = "with input and output or route, or those as multipart parts (curl -F input=@FILE -F output=@FILE)";
        let [input, output, route] = object(&text, PARTS, advice)?;
        let input = input.ok_or_else(|| json::missing_key("input"))?;
        let instance = parse(&embedded(&input, &['{'], "a string or an instance object")?)
            .map_err(|fault| {
                let inner = fault
                    .pointer
                    .as_deref()
                    .filter(|_| input.raw.get().starts_with('{'))
                    .unwrap_or_default()
                    .to_owned();
                in_input(fault).at(format!("{}{inner}", input.pointer))
            })?;
        let route =
            route.map(|route| embedded(&route, &['[', '{'], "a string or an array of steps"));
        Self::new(
            instance,
            output.as_ref().map(printed).transpose()?,
            route.transpose()?,
        )
    }
}

/// All that a program printed on the suite.
pub(crate) struct Submission {
    pub edition: Option<i64>,
    /// By the test's name. An output that was given as null is `None`.
    pub outputs: std::collections::BTreeMap<String, Option<Vec<u8>>>,
}

pub(crate) fn read_outputs(body: &[u8]) -> Result<Submission, Fault> {
    let text = decode(body)?;
    let [outputs, edition] = object(
        &text,
        ["outputs", "edition"],
        r#"such as {"outputs": {"sample": "40000000"}}"#,
    )?;
    let outputs = outputs.ok_or_else(|| json::missing_key("outputs"))?;
    let edition =
        edition.map(|field| json::whole(field.raw).map_err(|fault| fault.at(&field.pointer)));
    let mut read = Submission {
        edition: edition.transpose()?,
        outputs: Default::default(),
    };
    for (name, raw) in json::entries(outputs.raw).map_err(|fault| fault.at(&outputs.pointer))? {
        let field = Field {
            raw,
            pointer: json::pointer(&outputs.pointer, &name),
        };
        if read.outputs.contains_key(&name) {
            return Err(json::duplicate_key(&name).at(field.pointer));
        }
        read.outputs
            .insert(name, (!is_null(raw)).then(|| printed(&field)).transpose()?);
    }
    Ok(read)
}

fn in_input(fault: Fault) -> Fault {
    Fault {
        detail: format!("in input: {}", fault.detail),
        ..fault
    }
}

fn is_null(raw: &RawValue) -> bool {
    raw.get() == "null"
}

/// The fields of the object that is the whole of `text`. A null one counts as absent.
fn object<'a, const N: usize>(
    text: &'a str,
    keys: [&str; N],
    advice: &str,
) -> Result<[Option<Field<'a>>; N], Fault> {
    let source = Source::new(text);
    if !source.is_json() {
        return Err(Fault::unreadable(
            "invalid_json",
            format!("expected a JSON object {advice}"),
        ));
    }
    let (fields, faults) = json::fields(json::root_entries(source)?, keys, &[]);
    faults.into_iter().next().map_or(
        Ok(fields.map(|field| field.filter(|field| !is_null(field.raw)))),
        Err,
    )
}

/// A string's contents, or the text of a JSON value that starts with one of `starts`.
fn embedded(field: &Field, starts: &[char], expected: &str) -> Result<Vec<u8>, Fault> {
    let text = Some(field.raw.get()).filter(|text| text.starts_with(starts));
    json::string(field.raw)
        .or_else(|| text.map(Vec::from))
        .ok_or_else(|| field.wrong_type(expected))
}

/// What a program printed. A number is taken as it is written.
fn printed(field: &Field) -> Result<Vec<u8>, Fault> {
    embedded(
        field,
        &['-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9'],
        "the output as a string",
    )
}
