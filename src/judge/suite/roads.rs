//! Roads that several tests share, or that take more than a line to write.

use super::Random;
use super::sketch::{Sketch, Types, alphabet};

/// The size of the clusters in a random road, and how often their items share a position.
pub(super) struct Clusters {
    pub signs: u32,
    /// The most signs in one cluster.
    pub size: u32,
    /// The percentage of signs in place, and of other items that try to share a position.
    pub sharing: u32,
}

impl Clusters {
    /// All 26 types in a random order, each with a number of spares in the range.
    pub fn of_all(self, random: &mut Random, spares: std::ops::RangeInclusive<u32>) -> Sketch {
        let types = alphabet(random, spares);
        self.of(random, types)
    }

    /// Each cluster is shuffled within itself, so that shortages start and end all along the road.
    pub fn of(self, random: &mut Random, types: Types) -> Sketch {
        let mut road = String::new();
        let mut left = self.signs;
        while left > 0 {
            let count = random.between(self.size.div_ceil(2), self.size).min(left);
            let stops = self.stops(random, &types, count);
            self.write(random, stops, &mut road);
            left -= count;
        }
        Sketch::new(types, road)
    }

    /// The stops of `count` signs, shuffled: each a letter, with a second if the sign is in place.
    fn stops(&self, random: &mut Random, types: &Types, count: u32) -> Vec<(u8, Option<u8>)> {
        // A few types for each cluster, or nearly every metre would lack one of the 26.
        let local: Vec<u8> = (0..=self.size.isqrt())
            .map(|_| random.pick(types).0 as u8)
            .collect();
        let mut stops = Vec::new();
        for _ in 0..count {
            let letter = random.pick(&local) ^ random.pick(&[0, CASE]);
            if random.between(1, 100) <= self.sharing {
                stops.push((letter, Some(letter ^ CASE)));
            } else {
                stops.push((letter, None));
                stops.push((letter ^ CASE, None));
            }
        }
        random.shuffle(&mut stops);
        stops
    }

    /// Adds the stops to the road, joining some lone items with the next if its role differs.
    fn write(&self, random: &mut Random, stops: Vec<(u8, Option<u8>)>, road: &mut String) {
        let mut stops = stops.into_iter().peekable();
        while let Some((first, mut second)) = stops.next() {
            if second.is_none() && random.between(1, 100) <= self.sharing {
                let fits =
                    |next: &(u8, Option<u8>)| next.1.is_none() && (next.0 ^ first) & CASE != 0;
                second = stops.next_if(fits).map(|next| next.0);
            }
            road.push(first.into());
            road.extend(second.map(char::from));
            road.push(' ');
        }
    }
}

/// The bit by which a letter's two cases differ.
const CASE: u8 = 0x20;

pub(super) fn other_case(letter: char) -> char {
    char::from(letter as u8 ^ CASE)
}

/// `count` stops with one letter.
fn block(letter: char, count: usize) -> String {
    format!("{letter} ").repeat(count)
}

/// `count` stops with the letter, and then as many with its other case.
pub(super) fn run(letter: char, count: usize) -> String {
    block(letter, count) + &block(other_case(letter), count)
}

/// A to Z, each with the same spares.
pub(super) fn every_type(spares: u32) -> Types {
    ('A'..='Z').map(|sign| (sign, spares)).collect()
}

/// Type after type runs out by exactly one sign, so every count of spares changes the answer.
pub(super) fn ladder(types: Types, signs: usize) -> Sketch {
    let mut road = String::new();
    let mut left = signs;
    for &(sign, spares) in types.iter().cycle() {
        let count = left.min(spares as usize + 1);
        road += &run(sign, count);
        left -= count;
        if left == 0 {
            break;
        }
    }
    Sketch::new(types, road)
}

/// Every sign is wanted before any stands, and there are no spares.
pub(super) fn all_short(signs: usize) -> Sketch {
    let letters = ('A'..='Z').cycle().take(signs);
    let wanted: String = letters.flat_map(|sign| [sign, ' ']).collect();
    let standing = wanted.to_ascii_lowercase();
    let types = every_type(0).into_iter().rev().collect();
    Sketch::new(types, wanted + &standing)
}

/// The truck gathers `count` of Z and as many of M, running short of B all the while, and then
/// installs them.
pub(super) fn full_truck(count: usize) -> String {
    "z B m b ".repeat(count) + &"Z M ".repeat(count)
}

/// 200,000 stops in 26 blocks, one for each letter in turn.
pub(super) fn blocks(letters: impl Iterator<Item = char>) -> String {
    let length = |letter: char| match letter {
        'A' | 'a' => 7700,
        _ => 7692,
    };
    letters
        .map(|letter| block(letter, length(letter)))
        .collect()
}

/// Shortages that each overlap the next. Their types go two by two from Z and Y down to B and A.
pub(super) fn chain(signs: usize) -> String {
    let sign = |index: usize| char::from(b'Z' - (index * 13 / signs * 2 + index % 2) as u8);
    let mut road = block(sign(0), 1);
    for index in 1..signs {
        road.extend([sign(index), ' ', other_case(sign(index - 1)), ' ']);
    }
    road + &block(other_case(sign(signs - 1)), 1)
}

/// Shortages that do not touch. Their types go from Z down to A.
pub(super) fn falling(signs: usize) -> String {
    let sign = |index: usize| char::from(b'Z' - (index * 26 / signs) as u8);
    (0..signs).map(|index| run(sign(index), 1)).collect()
}

/// Each type stands just before and just after a wanted A. Then so do signs that are in place.
pub(super) fn neighbours() -> String {
    let apart: String = ('b'..='z')
        .map(|standing| format!("A {standing} "))
        .collect();
    let counterparts: String = ('B'..='Z').map(|wanted| format!("{wanted} a ")).collect();
    format!("{apart}A {counterparts}a Zz A z Aa Z a zZ aA Zz Mm A a")
}

/// Two types share each stop, both ways round: A with every other, and every other with the next.
pub(super) fn pairs_of_types() -> String {
    let with_a = ('B'..='Z').map(|sign| ['A', sign]);
    let with_next = ('B'..='Y').zip('C'..='Z').map(|(sign, next)| [sign, next]);
    let mut road = String::new();
    for [first, second] in with_a.chain(with_next) {
        road.extend([
            first,
            other_case(second),
            ' ',
            other_case(first),
            second,
            ' ',
        ]);
    }
    road
}

/// Y in each role, between runs of A in each role. Y is 24 letters on, which many factors divide.
pub(super) fn far_pair() -> String {
    let wanted = block('A', 24);
    let standing = block('a', 24);
    format!("{wanted}y {wanted}Y {wanted}{standing}Y {standing}y {standing}Ay aY")
}

/// For every two types: the later just before four of the earlier, both in place, and both swapped.
pub(super) fn far_types(letters: &str) -> String {
    let mut road = String::new();
    for (index, earlier) in letters.char_indices() {
        for later in letters[index + 1..].chars() {
            let pattern = "y X X X X Y x x x x Yy Xx yX Yx ";
            road.extend(pattern.chars().map(|letter| match letter {
                'X' => earlier,
                'x' => other_case(earlier),
                'Y' => later,
                'y' => other_case(later),
                space => space,
            }));
        }
    }
    road
}
