//! The fast path for putting items in road order: two counting passes in place of a comparison sort.

use super::Item;

const BITS: u32 = 11;
const BUCKETS: usize = 1 << BITS;

/// Below this many items, clearing the buckets costs more than comparing.
const WORTHWHILE: usize = 512;

/// The items in order of [`Item::slot`], in O(N).
pub(super) fn sorted(items: &[Item]) -> Vec<Item> {
    if items.len() < WORTHWHILE {
        let mut road = items.to_vec();
        road.sort_by_key(|item| item.slot());
        return road;
    }
    let low = |item: Item| item.slot() as usize % BUCKETS;
    let high = |item: Item| (item.slot() >> BITS) as usize % BUCKETS;
    let (mut lows, mut highs) = ([0; BUCKETS], [0; BUCKETS]);
    for &item in items {
        lows[low(item)] += 1;
        highs[high(item)] += 1;
    }
    scatter(&scatter(items, lows, low), highs, high)
}

fn scatter(items: &[Item], mut next: [u32; BUCKETS], bucket: impl Fn(Item) -> usize) -> Vec<Item> {
    let mut start = 0;
    for size in &mut next {
        start += std::mem::replace(size, start);
    }
    let mut out = vec![Item::default(); items.len()];
    for &item in items {
        let index = &mut next[bucket(item)];
        out[*index as usize] = item;
        *index += 1;
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{ROAD, testing::seeded};
    use proptest::{collection::vec, prelude::*};

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn agrees_with_a_comparison_sort(
            raw in vec((prop_oneof![0..=ROAD, 0..40u32, Just(ROAD)], b'A'..=b'z'), 0..3 * WORTHWHILE)
        ) {
            let items: Vec<_> = raw.into_iter().map(|(at, letter)| Item::new(at, letter)).collect();
            let mut plain = items.clone();
            plain.sort_by_key(|item| item.slot());
            prop_assert_eq!(sorted(&items), plain);
        }
    }
}
