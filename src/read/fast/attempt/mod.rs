//! The JSON body of `/v1/check`, and a route in text or JSON.

mod json_string;
mod route_json;
mod route_text;

use json_string::string;
use route_text::quoted_route;
pub(in crate::read) use route_text::text_route;

use super::cursor::Cursor;
use super::json::object;
use crate::read::json::{self, Entries};
use crate::read::written_route::{WrittenRoute, WrittenSolution};

/// The fields of an attempt that have been read ahead.
#[derive(Default)]
pub(in crate::read) struct Ahead {
    /// The contents of its string.
    pub input: Option<Vec<u8>>,
    pub route: Option<WrittenRoute>,
}

pub(in crate::read) fn read(text: &str) -> Option<(Entries<'_>, Ahead)> {
    let mut ahead = Ahead::default();
    let (entries, rest) = object(text, |key, value| {
        if json::is_key(key, "input") && ahead.input.is_none() {
            let (contents, rest) = string(value)?;
            ahead.input = Some(contents);
            Some(rest)
        } else if json::is_key(key, "route") && ahead.route.is_none() {
            let (route, rest) = quoted_route(value).or_else(|| steps_or_solution(value))?;
            ahead.route = Some(route);
            Some(rest)
        } else {
            None
        }
    })?;
    rest.is_empty().then_some((entries, ahead))
}

pub(in crate::read) fn json_route(bytes: &[u8]) -> Option<WrittenRoute> {
    let text = simdutf8::basic::from_utf8(bytes.trim_ascii()).ok()?;
    let (route, rest) = steps_or_solution(text)?;
    rest.is_empty().then_some(route)
}

fn steps_or_solution(text: &str) -> Option<(WrittenRoute, &str)> {
    let mut found = None;
    let mut read_steps = |text| {
        let (steps, rest) = route_json::steps(text)?;
        found = Some(steps);
        Some(rest)
    };
    let mut cost = None;
    let rest = if text.starts_with('[') {
        read_steps(text)?
    } else {
        let (entries, rest) = object(text, |key, value| {
            if json::is_key(key, "route") {
                read_steps(value)
            } else {
                None
            }
        })?;
        cost = WrittenSolution::new(entries).ok()?.cost;
        rest
    };
    Some((
        WrittenRoute {
            cost,
            steps: found?,
        },
        rest,
    ))
}

impl Cursor<'_> {
    /// A sign's letter.
    #[inline(always)]
    fn sign(&mut self) -> Option<char> {
        let [letter @ b'A'..=b'Z', rest @ ..] = self.rest else {
            return None;
        };
        self.rest = rest;
        Some(char::from(*letter))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::problem::{Instance, SAMPLE};
    use crate::read::fast::tests::is_fast;
    use crate::read::route;
    use crate::write::json::SolutionJson;
    use crate::write::solution::Chunks;

    #[test]
    fn a_route_as_we_write_it_is_taken_alone_and_in_an_attempt() {
        let solution = SAMPLE.parse::<Instance>().unwrap().solve();
        let expected = Some(WrittenRoute {
            cost: Some(solution.cost().into()),
            steps: solution.route().collect(),
        });
        let whole = |chunks: Chunks| String::from_utf8(chunks.flatten().collect()).unwrap();
        let text = whole(Chunks::text_with_route(&solution));
        let json = whole(Chunks::json_with_route(
            SolutionJson::of(&solution),
            solution.route(),
        ));
        assert_eq!(text_route(text.as_bytes()), expected);
        assert_eq!(json_route(json.as_bytes()), expected);
        assert!(
            is_fast(|| route::read(text.as_bytes())) && is_fast(|| route::read(json.as_bytes()))
        );

        for route in [Value::from(text), json.parse().unwrap()] {
            let body = json!({"input": SAMPLE, "route": route}).to_string();
            let (_, ahead) = read(&body).unwrap();
            assert_eq!(
                (ahead.input, &ahead.route),
                (Some(SAMPLE.into()), &expected)
            );
        }
    }
}
