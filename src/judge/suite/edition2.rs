//! The tests that edition 2 adds, against solutions that are slow or nearly right.

use super::Test;
use super::collisions::Collisions;
use super::roads::{
    Clusters, blocks, chain, every_type, falling, ladder, neighbours, pairs_of_types, run,
};
use super::sketch::Order::*;
use super::sketch::Spread::*;
use super::sketch::{Sketch, declared, sketch};

pub(super) const TESTS: &[Test] = &[
    // Keys of (position, type) that collide.
    Test {
        name: "plenty-neighbours",
        english: "An A a metre away from every other type",
        spanish: "Un A a un metro de cada uno de los otros tipos",
        build: |r| Sketch::new(every_type(60), neighbours()).place(r, Packed, Sorted),
    },
    Test {
        name: "plenty-type-pairs",
        english: "Pairs of different types share the last metres of the road",
        spanish: "Pares de tipos distintos comparten los últimos metros de la ruta",
        build: |r| {
            Sketch::new(every_type(98), pairs_of_types())
                .costs(999, 499)
                .place(r, AtTheFarEnd, Sorted)
        },
    },
    Test {
        name: "plenty-dense",
        english: "Many types on consecutive metres, at both ends",
        spanish: "Muchos tipos en metros consecutivos, en los dos extremos",
        build: |r| {
            Clusters {
                signs: 100,
                size: 50,
                sharing: 30,
            }
            .of(r, every_type(100))
            .costs(1000, 1)
            .place(r, AtTheEnds, Sorted)
        },
    },
    Test {
        name: "plenty-round-offsets",
        english: "Two types at round binary and decimal distances",
        spanish: "Dos tipos a distancias redondas en binario y en decimal",
        build: |r| Collisions::round_offsets(r, 'b').place(r, Sorted),
    },
    Test {
        name: "plenty-round-offsets-single",
        english: "Type A at round binary and decimal distances",
        spanish: "El tipo A a distancias redondas en binario y en decimal",
        build: |r| Collisions::round_offsets(r, 'a').place(r, Sorted),
    },
    Test {
        name: "plenty-products-and-digits",
        english: "Different items with the same product, or digits, of position and type",
        spanish: "Ítems distintos con el mismo producto, o los mismos dígitos, de posición y tipo",
        build: |r| Collisions::products_and_digits(r).place(r, Sorted),
    },
    // Partial checks for sorted input.
    Test {
        name: "plenty-split-halves",
        english: "Signs in place at round distances, listed in two sorted halves",
        spanish: "Carteles en su lugar a distancias redondas, listados en dos mitades ordenadas",
        build: |r| Collisions::round_offsets_in_place(r).place(r, WantedFirst),
    },
    Test {
        name: "plenty-split-last-line",
        english: "Sorted but for the last line, which is half of a sign in place",
        spanish: "Ordenado salvo la última línea, que es la mitad de un cartel en su lugar",
        build: |r| sketch("A4", "Aa a A aA A a").place(r, Anywhere, FirstItemLast),
    },
    Test {
        name: "plenty-split-first-line",
        english: "Sorted but for the first line, which is half of a sign in place",
        spanish: "Ordenado salvo la primera línea, que es la mitad de un cartel en su lugar",
        build: |r| sketch("A4", "A a Aa a A Aa").place(r, Anywhere, LastItemFirst),
    },
    Test {
        name: "plenty-split-midway",
        english: "Sorted but for two lines a metre apart, which split a sign in place",
        spanish: "Ordenado salvo dos líneas a un metro entre sí, que separan un cartel en su lugar",
        build: |r| {
            let road = run('a', 60) + "Aa A " + &run('A', 38) + "a";
            sketch("A100", road).place(r, Packed, Swapped(121))
        },
    },
    // Mistakes that show only with certain costs, or with a stock that rises and falls.
    Test {
        name: "plenty-single-walk",
        english: "The stock of A rises and falls; operations are cheap",
        spanish: "La carga de A sube y baja; las operaciones son baratas",
        build: |r| {
            let road = "a A A a ".to_owned() + &run('a', 8) + &"a A A A a a ".repeat(30);
            sketch("A100", road)
                .costs(1, 500)
                .place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "single-cheap-metres",
        english: "Detours that cost less than one operation",
        spanish: "Desvíos que cuestan menos que una operación",
        build: |r| {
            sketch("A1", "A A a a Aa A A A Aa a a a a A A A a a A a")
                .costs(1000, 1)
                .place(r, Packed, Sorted)
        },
    },
    Test {
        name: "cheap-operations",
        english: "Long detours, with an operation far cheaper than a metre",
        spanish: "Desvíos largos, con una operación mucho más barata que un metro",
        build: |r| {
            sketch("A0 B1 C0", "Aa A Cc a B B Bb C b c b Cc")
                .costs(1, 500)
                .place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "single-odd-work",
        english: "N = 20001, with both parts of the cost too fine for a float",
        spanish: "N = 20001, y ninguna de las dos partes del costo entra exacta en un float",
        build: |r| {
            sketch("A0", run('A', 20_001)).costs(999, 499).place(
                r,
                At((1..=40_001).chain([999_998]).collect()),
                Sorted,
            )
        },
    },
    // Wrong guesses of the subtask.
    Test {
        name: "single-one-below-n",
        english: "Type A has N − 1 spares, and needs N",
        spanish: "El tipo A tiene N − 1 repuestos, y necesita N",
        build: |r| sketch("A99", run('A', 100)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "middle-count-below-n",
        english: "Every type has N spares, but for one in the middle",
        spanish: "Todos los tipos tienen N repuestos, salvo uno del medio",
        build: |r| {
            let mut types = every_type(30);
            types[17] = ('R', 29);
            Sketch::new(types, run('R', 30)).place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "counts-all-at-the-limit",
        english: "Every type has 100 spares, and N = 101",
        spanish: "Todos los tipos tienen 100 repuestos, y N = 101",
        build: |r| Sketch::new(every_type(100), run('Q', 101)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "a-and-one-more",
        english: "N = 2000, with A declared first and one other type",
        spanish: "N = 2000, con A declarado primero y un tipo más",
        build: |r| ladder(declared("A3 B1"), 2000).place(r, Anywhere, Sorted),
    },
    // Arrays that are a little too small.
    Test {
        name: "plenty-greatest-load",
        english: "The truck comes to carry 2700 signs",
        spanish: "El camión llega a cargar 2700 carteles",
        build: |r| Sketch::new(every_type(100), run('z', 100)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "single-thousand-surplus",
        english: "N = 1000, and the truck comes to carry 1100 signs",
        spanish: "N = 1000, y el camión llega a cargar 1100 carteles",
        build: |r| sketch("A100", run('a', 1000)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "single-thousand-shortage",
        english: "N = 1000, and every sign is missing at once",
        spanish: "N = 1000, y faltan todos los carteles a la vez",
        build: |r| sketch("A0", run('A', 1000)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "single-thousand-detours",
        english: "1000 separate detours",
        spanish: "1000 desvíos separados",
        build: |r| sketch("A0", "A a ".repeat(1000)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "thousand-greatest-load",
        english: "N = 1000, and the truck comes to carry 3600 signs",
        spanish: "N = 1000, y el camión llega a cargar 3600 carteles",
        build: |r| Sketch::new(every_type(100), run('z', 1000)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "thousand-chain",
        english: "1000 shortages, each overlapping the next",
        spanish: "1000 faltantes, cada uno superpuesto con el siguiente",
        build: |r| Sketch::new(every_type(0), chain(1000)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "single-large-surplus",
        english: "The truck comes to carry 200100 signs",
        spanish: "El camión llega a cargar 200100 carteles",
        build: |r| sketch("A100", run('a', 200_000)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "large-greatest-load",
        english: "The truck comes to carry 202600 signs, nearly all of the last type",
        spanish: "El camión llega a cargar 202600 carteles, casi todos del último tipo",
        build: |r| Sketch::new(every_type(100), run('z', 200_000)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "large-greatest-shortage",
        english: "200000 signs of the last type are missing at once",
        spanish: "Faltan a la vez 200000 carteles del último tipo",
        build: |r| Sketch::new(every_type(0), run('Z', 200_000)).place(r, Anywhere, Sorted),
    },
    // A large road that is not subtask 2.
    Test {
        name: "large-lone-type",
        english: "N = 200000, with one type, which is not A",
        spanish: "N = 200000, con un solo tipo, que no es A",
        build: |r| {
            Clusters {
                signs: 200_000,
                size: 12,
                sharing: 10,
            }
            .of(r, declared("R2"))
            .place(r, Anywhere, Sorted)
        },
    },
    // Solutions that are right, and quadratic on some roads.
    Test {
        name: "large-pending-in-order",
        english: "Long blocks of one type are wanted, and then stand in the same order",
        spanish: "Se piden largos bloques de un tipo, y después aparecen en el mismo orden",
        build: |r| {
            Sketch::new(every_type(0), blocks('A'..='Z') + &blocks('a'..='z'))
                .place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "large-pending-reversed",
        english: "Long blocks of one type are wanted, and then stand in the opposite order",
        spanish: "Se piden largos bloques de un tipo, y después aparecen en el orden inverso",
        build: |r| {
            Sketch::new(
                every_type(0),
                blocks('A'..='Z') + &blocks(('a'..='z').rev()),
            )
            .place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "large-load-in-order",
        english: "Long blocks of one type stand, and then are wanted in the same order",
        spanish: "Hay largos bloques de un tipo, y después se piden en el mismo orden",
        build: |r| {
            Sketch::new(every_type(0), blocks('a'..='z') + &blocks('A'..='Z'))
                .place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "large-load-reversed",
        english: "Long blocks of one type stand, and then are wanted in the opposite order",
        spanish: "Hay largos bloques de un tipo, y después se piden en el orden inverso",
        build: |r| {
            Sketch::new(
                every_type(0),
                blocks('a'..='z') + &blocks(('A'..='Z').rev()),
            )
            .place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "large-chain",
        english: "200000 shortages, each overlapping the next",
        spanish: "200000 faltantes, cada uno superpuesto con el siguiente",
        build: |r| Sketch::new(every_type(0), chain(200_000)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "large-falling",
        english: "200000 separate shortages, with the types from Z down to A",
        spanish: "200000 faltantes separados, con los tipos de la Z a la A",
        build: |r| Sketch::new(every_type(0), falling(200_000)).place(r, Anywhere, Sorted),
    },
];
