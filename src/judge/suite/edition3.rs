//! The tests that edition 3 adds. Each catches its mistakes by its design, whatever the seed.

use super::Test;
use super::roads::{far_pair, far_types, run};
use super::sketch::Order::*;
use super::sketch::Spread::*;
use super::sketch::sketch;

pub(super) const TESTS: &[Test] = &[
    // Spares together with signs in place.
    Test {
        name: "single-in-place-then-spares",
        english: "Signs in place come first, and then the spares are just enough",
        spanish: "Primero hay carteles en su lugar, y después los repuestos alcanzan justo",
        build: |r| sketch("A3", "Aa aA Aa A A A a a a").place(r, Anywhere, Sorted),
    },
    Test {
        name: "single-spares-then-in-place",
        english: "The spares are one too few, and then come signs in place",
        spanish: "Falta un repuesto, y después hay carteles en su lugar",
        build: |r| sketch("A2", "A A A a a a aA Aa aA").place(r, Anywhere, Sorted),
    },
    Test {
        name: "single-in-place-among-spares",
        english: "A sign in place between every two items, as the stock falls and rises",
        spanish: "Un cartel en su lugar entre cada dos ítems, mientras la carga baja y sube",
        build: |r| {
            sketch("A2", "Aa A aA A Aa A aA a Aa a aA a Aa a aA A Aa").place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "single-in-place-hundred-spares",
        english: "100 spares are just enough and then one too few, around signs in place",
        spanish: "100 repuestos alcanzan justo y después falta uno, entre carteles en su lugar",
        build: |r| {
            let road = format!("Aa {} aA {} Aa", run('A', 100), run('A', 101));
            sketch("A100", road).place(r, Anywhere, Sorted)
        },
    },
    // Keys that scale a position by T, and count letters from A.
    Test {
        name: "plenty-two-far-types",
        english: "Only A and Y, at every distance up to 48 m",
        spanish: "Solo A e Y, a todas las distancias hasta 48 m",
        build: |r| sketch("Y76 A76", far_pair()).place(r, Packed, Sorted),
    },
    Test {
        name: "plenty-three-far-types",
        english: "Types three letters apart, on neighbouring metres",
        spanish: "Tipos separados por tres letras, en metros vecinos",
        build: |r| sketch("F27 I27 C27", far_types("CFI")).place(r, Packed, Sorted),
    },
    Test {
        name: "plenty-five-far-types",
        english: "Types five letters apart, on neighbouring metres",
        spanish: "Tipos separados por cinco letras, en metros vecinos",
        build: |r| sketch("A90 F90 K90 P90 U90", far_types("AFKPU")).place(r, Packed, Shuffled),
    },
    Test {
        name: "far-types-short",
        english: "Types far apart in the alphabet run short on neighbouring metres",
        spanish: "Faltan tipos alejados en el alfabeto, en metros vecinos",
        build: |r| sketch("C0 A1 Z0", far_types("ACZ")).place(r, Packed, Sorted),
    },
    // Solutions that erase each sign in place from a list.
    Test {
        name: "single-large-all-in-place",
        english: "N = 200000, sorted and all in place",
        spanish: "N = 200000, en orden y todos en su lugar",
        build: |r| sketch("A0", "Aa ".repeat(200_000)).place(r, Anywhere, Sorted),
    },
];
