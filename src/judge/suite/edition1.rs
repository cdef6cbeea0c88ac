//! The tests of edition 1, from the smallest of each kind to the largest.

use super::Test;
use super::roads::{Clusters, all_short, every_type, full_truck, ladder, run};
use super::sketch::Order::*;
use super::sketch::Spread::*;
use super::sketch::{Sketch, alphabet, declared, sketch};
use crate::problem::{Instance, SAMPLE};

pub(super) const TESTS: &[Test] = &[
    Test {
        name: "sample",
        english: "The statement's example",
        spanish: "El ejemplo del enunciado",
        build: |_| Instance::parse(SAMPLE.as_bytes()).expect("the sample is legal"),
    },
    // Subtask 1: N spares of every type.
    Test {
        name: "plenty-one-sign",
        english: "N, T, K and C at their least, with work at both ends",
        spanish: "N, T, K y C mínimos, con trabajo en los dos extremos",
        build: |r| sketch("A1", "A a").costs(1, 1).place(r, EndToEnd, Sorted),
    },
    Test {
        name: "plenty-all-in-place",
        english: "100 signs of 26 types, and nothing to do",
        spanish: "100 carteles de 26 tipos, y nada para hacer",
        build: |r| {
            Clusters {
                signs: 100,
                size: 4,
                sharing: 100,
            }
            .of_all(r, 100..=100)
            .place(r, EndToEnd, Shuffled)
        },
    },
    Test {
        name: "plenty-all-used",
        english: "All 100 spares are needed; K and C at their greatest",
        spanish: "Hacen falta los 100 repuestos; K y C máximos",
        build: |r| {
            sketch("A100", run('A', 100))
                .costs(1000, 500)
                .place(r, EndToEnd, Shuffled)
        },
    },
    Test {
        name: "plenty-full-truck",
        english: "The truck comes to carry 200 signs",
        spanish: "El camión llega a cargar 200 carteles",
        build: |r| sketch("M100 Z100", run('z', 100)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "plenty-last-type",
        english: "26 types, and every spare of the last is needed",
        spanish: "26 tipos, y hacen falta todos los repuestos del último",
        build: |r| Sketch::new(every_type(100), run('Z', 100)).place(r, Anywhere, Reversed),
    },
    Test {
        name: "plenty-shared-stops",
        english: "Shared positions, with equal and different types, in both orders",
        spanish: "Posiciones compartidas, con tipos iguales y distintos, en los dos órdenes",
        build: |r| sketch("Z9 Q9 M9", "zZ Qm q M Qq mZ Mz Z z Mm Zz").place(r, AtTheEnds, Sorted),
    },
    Test {
        name: "plenty-mixed",
        english: "100 signs of 26 types, with many shared positions",
        spanish: "100 carteles de 26 tipos, con muchas posiciones compartidas",
        build: |r| {
            Clusters {
                signs: 100,
                size: 10,
                sharing: 40,
            }
            .of_all(r, 100..=100)
            .place(r, Anywhere, Shuffled)
        },
    },
    // Subtask 2: only type A.
    Test {
        name: "single-in-place",
        english: "One sign, in place at 999999, with no spares",
        spanish: "Un cartel, en su lugar en 999999, sin repuestos",
        build: |r| sketch("A0", "Aa").place(r, AtTheEnds, Sorted),
    },
    Test {
        name: "single-carried",
        english: "One sign, carried one metre forward",
        spanish: "Un cartel, que se lleva un metro hacia adelante",
        build: |r| {
            sketch("A0", "a A")
                .costs(1000, 1)
                .place(r, Packed, Reversed)
        },
    },
    Test {
        name: "single-whole-road",
        english: "One detour from 1 to 999999",
        spanish: "Un desvío de 1 a 999999",
        build: |r| sketch("A0", "A a").costs(1, 500).place(r, EndToEnd, Sorted),
    },
    Test {
        name: "single-at-the-ends",
        english: "Detours of one metre, a metre apart, at both ends",
        spanish: "Desvíos de un metro, a un metro entre sí, en los dos extremos",
        build: |r| sketch("A0", "A a A a a A A a A a A a").place(r, AtTheEnds, Shuffled),
    },
    Test {
        name: "single-spares-enough",
        english: "100 spares are just enough, twice",
        spanish: "100 repuestos alcanzan justo, dos veces",
        build: |r| sketch("A100", run('A', 100).repeat(2)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "single-spares-left-over",
        english: "Far more spares than signs",
        spanish: "Muchos más repuestos que carteles",
        build: |r| sketch("A100", "A A a aA a").place(r, Anywhere, WantedFirst),
    },
    Test {
        name: "single-spare-too-few",
        english: "100 spares are one too few, three times",
        spanish: "Con 100 repuestos falta uno, tres veces",
        build: |r| ladder(declared("A100"), 303).place(r, Anywhere, Shuffled),
    },
    Test {
        name: "single-in-place-around",
        english: "Signs in place before, on, between and after detours",
        spanish: "Carteles en su lugar antes, dentro, en medio y después de los desvíos",
        build: |r| {
            sketch("A0", "Aa A aA Aa a aA Aa A A a A a a a aA A aA").place(r, EndToEnd, Sorted)
        },
    },
    Test {
        name: "single-spare-reused",
        english: "One spare is used, regained and used again",
        spanish: "Un repuesto se usa, se recupera y se vuelve a usar",
        build: |r| sketch("A1", "A Aa a A A aA a A a a a A A A a a").place(r, Anywhere, Shuffled),
    },
    Test {
        name: "single-thousand",
        english: "N = 1000, with many short detours",
        spanish: "N = 1000, con muchos desvíos cortos",
        build: |r| {
            Clusters {
                signs: 1000,
                size: 6,
                sharing: 20,
            }
            .of(r, declared("A1"))
            .place(r, EndToEnd, Sorted)
        },
    },
    Test {
        name: "single-thousand-deep",
        english: "N = 1000: a surplus of 400, then a shortage of nearly 600",
        spanish: "N = 1000: sobran 400, y después faltan casi 600",
        build: |r| sketch("A7", run('a', 400) + &run('A', 600)).place(r, EndToEnd, Shuffled),
    },
    Test {
        name: "single-greatest-cost",
        english: "N = 200000, and the greatest possible cost",
        spanish: "N = 200000, y el mayor costo posible",
        build: |r| {
            sketch("A0", run('A', 200_000))
                .costs(1000, 500)
                .place(r, EndToEnd, Shuffled)
        },
    },
    Test {
        name: "single-large-detours",
        english: "200000 separate detours",
        spanish: "200000 desvíos separados",
        build: |r| sketch("A0", "A a ".repeat(200_000)).place(r, EndToEnd, Sorted),
    },
    Test {
        name: "single-large-deep",
        english: "A surplus and then a shortage, each too large for 16 bits",
        spanish: "Un sobrante y después un faltante, que no entran en 16 bits",
        build: |r| {
            sketch("A100", run('a', 100_000) + &run('A', 100_000)).place(r, Anywhere, Sorted)
        },
    },
    Test {
        name: "single-large-mixed",
        english: "N = 200000, with short detours and signs in place",
        spanish: "N = 200000, con desvíos cortos y carteles en su lugar",
        build: |r| {
            Clusters {
                signs: 200_000,
                size: 8,
                sharing: 15,
            }
            .of(r, declared("A1"))
            .place(r, EndToEnd, Shuffled)
        },
    },
    Test {
        name: "single-large-in-place",
        english: "N = 200000, nearly all in place",
        spanish: "N = 200000, casi todos en su lugar",
        build: |r| {
            Clusters {
                signs: 200_000,
                size: 9,
                sharing: 97,
            }
            .of(r, declared("A0"))
            .place(r, Anywhere, WantedFirst)
        },
    },
    // Subtasks 3 and 4: several types on a small road.
    Test {
        name: "lone-z",
        english: "One type, which is not A",
        spanish: "Un solo tipo, que no es A",
        build: |r| sketch("Z1", "Z Z z z z Z Z Z z Zz z").place(r, Anywhere, Sorted),
    },
    Test {
        name: "unused-types",
        english: "Spares of other types are no help",
        spanish: "Los repuestos de otros tipos no sirven",
        build: |r| sketch("A100 Y100 K0 B100", "K k k K K k").place(r, Anywhere, Sorted),
    },
    Test {
        name: "first-count-is-n",
        english: "Only the first type has N spares",
        spanish: "Solo el primer tipo tiene N repuestos",
        build: |r| sketch("A3 B0", "B A b a B b").place(r, Anywhere, Sorted),
    },
    Test {
        name: "last-count-is-n",
        english: "Only the last type has N spares",
        spanish: "Solo el último tipo tiene N repuestos",
        build: |r| sketch("B1 A3", "B B A b a b").place(r, Anywhere, Shuffled),
    },
    Test {
        name: "counts-one-below-n",
        english: "Every type has N − 1 spares",
        spanish: "Todos los tipos tienen N − 1 repuestos",
        build: |r| sketch("C4 A4 B4", run('B', 5)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "swapped-signs",
        english: "Pairs of signs stand in each other's places",
        spanish: "Pares de carteles, cada uno en el lugar del otro",
        build: |r| sketch("A0 B0 Y0 Z1", "Ab aB bA Ba Zy Yz yA aY").place(r, EndToEnd, Sorted),
    },
    Test {
        name: "wrong-type-on-board",
        english: "The truck has signs, but not of the type wanted",
        spanish: "El camión lleva carteles, pero no del tipo que se pide",
        build: |r| sketch("B0 A0 C2", "b A B a c A C a").place(r, Anywhere, Sorted),
    },
    Test {
        name: "detours-touching",
        english: "A detour starts where the last one ends",
        spanish: "Un desvío empieza donde termina el anterior",
        build: |r| sketch("D0 C0 B0 A0", "A aB b C Dc dA a").place(r, Anywhere, Sorted),
    },
    Test {
        name: "detours-nested",
        english: "Detours lie inside a longer one",
        spanish: "Desvíos dentro de otro más largo",
        build: |r| sketch("A0 B0 C0", "A B b C c a C A B b a B b c").place(r, Anywhere, Sorted),
    },
    Test {
        name: "detours-chained",
        english: "Each detour overlaps the next",
        spanish: "Cada desvío se superpone con el siguiente",
        build: |r| sketch("E0 A0 X0 H0", "A E a H e X h x X A x a").place(r, EndToEnd, Sorted),
    },
    Test {
        name: "detours-a-metre-apart",
        english: "Detours that nearly touch must stay apart",
        spanish: "Desvíos que casi se tocan, y no hay que unir",
        build: |r| sketch("A0 B0 Z0", "A a B b Zz Z z A B a b b B Z z").place(r, AtTheEnds, Sorted),
    },
    Test {
        name: "detours-shuffled",
        english: "Touching, nested and overlapping detours, out of order",
        spanish: "Desvíos que se tocan, se contienen y se superponen, desordenados",
        build: |r| {
            sketch("Q0 A1 Z0 F0", "Q Z z Ff A qF A f a Zz a z Z Z Fz Q f q")
                .place(r, EndToEnd, Shuffled)
        },
    },
    Test {
        name: "all-types-short",
        english: "All 26 types are short at once, and recover one by one",
        spanish: "Faltan los 26 tipos a la vez, y se recuperan de a uno",
        build: |r| all_short(26).costs(1000, 500).place(r, Anywhere, Sorted),
    },
    Test {
        name: "ladder-sorted",
        english: "Each of 26 types in turn is one sign short",
        spanish: "A cada uno de los 26 tipos, por turno, le falta un cartel",
        build: |r| ladder(alphabet(r, 0..=36), 1000).place(r, EndToEnd, Sorted),
    },
    Test {
        name: "ladder-shuffled",
        english: "The same with other spares, out of order",
        spanish: "Lo mismo con otros repuestos, desordenado",
        build: |r| ladder(alphabet(r, 1..=9), 300).place(r, Anywhere, Shuffled),
    },
    Test {
        name: "ladder-to-the-limit",
        english: "Types with 100, 99 and no spares are each one sign short",
        spanish: "Falta un cartel de tipos con 100, 99 y ningún repuesto",
        build: |r| ladder(declared("Z100 B99 M0 A100"), 303).place(r, Anywhere, Sorted),
    },
    Test {
        name: "short-with-a-full-truck",
        english: "One type is short while hundreds of another are on board",
        spanish: "Falta un tipo mientras el camión lleva cientos de otro",
        build: |r| sketch("Z100 B0 M1", full_truck(330)).place(r, Anywhere, Sorted),
    },
    Test {
        name: "first-item-last",
        english: "Sorted but for the last line",
        spanish: "Ordenado, salvo la última línea",
        build: |r| sketch("A0 B1", "A B a B b b a A").place(r, Anywhere, FirstItemLast),
    },
    Test {
        name: "last-item-first",
        english: "Sorted but for the first line",
        spanish: "Ordenado, salvo la primera línea",
        build: |r| sketch("A0", "a A A a A a").place(r, Anywhere, LastItemFirst),
    },
    Test {
        name: "thousand-sorted",
        english: "N = 1000, 26 types, many shared positions",
        spanish: "N = 1000, 26 tipos, muchas posiciones compartidas",
        build: |r| {
            Clusters {
                signs: 1000,
                size: 5,
                sharing: 30,
            }
            .of_all(r, 0..=1)
            .place(r, EndToEnd, Sorted)
        },
    },
    Test {
        name: "thousand-shuffled",
        english: "The same kind of road, out of order",
        spanish: "Una ruta parecida, desordenada",
        build: |r| {
            Clusters {
                signs: 1000,
                size: 8,
                sharing: 30,
            }
            .of_all(r, 0..=2)
            .place(r, EndToEnd, Shuffled)
        },
    },
    Test {
        name: "thousand-and-one",
        english: "N = 1001, just outside subtask 3",
        spanish: "N = 1001, apenas fuera de la subtarea 3",
        build: |r| {
            Clusters {
                signs: 1001,
                size: 6,
                sharing: 20,
            }
            .of_all(r, 0..=1)
            .place(r, Packed, Shuffled)
        },
    },
    // Subtasks 4 and 5: several types, with N = 200000.
    Test {
        name: "large-sorted-mixed",
        english: "Short detours of 26 types all along the road",
        spanish: "Desvíos cortos de 26 tipos a lo largo de toda la ruta",
        build: |r| {
            Clusters {
                signs: 200_000,
                size: 8,
                sharing: 20,
            }
            .of_all(r, 0..=2)
            .place(r, EndToEnd, Sorted)
        },
    },
    Test {
        name: "large-sorted-ladder",
        english: "Each type runs out by one sign, over and over",
        spanish: "De cada tipo falta un cartel, una y otra vez",
        build: |r| ladder(alphabet(r, 60..=100), 200_000).place(r, Anywhere, Sorted),
    },
    Test {
        name: "large-sorted-nested",
        english: "Every sign is wanted before any stands; the greatest cost",
        spanish: "Todos los pedidos están antes que los carteles; el mayor costo",
        build: |r| {
            all_short(200_000)
                .costs(1000, 500)
                .place(r, EndToEnd, Sorted)
        },
    },
    Test {
        name: "large-sorted-swaps",
        english: "Every position is shared by two types",
        spanish: "Dos tipos comparten cada posición",
        build: |r| sketch("Y0 Z1 A0", "Yz yZ yA aY ".repeat(50_000)).place(r, AtTheEnds, Sorted),
    },
    Test {
        name: "large-sorted-full-truck",
        english: "One type is short while the stock of another passes 16 bits",
        spanish: "Falta un tipo mientras la carga de otro supera los 16 bits",
        build: |r| sketch("M1 Z100 B0", full_truck(66_666) + "Bb Zz").place(r, Anywhere, Sorted),
    },
    Test {
        name: "large-sorted-in-place",
        english: "Nearly all in place, with a few detours",
        spanish: "Casi todos en su lugar, con algunos desvíos",
        build: |r| {
            Clusters {
                signs: 200_000,
                size: 9,
                sharing: 97,
            }
            .of_all(r, 0..=0)
            .place(r, EndToEnd, Sorted)
        },
    },
    Test {
        name: "large-shuffled-mixed",
        english: "Short detours of 26 types, out of order",
        spanish: "Desvíos cortos de 26 tipos, desordenados",
        build: |r| {
            Clusters {
                signs: 200_000,
                size: 12,
                sharing: 25,
            }
            .of_all(r, 0..=3)
            .place(r, EndToEnd, Shuffled)
        },
    },
    Test {
        name: "large-shuffled-long",
        english: "Long detours, against up to 100 spares",
        spanish: "Desvíos largos, con hasta 100 repuestos",
        build: |r| {
            Clusters {
                signs: 200_000,
                size: 20_000,
                sharing: 5,
            }
            .of_all(r, 20..=100)
            .place(r, Anywhere, Shuffled)
        },
    },
    Test {
        name: "large-reversed-deep",
        english: "Stocks of Z and Q too large for 16 bits, listed backwards",
        spanish: "Cantidades de Z y de Q que no entran en 16 bits, listadas al revés",
        build: |r| {
            sketch(
                "Q3 B0 Z100",
                run('z', 99_999) + "B Q b q " + &run('Q', 99_999),
            )
            .place(r, EndToEnd, Reversed)
        },
    },
    Test {
        name: "large-nearly-sorted",
        english: "Consecutive metres, sorted but for the last line",
        spanish: "Metros consecutivos, en orden salvo la última línea",
        build: |r| {
            Clusters {
                signs: 200_000,
                size: 3,
                sharing: 0,
            }
            .of_all(r, 0..=0)
            .place(r, Packed, FirstItemLast)
        },
    },
];
