//! Solutions that are right but for their time or the size of an array. Their steps are counted.

use std::collections::VecDeque;

use super::{for_each_seed, of_subtask};
use crate::problem::{Instance, Item};

/// Even at four steps a nanosecond, this many take twice the time limit.
const TOO_MANY_STEPS: u64 = 16_000_000_000;

/// The items that need work, in road order, each with its type's stock once it is passed.
fn stocks(instance: &Instance) -> Vec<(Item, i64)> {
    let mut stock = instance.spares().map(i64::from);
    let stops = instance.road().chunk_by(|a, b| a.settles(*b));
    let work = stops.filter(|stop| stop.len() == 1).map(|stop| {
        let item = stop[0];
        stock[item.kind()] += i64::from(item.gain());
        (item, stock[item.kind()])
    });
    work.collect()
}

/// The steps of a linear search through one list, from its front and from its back.
/// The list holds items of one role until one of the other role and of the same type comes.
fn search_steps(instance: &Instance, holds_standing: bool) -> [u64; 2] {
    // The list as runs of one type, which keeps the count quick on the roads that matter.
    let mut runs: VecDeque<(usize, u64)> = VecDeque::new();
    let mut steps = [0, 0];
    for (item, _) in stocks(instance) {
        if runs.len() > 100 {
            break;
        }
        if item.is_standing() == holds_standing {
            match runs.back_mut() {
                Some((kind, length)) if *kind == item.kind() => *length += 1,
                _ => runs.push_back((item.kind(), 1)),
            }
        } else if let Some(index) = runs.iter().position(|run| run.0 == item.kind()) {
            let other = |run: &&(usize, u64)| run.0 != item.kind();
            steps[0] += runs.iter().take_while(other).map(|run| run.1).sum::<u64>();
            steps[1] += runs
                .iter()
                .rev()
                .take_while(other)
                .map(|run| run.1)
                .sum::<u64>();
            runs[index].1 -= 1;
            runs.retain(|run| run.1 > 0);
        }
    }
    steps
}

/// The type of each shortage, in the order in which they start.
fn shortages(instance: &Instance) -> Vec<usize> {
    let starts = stocks(instance)
        .into_iter()
        .filter(|&(item, stock)| !item.is_standing() && stock == -1);
    starts.map(|(item, _)| item.kind()).collect()
}

/// The moves of an insertion sort on the shortages, listed type by type.
fn ordering_steps(instance: &Instance) -> u64 {
    let mut seen = [0; Item::KINDS];
    let mut steps = 0;
    for kind in shortages(instance) {
        steps += seen[kind + 1..].iter().sum::<u64>();
        seen[kind] += 1;
    }
    steps
}

/// At least the moves of merging shortages by erasing each from an array.
fn merging_steps(instance: &Instance) -> u64 {
    let erased = shortages(instance)
        .len()
        .saturating_sub(instance.detours().len()) as u64;
    erased * erased / 2
}

/// At least the moves of erasing each sign in place from the lists of standing and of wanted signs.
fn erasing_steps(instance: &Instance) -> u64 {
    let in_place = instance.signs() as u64 - u64::from(instance.solve().operations()) / 2;
    in_place * in_place
}

#[test]
fn each_quadratic_method_has_a_sorted_test_that_it_cannot_finish() {
    for_each_seed(|suite| {
        let stops = |steps: &dyn Fn(&Instance) -> u64| {
            of_subtask(suite, 4).any(|test| steps(test) > TOO_MANY_STEPS)
        };
        for holds_standing in [false, true] {
            assert!(stops(&|test| search_steps(test, holds_standing)[0]));
            assert!(stops(&|test| search_steps(test, holds_standing)[1]));
        }
        assert!(stops(&ordering_steps));
        assert!(stops(&merging_steps));
        assert!(
            of_subtask(suite, 2).any(
                |test| test.subtasks().contains(&4) && erasing_steps(test) == 200_000 * 200_000
            )
        );
    });
}

#[test]
fn each_subtask_has_its_greatest_surplus_shortage_and_number_of_detours() {
    for_each_seed(|suite| {
        for (subtask, signs) in [(1, 100), (2, 200_000), (3, 1000), (4, 200_000)] {
            let sorted: Vec<_> = of_subtask(suite, subtask)
                .filter(|test| test.subtasks().contains(&4))
                .collect();
            let levels = || {
                of_subtask(suite, subtask)
                    .flat_map(stocks)
                    .map(|(_, stock)| stock)
            };
            assert_eq!(levels().max(), Some(signs + 100));
            if subtask > 1 {
                assert_eq!(levels().min(), Some(-signs));
                assert!(
                    sorted
                        .iter()
                        .any(|test| test.detours().len() as i64 == signs)
                );
            }
        }
    });
}
