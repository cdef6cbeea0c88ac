//! A small language for designing tests: say what is on the road, and let the dice say where.
//!
//! A road is written as its stops from left to right. `"A bC a"` has an A wanted, then a standing
//! B where a C is wanted, then a standing A.

use super::Dice;
use crate::problem::{Instance, Item, ROAD};

pub(super) type Types = Vec<(char, u32)>;

/// Where the stops fall.
#[derive(Clone, Copy)]
pub(super) enum Spread {
    Anywhere,
    /// The first at 1 and the last at 999,999.
    EndToEnd,
    /// On consecutive metres.
    Packed,
    /// Half on consecutive metres from 1, and half on those up to 999,999.
    AtTheEnds,
}

/// How the items are listed.
#[derive(Clone, Copy)]
pub(super) enum Order {
    /// As written, so a stop's two items come in the order of its letters.
    Sorted,
    /// Never in sorted order, unless there is one stop.
    Shuffled,
    Reversed,
    WantedFirst,
    /// Sorted, except that the first item comes last.
    FirstItemLast,
    /// Sorted, except that the last item comes first.
    LastItemFirst,
}

pub(super) struct Sketch {
    types: Types,
    road: String,
    costs: Option<(u32, u32)>,
}

/// Types with their spares, such as `"A0 B2"`, and a road.
pub(super) fn sketch(types: &str, road: impl Into<String>) -> Sketch {
    Sketch::new(declared(types), road.into())
}

pub(super) fn declared(types: &str) -> Types {
    let parse = |word: &str| Some((word.chars().next()?, word[1..].parse().ok()?));
    types
        .split(' ')
        .map(|word| parse(word).expect("a letter and a count"))
        .collect()
}

/// All 26 types in a random order, each with `least` to `most` spares.
pub(super) fn alphabet(dice: &mut Dice, least: u32, most: u32) -> Types {
    let mut types: Types = ('A'..='Z')
        .map(|sign| (sign, dice.roll(least, most)))
        .collect();
    dice.shuffle(&mut types);
    types
}

/// `count` stops with the first letter, and then as many with its other case.
pub(super) fn run(letter: char, count: usize) -> String {
    [letter, char::from(letter as u8 ^ 0x20)]
        .map(|letter| format!("{letter} ").repeat(count))
        .concat()
}

impl Sketch {
    pub fn new(types: Types, road: String) -> Self {
        Self {
            types,
            road,
            costs: None,
        }
    }

    /// Type after type runs out by exactly one sign, so every count of spares changes the answer.
    pub fn ladder(types: Types, signs: usize) -> Self {
        let (mut road, mut left) = (String::new(), signs);
        for &(sign, spares) in types.iter().cycle() {
            let count = left.min(spares as usize + 1);
            road += &run(sign, count);
            left -= count;
            if left == 0 {
                break;
            }
        }
        Self::new(types, road)
    }

    /// Clusters of up to `cluster` signs, each shuffled within itself so that shortages start and end
    /// all along the road. About `sharing` in 100 signs are in place, and as many stops try to pair up.
    pub fn clusters(dice: &mut Dice, types: Types, signs: u32, cluster: u32, sharing: u32) -> Self {
        let (mut road, mut left) = (String::new(), signs);
        while left > 0 {
            let (count, mut stops) = (
                dice.roll(cluster.div_ceil(2), cluster).min(left),
                Vec::new(),
            );
            // A few types for each cluster, or nearly every metre would lack one of the 26.
            let local: Vec<_> = (0..cluster.isqrt() + 1)
                .map(|_| dice.pick(&types).0 as u8)
                .collect();
            for _ in 0..count {
                let letter = dice.pick(&local) ^ dice.pick(&[0, 0x20]);
                match dice.roll(1, 100) <= sharing {
                    true => stops.push([letter, letter ^ 0x20]),
                    false => stops.extend([[letter, 0], [letter ^ 0x20, 0]]),
                }
            }
            dice.shuffle(&mut stops);
            let mut stops = stops.into_iter().peekable();
            while let Some([first, mut second]) = stops.next() {
                if second == 0 && dice.roll(1, 100) <= sharing {
                    second = stops
                        .next_if(|next| next[1] == 0 && (next[0] ^ first) & 0x20 != 0)
                        .map_or(0, |next| next[0]);
                }
                road.extend(
                    [first, second, b' ']
                        .into_iter()
                        .filter(|&byte| byte != 0)
                        .map(char::from),
                );
            }
            left -= count;
        }
        Self::new(types, road)
    }

    /// Fixes K and C, which are otherwise left to the dice.
    pub fn costs(self, k: u32, c: u32) -> Self {
        Self {
            costs: Some((k, c)),
            ..self
        }
    }

    pub fn lay(self, dice: &mut Dice, spread: Spread, order: Order) -> Instance {
        let costs = self
            .costs
            .unwrap_or_else(|| (dice.roll(501, 999), dice.roll(101, 499)));
        let (count, last) = (self.road.split_ascii_whitespace().count() as u32, ROAD - 1);
        let positions = match spread {
            Spread::Anywhere => dice.distinct(count as usize, 1, last),
            Spread::EndToEnd => [
                vec![1],
                dice.distinct(count as usize - 2, 2, last - 1),
                vec![last],
            ]
            .concat(),
            Spread::Packed => (dice.roll(1, ROAD - count)..)
                .take(count as usize)
                .collect(),
            Spread::AtTheEnds => (1..=count / 2)
                .chain(ROAD - count.div_ceil(2)..ROAD)
                .collect(),
        };
        let stops = self.road.split_ascii_whitespace().zip(positions);
        let mut items: Vec<_> = stops
            .flat_map(|(stop, at)| stop.bytes().map(move |l| Item::new(at, l)))
            .collect();
        match order {
            Order::Sorted => {}
            Order::Shuffled => {
                while count > 1 && items.is_sorted_by_key(|item| item.position()) {
                    dice.shuffle(&mut items);
                }
            }
            Order::Reversed => items.reverse(),
            Order::WantedFirst => items.sort_by_key(|item| item.is_standing()),
            Order::FirstItemLast => items.rotate_left(1),
            Order::LastItemFirst => items.rotate_right(1),
        }
        Instance::from_parts(costs, &self.types, &items)
            .expect("every sketch in the catalogue is legal")
    }
}
