//! Tests whose positions are chosen so that careless keys of (position, type) collide.
//!
//! All are in subtask 1, which is the hardest to reach, as it has at most 100 signs.

use std::collections::BTreeMap;

use super::Random;
use super::roads::{every_type, other_case};
use super::sketch::{Order, Sketch, Spread};
use crate::problem::{Instance, ROAD};

/// The letters at each position.
#[derive(Default)]
pub(super) struct Collisions(BTreeMap<u32, String>);

/// Powers of two.
fn binary() -> impl Iterator<Item = u32> {
    (1..20).map(|power| 1 << power)
}

/// The other numbers by which a contestant would multiply a type, or cut a position short.
fn other_round_numbers() -> impl Iterator<Item = u32> {
    let decimal = (2..=5).flat_map(|power| (1..=9).map(move |digit| digit * 10_u32.pow(power)));
    decimal.chain((14..=18).map(|power| 3 << power))
}

/// A position with room before it, and none of the high bits set.
fn origin(random: &mut Random) -> u32 {
    random.between(100, 16_000)
}

impl Collisions {
    /// An A is wanted at every round distance from a standing sign, and from 1 m less to 10 m more.
    pub fn round_offsets(random: &mut Random, standing: char) -> Self {
        let origin = origin(random);
        let mut road = Self::default();
        for at in origin - 10..=origin + 1 {
            road.put(at, standing);
        }
        for offset in binary().chain(other_round_numbers()) {
            road.put(origin + offset, 'A');
        }
        // A key made with `|` confuses two types at two such offsets.
        if standing != 'a' {
            for offset in binary() {
                road.put(origin + offset, standing);
            }
        }
        road
    }

    /// An A is in place at every round distance from another.
    pub fn round_offsets_in_place(random: &mut Random) -> Self {
        let origin = origin(random);
        let mut road = Self::default();
        for offset in binary().chain(other_round_numbers()).chain([0]) {
            road.put(origin + offset, 'A');
            road.put(origin + offset, 'a');
        }
        road.put(origin - 1, 'A');
        road
    }

    /// Pairs with the same product of position and type, or the same digits when they are joined.
    pub fn products_and_digits(random: &mut Random) -> Self {
        let mut road = Self::default();
        // A may be numbered 1, or by either of its ASCII codes.
        for number in [1, 65, 97] {
            let factor = random.between(7, 9);
            road.put(factor * (number + 1), 'a');
            road.put(factor * number, 'B');
        }
        let at = random.between(20, 40);
        road.put(2 * at, 'b');
        road.put(at, 'C');

        let at = random.between(2000, 99_999);
        road.put(at, 'k');
        road.put(10 * at + 1, 'A');
        let at = random.between(100, 299);
        road.put(1000 + at, 'b');
        road.put(at, 'L');
        road.put(1001 + at, 'a');
        road.put(at + 1, 'K');
        road
    }

    fn put(&mut self, at: u32, letter: char) {
        self.0.entry(at).or_default().push(letter);
    }

    fn count(&self, letter: char) -> usize {
        self.0.values().filter(|stop| stop.contains(letter)).count()
    }

    /// Completes each sign somewhere on the road, and gives the truck N spares of every type.
    pub fn place(mut self, random: &mut Random, order: Order) -> Instance {
        for letter in ('A'..='Z').chain('a'..='z') {
            while self.count(letter) < self.count(other_case(letter)) {
                let at = random.between(1, ROAD - 1);
                self.0.entry(at).or_insert_with(|| letter.to_string());
            }
        }
        let signs: usize = ('A'..='Z').map(|sign| self.count(sign)).sum();
        let mut types = every_type(signs as u32);
        if self.count('A') == signs {
            types.truncate(1);
        }
        let (positions, stops): (Vec<u32>, Vec<String>) = self.0.into_iter().unzip();
        Sketch::new(types, stops.join(" ")).place(random, Spread::At(positions), order)
    }
}
