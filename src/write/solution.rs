//! A reply that ends in a route, written a chunk at a time, with no `fmt` or serde for the steps.

use super::json;
use super::line_buffer::{LineBuffer, MAX_LINE};
use crate::problem::{Route, Solution, Step};

/// The most that a chunk holds.
pub(crate) const CHUNK: usize = 64 << 10;

const JSON_END: &[u8; 3] = b"]}\n";

#[derive(Clone, Copy, PartialEq)]
enum Notation {
    Text,
    Json,
}

/// The bytes of a reply: a head, and then the steps of any route, rendered as they are taken.
pub(crate) struct Chunks {
    head: Vec<u8>,
    route: Option<Route>,
    notation: Notation,
    steps_written: u32,
}

impl Chunks {
    /// Bytes that are ready.
    pub fn whole(head: impl Into<Vec<u8>>) -> Self {
        Self {
            head: head.into(),
            route: None,
            notation: Notation::Text,
            steps_written: 0,
        }
    }

    pub fn text_with_route(solution: &Solution) -> Self {
        Self {
            route: Some(solution.route()),
            ..Self::whole(format!("{}\n", solution.cost()))
        }
    }

    pub fn json_with_route(mut summary: json::SolutionJson, route: Route) -> Self {
        summary.route = Some(Vec::new());
        let mut head = json::line(&summary);
        head.truncate(head.len() - JSON_END.len());
        Self {
            route: Some(route),
            notation: Notation::Json,
            ..Self::whole(head)
        }
    }

    pub fn is_finished(&self) -> bool {
        self.head.is_empty() && self.route.is_none()
    }

    /// The bytes that the unwritten steps keep alive.
    pub fn heap_size(&self) -> usize {
        self.route.as_ref().map_or(0, Route::heap_size)
    }
}

impl Iterator for Chunks {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mut chunk = std::mem::take(&mut self.head);
        let Some(mut route) = self.route.take() else {
            return Some(chunk).filter(|chunk| !chunk.is_empty());
        };
        let mut length = chunk.len();
        // A short route needs less than a chunk.
        chunk.resize(CHUNK.min(length + MAX_LINE * (route.max_steps() + 1)), 0);
        let mut number = self.steps_written;
        loop {
            let Some(mut line) = LineBuffer::at_start_of(&mut chunk[length..]) else {
                self.route = Some(route);
                break;
            };
            number += 1;
            let step = route.next();
            match (step, self.notation) {
                (Some(step), Notation::Text) => write_line(&mut line, number, step),
                (Some(step), Notation::Json) => write_element(&mut line, number, step),
                (None, Notation::Text) => {}
                (None, Notation::Json) => line.text(JSON_END),
            }
            length += line.length;
            if step.is_none() {
                break;
            }
        }
        self.steps_written = number;
        chunk.truncate(length);
        Some(chunk).filter(|chunk| !chunk.is_empty())
    }
}

#[inline(always)]
fn write_line(line: &mut LineBuffer, number: u32, step: Step) {
    line.number(number);
    match step {
        Step::Move { from, to } => {
            line.text(b". Desplazarse de ");
            line.number(from);
            line.text(b" a ");
            line.number(to);
        }
        Step::Remove { sign, .. } => {
            line.text(b". Remover un cartel ");
            line.text(&[sign as u8]);
        }
        Step::Install { sign, .. } => {
            line.text(b". Colocar un cartel ");
            line.text(&[sign as u8]);
        }
    }
    line.text(b"\n");
}

#[inline(always)]
fn write_element(line: &mut LineBuffer, number: u32, step: Step) {
    if number > 1 {
        line.text(b",");
    }
    match step {
        Step::Move { from, to } => {
            line.text(br#"{"action":"move","from":"#);
            line.number(from);
            line.text(br#","to":"#);
            line.number(to);
        }
        Step::Remove { sign, at } => {
            line.text(br#"{"action":"remove","sign":""#);
            write_sign_and_position(line, sign, at);
        }
        Step::Install { sign, at } => {
            line.text(br#"{"action":"install","sign":""#);
            write_sign_and_position(line, sign, at);
        }
    }
    line.text(b"}");
}

#[inline(always)]
fn write_sign_and_position(line: &mut LineBuffer, sign: char, at: u32) {
    line.text(&[sign as u8]);
    line.text(br#"","at":"#);
    line.number(at);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::problem::Instance;
    use crate::problem::testing::{instances, seeded};

    fn assert_written_as_by_fmt_and_serde(instance: &Instance) {
        let solution = instance.solve();
        let mut text = format!("{}\n", solution.cost());
        for (number, step) in (1..).zip(solution.route()) {
            text += &format!("{number}. {step}\n");
        }
        assert!(
            Chunks::text_with_route(&solution)
                .flatten()
                .eq(text.bytes())
        );

        let mut whole = json::SolutionJson::of(&solution);
        whole.route = Some(solution.route().map(json::Step::from).collect());
        let chunks = Chunks::json_with_route(json::SolutionJson::of(&solution), solution.route());
        assert!(chunks.flatten().eq(json::line(&whole)));
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_steps_are_those_of_fmt_and_serde(instance in instances(12, 26)) {
            assert_written_as_by_fmt_and_serde(&instance);
        }
    }

    #[test]
    fn a_route_may_end_anywhere_in_a_chunk() {
        for signs in 400..800 {
            let positions: Vec<u32> = (1..=2 * signs).collect();
            let letters = "Aa".repeat(signs as usize);
            let instance = Instance::new(1, 1, "A", &[0], &positions, &letters);
            assert_written_as_by_fmt_and_serde(&instance.unwrap());
        }
    }
}
