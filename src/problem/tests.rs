//! Holds the cost to an exhaustive search, and the route to the replayer.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, HashSet};

use proptest::prelude::*;

use super::testing::{instances, seeded, signs};
use super::*;

/// Dijkstra over (stop, signs in the ground). Any sign may go up or come down at any stop.
fn search(instance: &Instance) -> u32 {
    let start = signs(instance, true);
    let goal = signs(instance, false);
    let stops: BTreeSet<_> = start
        .iter()
        .chain(&goal)
        .map(|sign| sign.0)
        .chain([0, ROAD])
        .collect();
    let count =
        |ground: &BTreeSet<(u32, char)>, sign| ground.iter().filter(|s| s.1 == sign).count();
    let mut queue = BinaryHeap::from([Reverse((0, 0, start.clone()))]);
    let mut done = HashSet::new();
    loop {
        let Reverse((cost, at, ground)) = queue.pop().unwrap();
        if at == ROAD && ground == goal {
            return cost;
        }
        if !done.insert((at, ground.clone())) {
            continue;
        }
        for &to in stops
            .range(..at)
            .next_back()
            .into_iter()
            .chain(stops.range(at + 1..).next())
        {
            queue.push(Reverse((
                cost + instance.metre_cost() * at.abs_diff(to),
                to,
                ground.clone(),
            )));
        }
        for &(sign, spares) in instance.types().iter().filter(|_| 0 < at && at < ROAD) {
            let mut after = ground.clone();
            let carried = spares as usize + count(&start, sign) - count(&ground, sign);
            if after.remove(&(at, sign)) || (carried > 0 && after.insert((at, sign))) {
                queue.push(Reverse((cost + instance.operation_cost(), at, after)));
            }
        }
    }
}

fn assert_route_is_optimal(instance: &Instance) {
    let solution = instance.solve();
    assert_eq!(
        instance.replay(solution.route()),
        Ok(solution.cost().into())
    );
    let length = |step| {
        if let Step::Move { from, to } = step {
            Some(from.abs_diff(to))
        } else {
            None
        }
    };
    let moves: Vec<_> = solution.route().map(length).collect();
    assert!(!moves.contains(&Some(0)), "a move of length zero");
    assert!(
        moves.windows(2).all(|pair| pair.contains(&None)),
        "two moves in a row"
    );
    assert_eq!(moves.iter().flatten().sum::<u32>(), solution.distance());
    assert_eq!(
        moves.iter().filter(|m| m.is_none()).count() as u32,
        solution.operations()
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_cost_is_that_of_an_exhaustive_search(instance in instances(3, 2)) {
        prop_assert_eq!(instance.solve().cost(), search(&instance));
        assert_route_is_optimal(&instance);
    }

    #[test]
    fn every_route_replays_at_the_least_cost(few in instances(12, 3), many in instances(300, 26)) {
        assert_route_is_optimal(&few);
        assert_route_is_optimal(&many);
    }
}

#[test]
fn shapes_of_detour() {
    for (name, tipo, cuantos, pos, que_hay, operations, short) in [
        ("in place", "A", &[0][..], &[5, 5][..], "aA", 0, 0),
        ("a spare avoids it", "A", &[1], &[5, 9], "Aa", 2, 0),
        (
            "unused types lend nothing",
            "ZAQ",
            &[1, 0, 1],
            &[5, 9],
            "Aa",
            2,
            4,
        ),
        ("the whole road", "A", &[0], &[999_999, 1], "aA", 2, 999_998),
        ("swapped", "AB", &[0, 0], &[5, 5, 9, 9], "AbaB", 4, 4),
        ("touching", "AB", &[0, 0], &[5, 9, 9, 20], "AaBb", 4, 15),
        ("nested", "AB", &[0, 0], &[5, 7, 9, 20], "ABba", 4, 15),
        ("overlapping", "AB", &[0, 0], &[5, 7, 9, 20], "ABab", 4, 15),
        ("a metre apart", "A", &[0], &[5, 9, 10, 20], "AaAa", 4, 14),
        (
            "in place on a detour",
            "A",
            &[0],
            &[5, 7, 7, 20],
            "AaAa",
            2,
            15,
        ),
        (
            "four signs",
            "ABC",
            &[0, 1, 0],
            &[1, 2, 3, 4, 4, 6, 7, 9],
            "BAbaCBbc",
            8,
            7,
        ),
    ] {
        let instance = Instance::new(7, 3, tipo, cuantos, pos, que_hay).unwrap();
        let cost = 7 * operations + 3 * (ROAD + 2 * short);
        assert_eq!(
            (instance.solve().cost(), search(&instance)),
            (cost, cost),
            "{name}"
        );
        assert_route_is_optimal(&instance);
    }
}

#[test]
fn the_greatest_cost_and_the_longest_route() {
    let pos: Vec<_> = (1..=200_000).chain(800_000..ROAD).collect();
    let que_hay = "A".repeat(200_000) + &"a".repeat(200_000);
    let instance = Instance::new(1000, 500, "A", &[0], &pos, &que_hay).unwrap();
    assert_eq!(instance.solve().cost(), 1_899_998_000);
    assert_eq!(instance.solve().route().count(), 800_001);
    assert_route_is_optimal(&instance);
}

#[test]
fn over_100_spares_are_legal_only_when_every_count_is_n() {
    let pos: Vec<_> = (1..=202).collect();
    let que_hay = "A".repeat(101) + &"a".repeat(101);
    let cost =
        |cuantos: &[u32]| vial(1, 1, "AB", cuantos, &pos, &que_hay).map_err(|error| error.place);
    assert_eq!(cost(&[101, 101]), Ok(1_000_202));
    assert_eq!(cost(&[100, 100]), Ok(1_000_204));
    assert_eq!(cost(&[101, 100]), Err(Place::Spares(0)));
    assert_eq!(cost(&[102, 102]), Err(Place::Spares(0)));
}

#[test]
fn each_constraint_is_enforced() {
    for (result, message) in [
        (
            vial(0, 1, "A", &[0], &[1, 2], "Aa"),
            "K: out of range: K is 1 to 1000, found 0",
        ),
        (vial(1001, 1, "A", &[0], &[1, 2], "Aa"), "K: out of range"),
        (vial(1, 0, "A", &[0], &[1, 2], "Aa"), "C: out of range"),
        (vial(1, 501, "A", &[0], &[1, 2], "Aa"), "C: out of range"),
        (vial(1, 1, "", &[], &[1, 2], "Aa"), "tipo: out of range"),
        (vial(1, 1, "A", &[0], &[], ""), "pos: out of range: N"),
        (
            vial(1, 1, "A", &[], &[1, 2], "Aa"),
            "cuantos: 0 counts for 1 letters",
        ),
        (
            vial(1, 1, "AÑ", &[0, 0], &[1, 2], "Aa"),
            "tipo[1]: types are declared in upper case",
        ),
        (
            vial(1, 1, "AA", &[0, 0], &[1, 2], "Aa"),
            "tipo[1]: tipo[0] already declares type A",
        ),
        (vial(1, 1, "A", &[0], &[0, 2], "Aa"), "pos[0]: out of range"),
        (
            vial(1, 1, "A", &[0], &[1, 1 << 26 | 2], "Aa"),
            "pos[1]: out of range",
        ),
        (
            vial(1, 1, "A", &[0], &[1, 2], "A!"),
            "queHay[1]: expected a letter",
        ),
        (
            vial(1, 1, "A", &[0], &[1, 2], "Bb"),
            "queHay[0]: B is not among the types (A)",
        ),
        (
            vial(1, 1, "A", &[0], &[1, 2, 3], "AaA"),
            "queHay: type A has 1 standing and 2 wanted",
        ),
        (
            vial(1, 1, "AB", &[0, 0], &[1, 1, 2, 1], "AabB"),
            "pos[3]: pos[0] already has a sign wanted at 1",
        ),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_stray_letter_is_named_before_the_lengths_that_it_makes_differ() {
    let error = vial(1, 1, "A", &[0], &[1, 2], "A a").unwrap_err();
    assert_eq!(error.place, Place::Letter(1));
}

#[test]
fn each_fault_in_text_is_reported_on_the_line_of_its_value() {
    let legal = "9 4 2 2  A 0  B 0  10 A  20 B  30 a  999999 b";
    let tokens = Vec::from_iter(legal.split_whitespace());
    assert!(tokens.join("\n").parse::<Instance>().is_ok());
    for (line, value) in [
        (1, "0"),
        (2, "0"),
        (3, "27"),
        (4, "0"),
        (5, "a"),
        (6, "101"),
        (7, "A"),
        (8, "101"),
        (9, "0"),
        (11, "10"),
        (12, "C"),
        (15, "1000000"),
        (16, "c"),
    ] {
        let mut tokens = tokens.clone();
        tokens[line - 1] = value;
        let error = tokens
            .join("\n")
            .parse::<Instance>()
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(&format!("line {line}:")), "{error}");
    }
}

#[test]
fn each_kind_of_fault_is_listed_once_for_each_item_up_to_one_past_the_limit() {
    let faults = |types, positions: Vec<u32>, letters: String| {
        let arguments = Arguments {
            operation_cost: 1,
            metre_cost: 1,
            types,
            spares: &[0],
            positions: &positions,
            letters: &letters,
        };
        arguments.draft().and_then(Draft::finish).unwrap_err().len()
    };
    for signs in [2, 50, 51, 52, 300] {
        let listed = |count: usize| count.min(MAX_FAULTS + 1);
        let (items, letters) = (2 * signs, "Aa".repeat(signs));
        let apart = Vec::from_iter(1..=items as u32);
        assert_eq!(faults("A", vec![0; items], letters.clone()), listed(items));
        assert_eq!(
            faults("A", vec![5; items], "!".repeat(items)),
            listed(items)
        );
        assert_eq!(faults("B", apart, letters.clone()), listed(items));
        assert_eq!(faults("A", vec![5; items], letters), listed(items - 2));
    }
}

#[test]
fn each_subtask_has_its_condition() {
    let subtasks = |tipo, cuantos: &[u32], pos: &[u32], que_hay: &str| {
        let instance = Instance::new(1, 1, tipo, cuantos, pos, que_hay);
        instance.unwrap().subtasks()
    };
    assert_eq!(subtasks("A", &[1], &[1, 1], "aA"), [1, 2, 3, 4, 5]);
    assert_eq!(subtasks("AB", &[1, 2], &[2, 1], "Aa"), [3, 5]);
    for (signs, expected) in [(1000, &[3, 4, 5][..]), (1001, &[4, 5])] {
        let pos = Vec::from_iter(1..=2 * signs as u32);
        assert_eq!(subtasks("B", &[0], &pos, &"Bb".repeat(signs)), expected);
    }
}
