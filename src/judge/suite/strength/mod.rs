//! The suite against the known mistakes and the statement's bounds. `tests/e2e` adds C++ slips.

mod near_misses;
mod sizes;

use std::sync::OnceLock;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::*;
use crate::judge::mistakes::MistakeModel;
use crate::message::Mistake;
use crate::problem::testing::{instances, seeded};
use crate::problem::{Item, ROAD};

fn suite(seed: &str) -> Vec<Instance> {
    Edition::LATEST
        .tests()
        .map(|test| test.instance(seed))
        .collect()
}

/// Runs a check on the latest edition, from three seeds.
fn for_each_seed(check: impl Fn(&[Instance])) {
    static SUITES: OnceLock<[Vec<Instance>; 3]> = OnceLock::new();
    for suite in SUITES.get_or_init(|| [PUBLIC_SEED, "beta", "a private seed"].map(suite)) {
        check(suite);
    }
}

fn of_subtask(instances: &[Instance], subtask: u8) -> impl Iterator<Item = &Instance> {
    instances
        .iter()
        .filter(move |instance| instance.subtasks().contains(&subtask))
}

fn rebuilt(instance: &Instance, types: &[(char, u32)], items: &[Item]) -> Option<Instance> {
    Instance::from_parts(instance.costs(), types, items).ok()
}

/// Random instances of every subtask, to find out where a mistake can be wrong at all.
fn random_instances() -> Vec<Instance> {
    let mut runner = TestRunner::new(seeded(1));
    let mut all = Vec::new();
    for index in 0..600 {
        let base = instances(1 + index % 8, 1 + index % 3)
            .new_tree(&mut runner)
            .unwrap()
            .current();
        let plenty: Vec<_> = base
            .types()
            .iter()
            .map(|t| (t.0, base.signs() as u32))
            .collect();
        all.extend(rebuilt(&base, &plenty, base.items()));
        all.extend(rebuilt(&base, base.types(), base.road()));
        all.push(base);
    }
    all
}

#[test]
fn every_known_mistake_loses_each_subtask_in_which_it_can_be_wrong() {
    let instances = random_instances();
    for_each_seed(|suite| {
        for &mistake in Mistake::ALL {
            for way in 0..MistakeModel::of(&suite[0]).costs(mistake).len() {
                let fails = |instance: &Instance| {
                    let model = MistakeModel::of(instance);
                    model.costs(mistake)[way] != model.least_cost()
                };
                assert!(instances.iter().any(fails), "{mistake:?} is no mistake");
                for subtask in 1..=5 {
                    let can_be_wrong = of_subtask(&instances, subtask).any(fails);
                    assert!(
                        !can_be_wrong || of_subtask(suite, subtask).any(fails),
                        "{mistake:?} (way {way}) earns subtask {subtask}"
                    );
                }
            }
        }
    });
}

#[test]
fn each_subtask_reaches_each_bound_where_it_changes_the_answer() {
    let suite = suite(PUBLIC_SEED);
    let changes = |instance: &Instance, types: &[(char, u32)], items: &[Item]| {
        rebuilt(instance, types, items)
            .is_some_and(|other| other.solve().cost() != instance.solve().cost())
    };
    let spares_matter = |instance: &Instance, from: u32, to: u32| {
        let types: Vec<_> = instance
            .types()
            .iter()
            .map(|&(s, n)| (s, if n == from { to } else { n }))
            .collect();
        changes(instance, &types, instance.items())
    };
    let position_matters = |instance: &Instance, from: u32, to: u32| {
        let mut items = instance.items().to_vec();
        let Some(item) = items.iter_mut().find(|item| item.position() == from) else {
            return false;
        };
        *item = Item::new(to, item.letter() as u8);
        changes(instance, instance.types(), &items)
    };
    for (subtask, most_signs, most_types) in [
        (1, 100, 26),
        (2, 200_000, 1),
        (3, 1000, 26),
        (4, 200_000, 26),
        (5, 200_000, 26),
    ] {
        let some = |bound: &str, holds: &dyn Fn(&Instance) -> bool| {
            assert!(
                of_subtask(&suite, subtask).any(holds),
                "subtask {subtask} misses {bound}"
            );
        };
        let works = |instance: &Instance| instance.solve().operations() > 0;
        some("N = 1", &|i| i.signs() == 1 && works(i));
        some("the greatest N and T", &|i| {
            i.signs() == most_signs && i.types().len() == most_types && works(i)
        });
        some("K = C = 1", &|i| {
            (i.operation_cost(), i.metre_cost()) == (1, 1) && works(i)
        });
        some("the greatest K and C", &|i| {
            (i.operation_cost(), i.metre_cost()) == (1000, 500) && works(i)
        });
        some("100 spares", &|i| spares_matter(i, 100, 99));
        some("no spares", &|i| subtask == 1 || spares_matter(i, 0, 1));
        some("position 1", &|i| position_matters(i, 1, 2));
        some("position 999999", &|i| {
            position_matters(i, ROAD - 1, ROAD - 2)
        });
    }
    assert!(of_subtask(&suite, 1).all(|instance| instance.signs() <= 100));
    assert!(
        suite
            .iter()
            .any(|instance| instance.solve().cost() == 1_899_998_000)
    );
}

#[test]
fn another_seed_keeps_the_subtasks_and_changes_nearly_every_answer() {
    let public = Suite::new(PUBLIC_SEED.into(), Edition::LATEST);
    let private = Suite::new("private".into(), Edition::LATEST);
    let mut same = 0;
    for test in Edition::LATEST.tests() {
        let [one, other] = [&public, &private].map(|it| AnswerKey::of(&it.instance(test)));
        assert_eq!(one.subtasks, other.subtasks);
        same += usize::from(one.answer == other.answer);
    }
    assert!(same <= 12, "{same}");
}

#[test]
fn the_tests_named_plenty_are_in_subtask_1_for_any_seed() {
    for seed in 0..200 {
        for test in Edition::LATEST
            .tests()
            .filter(|test| test.name.starts_with("plenty-"))
        {
            let instance = test.instance(&seed.to_string());
            assert!(
                instance.subtasks().contains(&1) && instance.signs() <= 100,
                "{}",
                test.name
            );
        }
    }
}
