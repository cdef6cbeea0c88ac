//! The tests that edition 2 adds, against solutions that are slow or nearly right.

use super::pins::Pins;
use super::roads::{
    Clusters, blocks, chain, every_type, falling, ladder, neighbours, pairs_of_types, run,
};
use super::sketch::Order::*;
use super::sketch::Spread::*;
use super::sketch::{Sketch, declared, sketch};
use super::{Test, test};

pub(super) const TESTS: &[Test] = &[
    // Keys of (position, type) that collide.
    test(
        "plenty-neighbours",
        "An A a metre away from every other type",
        |d| Sketch::new(every_type(60), neighbours()).lay(d, Packed, Sorted),
    ),
    test(
        "plenty-type-pairs",
        "Pairs of different types share the last metres of the road",
        |d| {
            Sketch::new(every_type(98), pairs_of_types())
                .costs(999, 499)
                .lay(d, AtTheFarEnd, Sorted)
        },
    ),
    test(
        "plenty-dense",
        "Many types on consecutive metres, at both ends",
        |d| {
            Clusters {
                signs: 100,
                size: 50,
                sharing: 30,
            }
            .of(d, every_type(100))
            .costs(1000, 1)
            .lay(d, AtTheEnds, Sorted)
        },
    ),
    test(
        "plenty-round-offsets",
        "Two types at round binary and decimal distances",
        |d| Pins::round_offsets(d, 'b').lay(d, Sorted),
    ),
    test(
        "plenty-round-offsets-single",
        "Type A at round binary and decimal distances",
        |d| Pins::round_offsets(d, 'a').lay(d, Sorted),
    ),
    test(
        "plenty-products-and-digits",
        "Different items with the same product, or digits, of position and type",
        |d| Pins::products_and_digits(d).lay(d, Sorted),
    ),
    // Partial checks for sorted input.
    test(
        "plenty-split-halves",
        "Signs in place at round distances, listed in two sorted halves",
        |d| Pins::round_offsets_in_place(d).lay(d, WantedFirst),
    ),
    test(
        "plenty-split-last-line",
        "Sorted but for the last line, which is half of a sign in place",
        |d| sketch("A4", "Aa a A aA A a").lay(d, Anywhere, FirstItemLast),
    ),
    test(
        "plenty-split-first-line",
        "Sorted but for the first line, which is half of a sign in place",
        |d| sketch("A4", "A a Aa a A Aa").lay(d, Anywhere, LastItemFirst),
    ),
    test(
        "plenty-split-midway",
        "Sorted but for two lines a metre apart, which split a sign in place",
        |d| {
            let road = run('a', 60) + "Aa A " + &run('A', 38) + "a";
            sketch("A100", road).lay(d, Packed, Swapped(121))
        },
    ),
    // Mistakes that show only with certain costs, or with a stock that rises and falls.
    test(
        "plenty-single-walk",
        "The stock of A rises and falls; operations are cheap",
        |d| {
            let road = "a A A a ".to_owned() + &run('a', 8) + &"a A A A a a ".repeat(30);
            sketch("A100", road).costs(1, 500).lay(d, Anywhere, Sorted)
        },
    ),
    test(
        "single-cheap-metres",
        "Detours that cost less than one operation",
        |d| {
            sketch("A1", "A A a a Aa A A A Aa a a a a A A A a a A a")
                .costs(1000, 1)
                .lay(d, Packed, Sorted)
        },
    ),
    test(
        "cheap-operations",
        "Long detours, with an operation far cheaper than a metre",
        |d| {
            sketch("A0 B1 C0", "Aa A Cc a B B Bb C b c b Cc")
                .costs(1, 500)
                .lay(d, Anywhere, Sorted)
        },
    ),
    test(
        "single-odd-work",
        "N = 20001, with both parts of the cost too fine for a float",
        |d| {
            sketch("A0", run('A', 20_001)).costs(999, 499).lay(
                d,
                At((1..=40_001).chain([999_998]).collect()),
                Sorted,
            )
        },
    ),
    // Wrong guesses of the subtask.
    test(
        "single-one-below-n",
        "Type A has N − 1 spares, and needs N",
        |d| sketch("A99", run('A', 100)).lay(d, Anywhere, Sorted),
    ),
    test(
        "middle-count-below-n",
        "Every type has N spares, but for one in the middle",
        |d| {
            let mut types = every_type(30);
            types[17] = ('R', 29);
            Sketch::new(types, run('R', 30)).lay(d, Anywhere, Sorted)
        },
    ),
    test(
        "counts-all-at-the-limit",
        "Every type has 100 spares, and N = 101",
        |d| Sketch::new(every_type(100), run('Q', 101)).lay(d, Anywhere, Sorted),
    ),
    test(
        "a-and-one-more",
        "N = 2000, with A declared first and one other type",
        |d| ladder(declared("A3 B1"), 2000).lay(d, Anywhere, Sorted),
    ),
    // Arrays that are a little too small.
    test(
        "plenty-greatest-load",
        "The truck comes to carry 2700 signs",
        |d| Sketch::new(every_type(100), run('z', 100)).lay(d, Anywhere, Sorted),
    ),
    test(
        "single-thousand-surplus",
        "N = 1000, and the truck comes to carry 1100 signs",
        |d| sketch("A100", run('a', 1000)).lay(d, Anywhere, Sorted),
    ),
    test(
        "single-thousand-shortage",
        "N = 1000, and every sign is missing at once",
        |d| sketch("A0", run('A', 1000)).lay(d, Anywhere, Sorted),
    ),
    test("single-thousand-detours", "1000 separate detours", |d| {
        sketch("A0", "A a ".repeat(1000)).lay(d, Anywhere, Sorted)
    }),
    test(
        "thousand-greatest-load",
        "N = 1000, and the truck comes to carry 3600 signs",
        |d| Sketch::new(every_type(100), run('z', 1000)).lay(d, Anywhere, Sorted),
    ),
    test(
        "thousand-chain",
        "1000 shortages, each overlapping the next",
        |d| Sketch::new(every_type(0), chain(1000)).lay(d, Anywhere, Sorted),
    ),
    test(
        "single-large-surplus",
        "The truck comes to carry 200100 signs",
        |d| sketch("A100", run('a', 200_000)).lay(d, Anywhere, Sorted),
    ),
    test(
        "large-greatest-load",
        "The truck comes to carry 202600 signs, nearly all of the last type",
        |d| Sketch::new(every_type(100), run('z', 200_000)).lay(d, Anywhere, Sorted),
    ),
    test(
        "large-greatest-shortage",
        "200000 signs of the last type are missing at once",
        |d| Sketch::new(every_type(0), run('Z', 200_000)).lay(d, Anywhere, Sorted),
    ),
    // A large road that is not subtask 2.
    test(
        "large-lone-type",
        "N = 200000, with one type, which is not A",
        |d| {
            Clusters {
                signs: 200_000,
                size: 12,
                sharing: 10,
            }
            .of(d, declared("R2"))
            .lay(d, Anywhere, Sorted)
        },
    ),
    // Solutions that are right, and quadratic on some roads.
    test(
        "large-pending-in-order",
        "Long blocks of one type are wanted, and then stand in the same order",
        |d| {
            Sketch::new(every_type(0), blocks('A'..='Z') + &blocks('a'..='z'))
                .lay(d, Anywhere, Sorted)
        },
    ),
    test(
        "large-pending-reversed",
        "Long blocks of one type are wanted, and then stand in the opposite order",
        |d| {
            Sketch::new(
                every_type(0),
                blocks('A'..='Z') + &blocks(('a'..='z').rev()),
            )
            .lay(d, Anywhere, Sorted)
        },
    ),
    test(
        "large-load-in-order",
        "Long blocks of one type stand, and then are wanted in the same order",
        |d| {
            Sketch::new(every_type(0), blocks('a'..='z') + &blocks('A'..='Z'))
                .lay(d, Anywhere, Sorted)
        },
    ),
    test(
        "large-load-reversed",
        "Long blocks of one type stand, and then are wanted in the opposite order",
        |d| {
            Sketch::new(
                every_type(0),
                blocks('a'..='z') + &blocks(('A'..='Z').rev()),
            )
            .lay(d, Anywhere, Sorted)
        },
    ),
    test(
        "large-chain",
        "200000 shortages, each overlapping the next",
        |d| Sketch::new(every_type(0), chain(200_000)).lay(d, Anywhere, Sorted),
    ),
    test(
        "large-falling",
        "200000 separate shortages, with the types from Z down to A",
        |d| Sketch::new(every_type(0), falling(200_000)).lay(d, Anywhere, Sorted),
    ),
];
