//! Reads a route in either form that `solution.rs` writes.
//!
//! The messages go to contestants, so they name the place and never quote a number from it.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json::{self, Field};
use super::token::{integer, is_canonical, letter};
use super::{Fault, Source, decode};
use crate::problem::Step;

/// A route as someone wrote it: readable, but not known to be legal.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct WrittenRoute {
    /// The cost that it claims, if it says.
    pub cost: Option<i64>,
    pub steps: Vec<Step>,
}

pub(crate) fn read_route(bytes: &[u8]) -> Result<WrittenRoute, Fault> {
    let text = decode(bytes)?;
    let source = Source::new(&text);
    match source.body {
        "" => Err(refusal("it is empty")),
        _ if source.is_json() => from_json(source),
        _ => from_text(source),
    }
}

fn refusal(detail: &str) -> Fault {
    Fault::unreadable("invalid_route", detail)
}

/// A position that does not fit is kept off the road, for the replayer to refuse.
fn position(value: i64) -> u32 {
    value.try_into().unwrap_or(u32::MAX)
}

fn sign(token: &str) -> Option<char> {
    letter(token).filter(char::is_ascii_uppercase)
}

fn from_text(source: Source) -> Result<WrittenRoute, Fault> {
    let (mut route, mut at) = (WrittenRoute::default(), 0);
    let lines = source
        .body
        .split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty());
    for (index, line) in lines.enumerate() {
        if index == 0 && is_canonical(line) {
            route.cost = integer(line);
            continue;
        }
        let Some(step) = text_step(line, at) else {
            let expected =
                "expected `Desplazarse de X a Y`, `Remover un cartel A` or `Colocar un cartel A`";
            return Err(refusal(expected).on_line(source.line_of(line.as_bytes())));
        };
        if let Step::Move { to, .. } = step {
            at = to;
        }
        route.steps.push(step);
    }
    Ok(route)
}

fn text_step(line: &str, at: u32) -> Option<Step> {
    let numbered = line
        .split_once('.')
        .filter(|(number, _)| integer(number).is_some());
    let mut words = numbered.map_or(line, |(_, step)| step).split_whitespace();
    Some(match [(); 6].map(|()| words.next().unwrap_or_default()) {
        ["Desplazarse", "de", from, "a", to, ""] => Step::Move {
            from: position(integer(from)?),
            to: position(integer(to)?),
        },
        ["Remover", "un", "cartel", name, "", _] => Step::Remove {
            sign: sign(name)?,
            at,
        },
        ["Colocar", "un", "cartel", name, "", _] => Step::Install {
            sign: sign(name)?,
            at,
        },
        _ => return None,
    })
}

fn from_json(source: Source) -> Result<WrittenRoute, Fault> {
    let raw = json::document(source).map_err(|fault| Fault {
        line: fault.line,
        ..refusal("not valid JSON")
    })?;
    let mut route = WrittenRoute::default();
    let mut steps = Field {
        raw,
        pointer: String::new(),
    };
    if source.body.starts_with('{') {
        let shape = || refusal("expected an array of steps, or a solution with one under `route`");
        let keys = ["cost", "route", "distance", "operations", "details"];
        let ([cost, array, ..], faults) =
            json::fields(json::entries(raw).map_err(|_| shape())?, keys, &[]);
        steps = array
            .filter(|array| faults.is_empty() && array.raw.get().starts_with('['))
            .ok_or_else(shape)?;
        let cost = cost.map(|cost| json::whole(cost.raw)).transpose();
        route.cost = cost.map_err(|_| refusal("expected a whole number").at("/cost"))?;
    }
    json::elements(&steps, |raw| {
        let expected = "expected a move with `from` and `to`, or a remove or install with `sign` (A to Z) and `at`";
        route
            .steps
            .push(json_step(raw).ok_or_else(|| refusal(expected))?);
        Ok(())
    })?;
    Ok(route)
}

fn json_step(raw: &RawValue) -> Option<Step> {
    #[derive(Deserialize)]
    struct Fields<'a> {
        action: String,
        sign: Option<String>,
        #[serde(borrow)]
        from: Option<&'a RawValue>,
        to: Option<&'a RawValue>,
        at: Option<&'a RawValue>,
    }
    let fields = Fields::deserialize(Some(raw).filter(|raw| raw.get().starts_with('{'))?).ok()?;
    let place = |raw: Option<&RawValue>| json::whole(raw?).ok().map(position);
    Some(match fields.action.as_str() {
        "move" => Step::Move {
            from: place(fields.from)?,
            to: place(fields.to)?,
        },
        "remove" => Step::Remove {
            sign: sign(&fields.sign?)?,
            at: place(fields.at)?,
        },
        "install" => Step::Install {
            sign: sign(&fields.sign?)?,
            at: place(fields.at)?,
        },
        _ => return None,
    })
}
