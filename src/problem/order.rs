//! Puts items in road order: by comparison when they are few, and through a table by slot when many.

use super::{Item, ROAD};

/// Below this many items, clearing and scanning the table costs more than comparing.
const MIN_FOR_TABLE: usize = 16_000;

/// The items in order of [`Item::slot`], or `None` if two share one.
pub(super) fn road(items: &[Item]) -> Option<Vec<Item>> {
    if items.len() < MIN_FOR_TABLE {
        by_comparison(items)
    } else {
        by_table(items)
    }
}

fn by_comparison(items: &[Item]) -> Option<Vec<Item>> {
    let mut road = items.to_vec();
    road.sort_unstable();
    road.is_sorted_by(|a, b| a.slot() < b.slot())
        .then_some(road)
}

/// The fast path. Each slot has a byte, which holds the item's kind under a top bit that says it is taken.
fn by_table(items: &[Item]) -> Option<Vec<Item>> {
    const SLOTS: usize = (2 * ROAD as usize).next_power_of_two();
    let mut table = vec![0u8; SLOTS];
    for item in items {
        table[item.slot() as usize % SLOTS] = 0x80 | item.kind() as u8;
    }
    let mut road = vec![Item::default(); items.len()];
    let mut filled = 0;
    for (first, row) in (0..).step_by(64).zip(table.as_chunks::<64>().0) {
        let mut taken = top_bits(row);
        while taken != 0 {
            let index = taken.trailing_zeros();
            road[filled] = Item::in_slot(first + index, row[index as usize]);
            filled += 1;
            taken &= taken - 1;
        }
    }
    (filled == items.len()).then_some(road)
}

/// Bit `i` of the result is the top bit of byte `i`. One multiplication gathers eight of them.
fn top_bits(row: &[u8; 64]) -> u64 {
    let gather =
        |word: u64| (word & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56;
    row.as_chunks().0.iter().rev().fold(0, |bits, &word| {
        bits << 8 | gather(u64::from_le_bytes(word))
    })
}

#[cfg(all(test, feature = "service"))]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::problem::testing::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_table_agrees_with_comparison(
            raw in vec((prop_oneof![0..ROAD, 0..500u32, ROAD - 500..ROAD], b'A'..=b'z'), 0..100),
            packed in 0..300u32,
        ) {
            let run = (0..packed).flat_map(|index| [(1000 + index, b'A'), (1000 + index, b'z')]);
            let items: Vec<_> = raw.into_iter().chain(run).map(|(at, letter)| Item::new(at, letter)).collect();
            prop_assert_eq!(by_table(&items), by_comparison(&items));
        }
    }
}
