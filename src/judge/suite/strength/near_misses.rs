//! Solutions that are wrong only on rare roads, each kind with many of its variations.

use std::collections::HashSet;

use super::{for_each_seed, of_subtask, rebuilt};
use crate::problem::{Instance, Item};

/// Some small test of each of the subtasks must show the fault.
#[track_caller]
fn assert_caught(
    suite: &[Instance],
    subtasks: &[u8],
    name: &str,
    shows: impl Fn(&Instance) -> bool,
) {
    for &subtask in subtasks {
        let mut small = of_subtask(suite, subtask).filter(|test| test.signs() <= 1000);
        assert!(small.any(&shows), "{name} earns subtask {subtask}");
    }
}

/// Whether a standing item and a wanted one that both need work get the same key.
fn collides(instance: &Instance, key: &impl Fn(u64, u64) -> u64) -> bool {
    let key = |item: &Item| key(item.position().into(), item.kind() as u64 - 1);
    let stops = instance.road().chunk_by(|a, b| a.settles(*b));
    let work = stops.filter(|stop| stop.len() == 1).map(|stop| stop[0]);
    let (standing, wanted): (Vec<Item>, Vec<Item>) = work.partition(|item| item.is_standing());
    let keys: HashSet<u64> = standing.iter().map(key).collect();
    wanted.iter().any(|item| keys.contains(&key(item)))
}

#[test]
fn keys_that_are_not_one_to_one_collide() {
    for_each_seed(|suite| {
        let of_types = |name: &str, key: &dyn Fn(u64, u64) -> u64| {
            assert_caught(suite, &[1, 3, 4], name, |test| collides(test, &key));
        };
        for factor in 1..26 {
            of_types("position × factor + type", &|p, t| p * factor + t);
            of_types("position × factor − type", &|p, t| p * factor + 25 - t);
            of_types("a type cut short", &|p, t| p * 32 + t % factor);
        }
        let binary = (1..20).map(|power| 1 << power);
        for round in binary.chain([
            100, 1000, 10_000, 100_000, 100_005, 200_001, 400_010, 500_000,
        ]) {
            of_types("type × factor + position", &|p, t| t * round + p);
            assert_caught(suite, &[1, 2, 3, 4], "a position cut short", |test| {
                collides(test, &|p, t| p % round * 26 + t)
            });
        }
        for first in [0, 1, 65, 97] {
            of_types("a product", &|p, t| p * (t + first));
            of_types("an exclusive or", &|p, t| p ^ (t + first));
            for shift in 14..19 {
                of_types("an or", &|p, t| (t + first) << shift | p);
            }
        }
        for first in [0, 1] {
            of_types("digits", &|p, t| {
                format!("{p}{}", t + first).parse().unwrap()
            });
            of_types("digits", &|p, t| {
                format!("1{}{p}", t + first).parse().unwrap()
            });
        }
        of_types("a float", &|p, t| (p * 26 + t) as f32 as u64);
    });
}

#[test]
fn keys_that_scale_a_position_by_t_collide() {
    for_each_seed(|suite| {
        for (times, plus) in [(1, 0), (1, 1), (1, 2), (2, 0), (2, 2), (3, 0), (4, 0)] {
            let keys: [fn(u64, u64, u64) -> u64; 3] = [
                |p, t, factor| p * factor + t,
                |p, t, factor| p * factor + 25 - t,
                |p, t, factor| p * factor + t % factor,
            ];
            for key in keys {
                assert_caught(suite, &[1, 3, 4], "a key scaled by T", |test| {
                    let factor = times * test.types().len() as u64 + plus;
                    collides(test, &|p, t| key(p, t, factor))
                });
            }
        }
    });
}

#[test]
fn spares_are_not_spent_on_a_sign_in_place_nor_gained_from_one() {
    // From the spares, and the signs in place before the first work and after the last.
    let miscounts: [fn(u32, u32, u32) -> u32; 4] = [
        |spares, before, _| spares.saturating_sub(before),
        |spares, _, after| spares.saturating_sub(after),
        |spares, before, _| spares + before.min(spares),
        |spares, _, after| spares + after.min(spares),
    ];
    for_each_seed(|suite| {
        for miscount in miscounts {
            assert_caught(suite, &[2, 3, 4], "a miscount of the spares", |test| {
                let &[(sign, spares)] = test.types() else {
                    return false;
                };
                let stops = || test.road().chunk_by(|a, b| a.settles(*b));
                let before = stops().take_while(|stop| stop.len() == 2).count() as u32;
                let after = stops().rev().take_while(|stop| stop.len() == 2).count() as u32;
                let other = rebuilt(
                    test,
                    &[(sign, miscount(spares, before, after))],
                    test.items(),
                );
                other.is_some_and(|other| other.solve().cost() != test.solve().cost())
            });
        }
    });
}

/// Whether some sign in place has its two items apart in the list.
fn splits_a_pair(instance: &Instance, list: &[Item]) -> bool {
    let together = list
        .windows(2)
        .filter(|pair| pair[0].settles(pair[1]))
        .count();
    2 * (instance.signs() - together) != instance.solve().operations() as usize
}

#[test]
fn partial_checks_for_sorted_input_and_partial_sorts_split_a_sign_in_place() {
    // Whether the check compares the item at an index with the next, given how many there are.
    let checks: [fn(usize, usize) -> bool; 7] = [
        |index, all| index < all / 2 - 1,
        |index, all| index >= all / 2,
        |index, all| index + 2 < all,
        |index, _| index > 0,
        |index, _| index % 2 == 0,
        |index, _| index % 2 == 1,
        |index, all| index < 50 || index + 50 > all,
    ];
    for_each_seed(|suite| {
        for compares in checks {
            assert_caught(suite, &[1, 2, 3], "a partial check", |test| {
                let list = test.items();
                let mut seen = (0..list.len() - 1).filter(|&index| compares(index, list.len()));
                seen.all(|index| list[index].position() <= list[index + 1].position())
                    && splits_a_pair(test, list)
            });
        }
        let sorts_badly = |test: &Instance, key: &dyn Fn(&Item) -> u32| {
            let mut list = test.items().to_vec();
            list.sort_by_key(key);
            splits_a_pair(test, &list)
        };
        for bits in 8..20 {
            assert_caught(suite, &[1, 2, 3], "a sort on too few bits", |test| {
                sorts_badly(test, &|item| item.position() % (1 << bits))
            });
        }
        for factor in [26, 32, 50, 52, 56] {
            assert_caught(suite, &[1, 3, 4], "a sort on overlapping keys", |test| {
                sorts_badly(test, &|item| {
                    item.position() * factor + item.letter() as u32
                })
            });
        }
    });
}

#[test]
fn spares_that_nearly_meet_subtask_1_still_leave_a_detour() {
    // Whether the counts are taken for plenty, given N.
    let guesses: [fn(&[u32], u32) -> bool; 5] = [
        |counts, n| counts[0] == n && counts[counts.len() - 1] == n,
        |counts, n| counts.iter().filter(|&&count| count == n).count() == 25,
        |counts, n| counts.len() == 1 && counts[0] + 1 == n,
        |counts, _| counts == [100; 26],
        |counts, n| counts.iter().all(|&count| count + 1 >= n),
    ];
    for_each_seed(|suite| {
        for guess in guesses {
            assert_caught(suite, &[3, 4], "a guess of subtask 1", |test| {
                let counts: Vec<u32> = test.types().iter().map(|&(_, count)| count).collect();
                guess(&counts, test.signs() as u32) && !test.detours().is_empty()
            });
        }
        let lone = |test: &Instance| {
            matches!(test.types(), [('B'..='Z', 1..)]) && !test.detours().is_empty()
        };
        assert!(of_subtask(suite, 4).any(|test| test.signs() == 200_000 && lone(test)));
    });
}

#[test]
fn no_mistake_about_the_costs_depends_on_the_seed() {
    for_each_seed(|suite| {
        assert_caught(suite, &[2, 3, 4], "skipping cheap detours", |test| {
            let shortest = test
                .detours()
                .iter()
                .map(|detour| detour.to - detour.from)
                .min();
            test.metre_cost() == 1
                && shortest.is_some_and(|metres| 100 * metres < test.operation_cost())
        });
        let rounds = |part: u32| part as f32 as u32 != part;
        let is_fixed = |test: &&Instance| test.operation_cost() == 999 && test.metre_cost() == 499;
        assert!(of_subtask(suite, 2).filter(is_fixed).any(|test| {
            let solution = test.solve();
            rounds(999 * solution.operations())
                && rounds(499 * solution.distance())
                && test.subtasks().contains(&4)
        }));
    });
}
