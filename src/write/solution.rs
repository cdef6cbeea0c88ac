//! A reply that ends in a route, written a chunk at a time, with no `fmt` or serde for the steps.

use super::digits::push_number;
use super::json;
use crate::problem::{Route, Solution, Step};

/// The most that a chunk holds.
pub(crate) const CHUNK: usize = 64 << 10;

/// More than any step takes.
const STEP: usize = 100;

const JSON_END: &[u8] = b"]}\n";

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

    pub fn json_with_route(mut summary: json::Solution, route: Route) -> Self {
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
    pub fn footprint(&self) -> usize {
        self.route.as_ref().map_or(0, Route::footprint)
    }
}

impl Iterator for Chunks {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mut chunk = std::mem::take(&mut self.head);
        let Some(mut route) = self.route.take() else {
            return Some(chunk).filter(|chunk| !chunk.is_empty());
        };
        // The first chunk grows as it must, for it may be the whole of a short reply.
        if chunk.is_empty() {
            chunk.reserve_exact(CHUNK);
        }
        for step in route.by_ref() {
            self.steps_written += 1;
            match self.notation {
                Notation::Text => push_line(&mut chunk, self.steps_written, step),
                Notation::Json => push_element(&mut chunk, self.steps_written, step),
            }
            if chunk.len() > CHUNK - STEP {
                self.route = Some(route);
                return Some(chunk);
            }
        }
        if self.notation == Notation::Json {
            chunk.extend_from_slice(JSON_END);
        }
        Some(chunk).filter(|chunk| !chunk.is_empty())
    }
}

#[inline(always)]
fn push_line(out: &mut Vec<u8>, number: u32, step: Step) {
    push_number(out, number);
    match step {
        Step::Move { from, to } => {
            out.extend_from_slice(b". Desplazarse de ");
            push_number(out, from);
            out.extend_from_slice(b" a ");
            push_number(out, to);
            out.push(b'\n');
        }
        Step::Remove { sign, .. } => {
            out.extend_from_slice(b". Remover un cartel ");
            out.extend_from_slice(&[sign as u8, b'\n']);
        }
        Step::Install { sign, .. } => {
            out.extend_from_slice(b". Colocar un cartel ");
            out.extend_from_slice(&[sign as u8, b'\n']);
        }
    }
}

#[inline(always)]
fn push_element(out: &mut Vec<u8>, number: u32, step: Step) {
    if number > 1 {
        out.push(b',');
    }
    match step {
        Step::Move { from, to } => {
            out.extend_from_slice(br#"{"action":"move","from":"#);
            push_number(out, from);
            out.extend_from_slice(br#","to":"#);
            push_number(out, to);
        }
        Step::Remove { sign, at } => {
            out.extend_from_slice(br#"{"action":"remove","sign":""#);
            push_sign_and_position(out, sign, at);
        }
        Step::Install { sign, at } => {
            out.extend_from_slice(br#"{"action":"install","sign":""#);
            push_sign_and_position(out, sign, at);
        }
    }
    out.push(b'}');
}

#[inline(always)]
fn push_sign_and_position(out: &mut Vec<u8>, sign: char, at: u32) {
    out.push(sign as u8);
    out.extend_from_slice(br#"","at":"#);
    push_number(out, at);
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

        let mut whole = json::Solution::of(&solution);
        whole.route = Some(solution.route().map(json::Step::from).collect());
        let chunks = Chunks::json_with_route(json::Solution::of(&solution), solution.route());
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
