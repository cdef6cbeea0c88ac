//! Seeded generators, and other helpers, for the unit tests.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;
use proptest::test_runner::{Config, RngSeed};

use super::{Costs, Instance, Item, ROAD};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2022),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The signs that stand, or those that are wanted, each with its position.
pub fn signs(instance: &Instance, is_standing: bool) -> BTreeSet<(u32, char)> {
    let items = instance.items().iter();
    let items = items.filter(|item| item.is_standing() == is_standing);
    items.map(|item| (item.position(), item.sign())).collect()
}

/// Up to `signs` signs of up to `types` types, on so few spots that many are shared.
pub fn instances(signs: usize, types: usize) -> impl Strategy<Value = Instance> {
    let spot = prop_oneof![1..ROAD, 1..(3 * signs as u32), Just(ROAD - 1)];
    let alphabet = prop_oneof![
        Just("AZMB".chars().collect::<Vec<_>>()),
        Just(('A'..='Z').collect())
    ];
    let alphabet =
        alphabet.prop_flat_map(move |all| subsequence(all.clone(), 1..=types.min(all.len())));
    (1..=signs, alphabet.prop_shuffle())
        .prop_flat_map(move |(n, alphabet)| {
            let spots = proptest::collection::btree_set(spot.clone(), n..=n + n / 2 + 1);
            (Just(n), Just(alphabet), spots.prop_map(Vec::from_iter))
        })
        .prop_flat_map(|(n, alphabet, spots)| {
            let places = subsequence(spots, n).prop_shuffle();
            let kinds = vec(proptest::sample::select(alphabet.clone()), n);
            let spares = vec(prop_oneof![3 => Just(0), 2 => 1..3u32], alphabet.len());
            let items = (kinds, places.clone(), places).prop_map(|(kinds, wanted, standing)| {
                let signs = kinds.into_iter().zip(wanted.into_iter().zip(standing));
                let pairs =
                    signs.map(|(s, (w, at))| [Item::new(w, s as u8), Item::new(at, s as u8 + 32)]);
                pairs.flatten().collect::<Vec<_>>()
            });
            (
                (1..=1000u32, prop_oneof![1..=500u32, Just(1)]),
                Just(alphabet),
                spares,
                items.prop_shuffle(),
            )
        })
        .prop_map(|((operation, metre), alphabet, spares, items)| {
            let types: Vec<_> = alphabet.into_iter().zip(spares).collect();
            Instance::from_parts(Costs { operation, metre }, &types, &items).unwrap()
        })
}
