//! A route, as the service writes it or as people copy it from the statement or the page.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::document::first_line;
use super::fast::attempt::{json_route, text_route};
use super::json::{self, Field, Numbers};
use super::text::token::{canonical_integer, integer, letter};
use super::written_route::{WrittenRoute, WrittenSolution};
use super::{Document, ReadMode, tidy};
use crate::message::{Fault, RouteFault};
use crate::problem::Step;

pub(crate) fn read(bytes: &[u8]) -> Result<WrittenRoute, Fault> {
    read_with(bytes, ReadMode::Fast)
}

pub(crate) fn read_with(bytes: &[u8], mode: ReadMode) -> Result<WrittenRoute, Fault> {
    if mode != ReadMode::Plain
        && let Some(route) = text_route(bytes).or_else(|| json_route(bytes))
    {
        return Ok(route);
    }
    let mut text = tidy::decode(bytes)?;
    tidy::drop_invisible(&mut text);
    let document = Document::new(&text);
    if document.body.is_empty() {
        Err(Fault::new(RouteFault::Empty))
    } else if document.is_json() {
        from_json(document)
    } else {
        from_text(document)
    }
}

/// A value that does not fit becomes a position off the road, which the replayer refuses.
fn position(value: i64) -> u32 {
    value.try_into().unwrap_or(u32::MAX)
}

fn sign(token: &str) -> Option<char> {
    letter(token).filter(char::is_ascii_uppercase)
}

fn from_text(document: Document) -> Result<WrittenRoute, Fault> {
    let mut route = WrittenRoute::default();
    let mut rest = document.body;
    let (first, after) = first_line(rest);
    let first = first.trim_end().trim_matches('*');
    if let Some(cost) = canonical_integer(first) {
        route.cost = Some(cost);
        rest = after;
    }
    let mut at = 0;
    while !rest.is_empty() {
        let (line, after) = first_line(rest);
        let Some(step) = text_step(line, at) else {
            return Err(Fault::new(RouteFault::Line).on_line(document.line_of(line.as_bytes())));
        };
        if let Step::Move { to, .. } = step {
            at = to;
        }
        route.steps.push(step);
        rest = after;
    }
    Ok(route)
}

fn text_step(line: &str, at: u32) -> Option<Step> {
    let unnumbered = match line.split_once('.') {
        Some((number, step)) if integer(number.trim_start_matches('*')).is_some() => step,
        _ => line,
    };
    // The statement has its numbers in bold, and the page has a mark before most steps.
    let words = unnumbered
        .split_whitespace()
        .map(|word| word.trim_matches(['*', '←', '△', '■']));
    let mut words = words.filter(|word| !word.is_empty());
    let words: [&str; 7] = std::array::from_fn(|_| words.next().unwrap_or_default());
    match words {
        [
            "Desplazarse" | "Avanzar" | "Retroceder",
            "de",
            from,
            "a",
            to,
            "",
            ..,
        ]
        | ["Drive", "from", from, "to", to, "", ..]
        | ["Drive", "back", "from", from, "to", to, ""] => Some(Step::Move {
            from: position(integer(from)?),
            to: position(integer(to)?),
        }),
        ["Remover", "un", "cartel", name, "", ..] | ["Remove", "sign", name, "", ..] => {
            Some(Step::Remove {
                sign: sign(name)?,
                at,
            })
        }
        ["Colocar", "un", "cartel", name, "", ..] | ["Install", "sign", name, "", ..] => {
            Some(Step::Install {
                sign: sign(name)?,
                at,
            })
        }
        _ => None,
    }
}

fn from_json(document: Document) -> Result<WrittenRoute, Fault> {
    let raw = json::parse(document).map_err(|fault| Fault {
        line: fault.line,
        ..Fault::new(RouteFault::Syntax)
    })?;
    let solution = if document.body.starts_with('{') {
        WrittenSolution::new(json::entries(raw).map_err(|_| Fault::new(RouteFault::Shape))?)?
    } else {
        let steps = Field {
            raw,
            pointer: String::new(),
        };
        WrittenSolution { cost: None, steps }
    };
    let mut steps = Vec::new();
    json::elements(&solution.steps, |raw| {
        steps.push(json_step(raw).ok_or_else(|| Fault::new(RouteFault::Step))?);
        Ok(())
    })?;
    Ok(WrittenRoute {
        cost: solution.cost,
        steps,
    })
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
    // The derive would also take an array of the five values.
    if !raw.get().starts_with('{') {
        return None;
    }
    let fields = Fields::deserialize(raw).ok()?;
    let place = |raw: Option<&RawValue>| Numbers::Bare.read(raw?).ok().map(position);
    match fields.action.as_str() {
        "move" => Some(Step::Move {
            from: place(fields.from)?,
            to: place(fields.to)?,
        }),
        "remove" => Some(Step::Remove {
            sign: sign(&fields.sign?)?,
            at: place(fields.at)?,
        }),
        "install" => Some(Step::Install {
            sign: sign(&fields.sign?)?,
            at: place(fields.at)?,
        }),
        _ => None,
    }
}
