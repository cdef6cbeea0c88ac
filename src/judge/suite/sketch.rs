//! A small language for designing tests: it gives the order of the items, and the seed their positions.
//!
//! A road is written as its stops from left to right. `"A bC a"` has an A wanted, then a standing
//! B where a C is wanted, then a standing A.

use std::ops::RangeInclusive;

use super::Random;
use crate::problem::{Costs, Instance, Item, ROAD};

pub(super) type Types = Vec<(char, u32)>;

/// Where the stops fall.
pub(super) enum Spread {
    Anywhere,
    /// The first at 1 and the last at 999,999.
    EndToEnd,
    /// On consecutive metres.
    Packed,
    /// Half on consecutive metres from 1, and half on those up to 999,999.
    AtTheEnds,
    /// On consecutive metres up to 999,999.
    AtTheFarEnd,
    At(Vec<u32>),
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
    /// Sorted, except that the item at this index changes places with the next.
    Swapped(usize),
}

pub(super) struct Sketch {
    types: Types,
    road: String,
    costs: Option<Costs>,
}

/// Types with their spares, such as `"A0 B2"`, and a road.
pub(super) fn sketch(types: &str, road: impl Into<String>) -> Sketch {
    Sketch::new(declared(types), road.into())
}

pub(super) fn declared(types: &str) -> Types {
    let parse = |word: &str| {
        let sign = char::from(word.as_bytes()[0]);
        (sign, word[1..].parse().expect("a letter and a count"))
    };
    types.split(' ').map(parse).collect()
}

/// All 26 types in a random order, each with a number of spares in the range.
pub(super) fn alphabet(random: &mut Random, spares: RangeInclusive<u32>) -> Types {
    let (least, most) = spares.into_inner();
    let mut types: Types = ('A'..='Z')
        .map(|sign| (sign, random.between(least, most)))
        .collect();
    random.shuffle(&mut types);
    types
}

impl Sketch {
    pub fn new(types: Types, road: String) -> Self {
        Self {
            types,
            road,
            costs: None,
        }
    }

    /// Fixes K and C, which are otherwise left to chance.
    pub fn costs(mut self, operation: u32, metre: u32) -> Self {
        self.costs = Some(Costs { operation, metre });
        self
    }

    pub fn place(self, random: &mut Random, spread: Spread, order: Order) -> Instance {
        let costs = self.costs.unwrap_or_else(|| Costs {
            operation: random.between(501, 999),
            metre: random.between(101, 499),
        });
        let stops = self.road.split_ascii_whitespace();
        let positions = spread.positions(random, stops.clone().count() as u32);
        let mut items = Vec::new();
        for (stop, at) in stops.zip(positions) {
            items.extend(stop.bytes().map(|letter| Item::new(at, letter)));
        }
        order.arrange(random, &mut items);
        Instance::from_parts(costs, &self.types, &items).expect("every sketch is legal")
    }
}

impl Spread {
    fn positions(self, random: &mut Random, count: u32) -> Vec<u32> {
        let last = ROAD - 1;
        match self {
            Self::Anywhere => random.distinct(count as usize, 1, last),
            Self::EndToEnd => {
                let between = random.distinct(count as usize - 2, 2, last - 1);
                [vec![1], between, vec![last]].concat()
            }
            Self::Packed => {
                let first = random.between(1, ROAD - count);
                (first..first + count).collect()
            }
            Self::AtTheEnds => (1..=count / 2)
                .chain(ROAD - count.div_ceil(2)..ROAD)
                .collect(),
            Self::AtTheFarEnd => (ROAD - count..ROAD).collect(),
            Self::At(positions) => positions,
        }
    }
}

impl Order {
    fn arrange(self, random: &mut Random, items: &mut [Item]) {
        match self {
            Self::Sorted => {}
            Self::Shuffled => {
                let is_one_stop = items[0].position() == items[items.len() - 1].position();
                while !is_one_stop && items.is_sorted_by_key(|item| item.position()) {
                    random.shuffle(items);
                }
            }
            Self::Reversed => items.reverse(),
            Self::WantedFirst => items.sort_by_key(|item| item.is_standing()),
            Self::FirstItemLast => items.rotate_left(1),
            Self::LastItemFirst => items.rotate_right(1),
            Self::Swapped(index) => items.swap(index, index + 1),
        }
    }
}
