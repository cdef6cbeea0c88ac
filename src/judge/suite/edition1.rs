//! The tests of edition 1, from the smallest of each kind to the largest.

use super::roads::{Clusters, all_short, every_type, full_truck, ladder, run};
use super::sketch::Order::*;
use super::sketch::Spread::*;
use super::sketch::{Sketch, alphabet, declared, sketch};
use super::{Test, test};
use crate::format::SAMPLE;
use crate::problem::Instance;

pub(super) const TESTS: &[Test] = &[
    test("sample", "The statement's example", |_| {
        Instance::parse(SAMPLE.as_bytes()).expect("the sample is legal")
    }),
    // Subtask 1: N spares of every type.
    test(
        "plenty-one-sign",
        "N, T, K and C at their least, with work at both ends",
        |d| sketch("A1", "A a").costs(1, 1).lay(d, EndToEnd, Sorted),
    ),
    test(
        "plenty-all-in-place",
        "100 signs of 26 types, and nothing to do",
        |d| {
            Clusters {
                signs: 100,
                size: 4,
                sharing: 100,
            }
            .of_all(d, 100..=100)
            .lay(d, EndToEnd, Shuffled)
        },
    ),
    test(
        "plenty-all-used",
        "All 100 spares are needed; K and C at their greatest",
        |d| {
            sketch("A100", run('A', 100))
                .costs(1000, 500)
                .lay(d, EndToEnd, Shuffled)
        },
    ),
    test(
        "plenty-full-truck",
        "The truck comes to carry 200 signs",
        |d| sketch("M100 Z100", run('z', 100)).lay(d, Anywhere, Sorted),
    ),
    test(
        "plenty-last-type",
        "26 types, and every spare of the last is needed",
        |d| Sketch::new(every_type(100), run('Z', 100)).lay(d, Anywhere, Reversed),
    ),
    test(
        "plenty-shared-stops",
        "Shared positions, with equal and different types, in both orders",
        |d| sketch("Z9 Q9 M9", "zZ Qm q M Qq mZ Mz Z z Mm Zz").lay(d, AtTheEnds, Sorted),
    ),
    test(
        "plenty-mixed",
        "100 signs of 26 types, with many shared positions",
        |d| {
            Clusters {
                signs: 100,
                size: 10,
                sharing: 40,
            }
            .of_all(d, 100..=100)
            .lay(d, Anywhere, Shuffled)
        },
    ),
    // Subtask 2: only type A.
    test(
        "single-in-place",
        "One sign, in place at 999999, with no spares",
        |d| sketch("A0", "Aa").lay(d, AtTheEnds, Sorted),
    ),
    test(
        "single-carried",
        "One sign, carried one metre forward",
        |d| sketch("A0", "a A").costs(1000, 1).lay(d, Packed, Reversed),
    ),
    test("single-whole-road", "One detour from 1 to 999999", |d| {
        sketch("A0", "A a").costs(1, 500).lay(d, EndToEnd, Sorted)
    }),
    test(
        "single-at-the-ends",
        "Detours of one metre, a metre apart, at both ends",
        |d| sketch("A0", "A a A a a A A a A a A a").lay(d, AtTheEnds, Shuffled),
    ),
    test(
        "single-spares-enough",
        "100 spares are just enough, twice",
        |d| sketch("A100", run('A', 100).repeat(2)).lay(d, Anywhere, Sorted),
    ),
    test(
        "single-spares-left-over",
        "Far more spares than signs",
        |d| sketch("A100", "A A a aA a").lay(d, Anywhere, WantedFirst),
    ),
    test(
        "single-spare-too-few",
        "100 spares are one too few, three times",
        |d| ladder(declared("A100"), 303).lay(d, Anywhere, Shuffled),
    ),
    test(
        "single-in-place-around",
        "Signs in place before, on, between and after detours",
        |d| sketch("A0", "Aa A aA Aa a aA Aa A A a A a a a aA A aA").lay(d, EndToEnd, Sorted),
    ),
    test(
        "single-spare-reused",
        "One spare is used, regained and used again",
        |d| sketch("A1", "A Aa a A A aA a A a a a A A A a a").lay(d, Anywhere, Shuffled),
    ),
    test(
        "single-thousand",
        "N = 1000, with many short detours",
        |d| {
            Clusters {
                signs: 1000,
                size: 6,
                sharing: 20,
            }
            .of(d, declared("A1"))
            .lay(d, EndToEnd, Sorted)
        },
    ),
    test(
        "single-thousand-deep",
        "N = 1000: a surplus of 400, then a shortage of nearly 600",
        |d| sketch("A7", run('a', 400) + &run('A', 600)).lay(d, EndToEnd, Shuffled),
    ),
    test(
        "single-greatest-cost",
        "N = 200000, and the greatest possible cost",
        |d| {
            sketch("A0", run('A', 200_000))
                .costs(1000, 500)
                .lay(d, EndToEnd, Shuffled)
        },
    ),
    test("single-large-detours", "200000 separate detours", |d| {
        sketch("A0", "A a ".repeat(200_000)).lay(d, EndToEnd, Sorted)
    }),
    test(
        "single-large-deep",
        "A surplus and then a shortage, each too large for 16 bits",
        |d| sketch("A100", run('a', 100_000) + &run('A', 100_000)).lay(d, Anywhere, Sorted),
    ),
    test(
        "single-large-mixed",
        "N = 200000, with short detours and signs in place",
        |d| {
            Clusters {
                signs: 200_000,
                size: 8,
                sharing: 15,
            }
            .of(d, declared("A1"))
            .lay(d, EndToEnd, Shuffled)
        },
    ),
    test(
        "single-large-in-place",
        "N = 200000, nearly all in place",
        |d| {
            Clusters {
                signs: 200_000,
                size: 9,
                sharing: 97,
            }
            .of(d, declared("A0"))
            .lay(d, Anywhere, WantedFirst)
        },
    ),
    // Subtasks 3 and 4: several types on a small road.
    test("lone-z", "One type, which is not A", |d| {
        sketch("Z1", "Z Z z z z Z Z Z z Zz z").lay(d, Anywhere, Sorted)
    }),
    test("unused-types", "Spares of other types are no help", |d| {
        sketch("A100 Y100 K0 B100", "K k k K K k").lay(d, Anywhere, Sorted)
    }),
    test(
        "first-count-is-n",
        "Only the first type has N spares",
        |d| sketch("A3 B0", "B A b a B b").lay(d, Anywhere, Sorted),
    ),
    test("last-count-is-n", "Only the last type has N spares", |d| {
        sketch("B1 A3", "B B A b a b").lay(d, Anywhere, Shuffled)
    }),
    test("counts-one-below-n", "Every type has N − 1 spares", |d| {
        sketch("C4 A4 B4", run('B', 5)).lay(d, Anywhere, Sorted)
    }),
    test(
        "swapped-signs",
        "Pairs of signs stand in each other's places",
        |d| sketch("A0 B0 Y0 Z1", "Ab aB bA Ba Zy Yz yA aY").lay(d, EndToEnd, Sorted),
    ),
    test(
        "wrong-type-on-board",
        "The truck has signs, but not of the type wanted",
        |d| sketch("B0 A0 C2", "b A B a c A C a").lay(d, Anywhere, Sorted),
    ),
    test(
        "detours-touching",
        "A detour starts where the last one ends",
        |d| sketch("D0 C0 B0 A0", "A aB b C Dc dA a").lay(d, Anywhere, Sorted),
    ),
    test("detours-nested", "Detours lie inside a longer one", |d| {
        sketch("A0 B0 C0", "A B b C c a C A B b a B b c").lay(d, Anywhere, Sorted)
    }),
    test("detours-chained", "Each detour overlaps the next", |d| {
        sketch("E0 A0 X0 H0", "A E a H e X h x X A x a").lay(d, EndToEnd, Sorted)
    }),
    test(
        "detours-a-metre-apart",
        "Detours that nearly touch must stay apart",
        |d| sketch("A0 B0 Z0", "A a B b Zz Z z A B a b b B Z z").lay(d, AtTheEnds, Sorted),
    ),
    test(
        "detours-shuffled",
        "Touching, nested and overlapping detours, out of order",
        |d| {
            sketch("Q0 A1 Z0 F0", "Q Z z Ff A qF A f a Zz a z Z Z Fz Q f q")
                .lay(d, EndToEnd, Shuffled)
        },
    ),
    test(
        "all-types-short",
        "All 26 types are short at once, and recover one by one",
        |d| all_short(26).costs(1000, 500).lay(d, Anywhere, Sorted),
    ),
    test(
        "ladder-sorted",
        "Each of 26 types in turn is one sign short",
        |d| ladder(alphabet(d, 0..=36), 1000).lay(d, EndToEnd, Sorted),
    ),
    test(
        "ladder-shuffled",
        "The same with other spares, out of order",
        |d| ladder(alphabet(d, 1..=9), 300).lay(d, Anywhere, Shuffled),
    ),
    test(
        "ladder-to-the-limit",
        "Types with 100, 99 and no spares are each one sign short",
        |d| ladder(declared("Z100 B99 M0 A100"), 303).lay(d, Anywhere, Sorted),
    ),
    test(
        "short-with-a-full-truck",
        "One type is short while hundreds of another are on board",
        |d| sketch("Z100 B0 M1", full_truck(330)).lay(d, Anywhere, Sorted),
    ),
    test("first-item-last", "Sorted but for the last line", |d| {
        sketch("A0 B1", "A B a B b b a A").lay(d, Anywhere, FirstItemLast)
    }),
    test("last-item-first", "Sorted but for the first line", |d| {
        sketch("A0", "a A A a A a").lay(d, Anywhere, LastItemFirst)
    }),
    test(
        "thousand-sorted",
        "N = 1000, 26 types, many shared positions",
        |d| {
            Clusters {
                signs: 1000,
                size: 5,
                sharing: 30,
            }
            .of_all(d, 0..=1)
            .lay(d, EndToEnd, Sorted)
        },
    ),
    test(
        "thousand-shuffled",
        "The same kind of road, out of order",
        |d| {
            Clusters {
                signs: 1000,
                size: 8,
                sharing: 30,
            }
            .of_all(d, 0..=2)
            .lay(d, EndToEnd, Shuffled)
        },
    ),
    test(
        "thousand-and-one",
        "N = 1001, just outside subtask 3",
        |d| {
            Clusters {
                signs: 1001,
                size: 6,
                sharing: 20,
            }
            .of_all(d, 0..=1)
            .lay(d, Packed, Shuffled)
        },
    ),
    // Subtasks 4 and 5: several types, with N = 200000.
    test(
        "large-sorted-mixed",
        "Short detours of 26 types all along the road",
        |d| {
            Clusters {
                signs: 200_000,
                size: 8,
                sharing: 20,
            }
            .of_all(d, 0..=2)
            .lay(d, EndToEnd, Sorted)
        },
    ),
    test(
        "large-sorted-ladder",
        "Each type runs out by one sign, over and over",
        |d| ladder(alphabet(d, 60..=100), 200_000).lay(d, Anywhere, Sorted),
    ),
    test(
        "large-sorted-nested",
        "Every sign is wanted before any stands; the greatest cost",
        |d| all_short(200_000).costs(1000, 500).lay(d, EndToEnd, Sorted),
    ),
    test(
        "large-sorted-swaps",
        "Every position is shared by two types",
        |d| sketch("Y0 Z1 A0", "Yz yZ yA aY ".repeat(50_000)).lay(d, AtTheEnds, Sorted),
    ),
    test(
        "large-sorted-full-truck",
        "One type is short while the stock of another passes 16 bits",
        |d| sketch("M1 Z100 B0", full_truck(66_666) + "Bb Zz").lay(d, Anywhere, Sorted),
    ),
    test(
        "large-sorted-in-place",
        "Nearly all in place, with a few detours",
        |d| {
            Clusters {
                signs: 200_000,
                size: 9,
                sharing: 97,
            }
            .of_all(d, 0..=0)
            .lay(d, EndToEnd, Sorted)
        },
    ),
    test(
        "large-shuffled-mixed",
        "Short detours of 26 types, out of order",
        |d| {
            Clusters {
                signs: 200_000,
                size: 12,
                sharing: 25,
            }
            .of_all(d, 0..=3)
            .lay(d, EndToEnd, Shuffled)
        },
    ),
    test(
        "large-shuffled-long",
        "Long detours, against up to 100 spares",
        |d| {
            Clusters {
                signs: 200_000,
                size: 20_000,
                sharing: 5,
            }
            .of_all(d, 20..=100)
            .lay(d, Anywhere, Shuffled)
        },
    ),
    test(
        "large-reversed-deep",
        "Stocks of Z and Q too large for 16 bits, listed backwards",
        |d| {
            sketch(
                "Q3 B0 Z100",
                run('z', 99_999) + "B Q b q " + &run('Q', 99_999),
            )
            .lay(d, EndToEnd, Reversed)
        },
    ),
    test(
        "large-nearly-sorted",
        "Consecutive metres, sorted but for the last line",
        |d| {
            Clusters {
                signs: 200_000,
                size: 3,
                sharing: 0,
            }
            .of_all(d, 0..=0)
            .lay(d, Packed, FirstItemLast)
        },
    ),
];
