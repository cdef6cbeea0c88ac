//! Puts items in road order: by comparison when they are few, and through a table by slot when many.

use wide::u8x16;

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
    let mut road = Vec::with_capacity(items.len() + 4);
    for (first, row) in (0..).step_by(64).zip(table.as_chunks::<64>().0) {
        let mut taken = top_bits(row);
        let length = road.len() + taken.count_ones() as usize;
        // Four at a time make the loop's end easier to predict. Any extra ones are dropped.
        while taken != 0 {
            road.extend((0..4).map(|_| {
                let index = (taken | 1 << 63).trailing_zeros();
                taken &= taken.wrapping_sub(1);
                Item::in_slot(first + index, row[index as usize])
            }));
        }
        road.truncate(length);
    }
    (road.len() == items.len()).then_some(road)
}

/// Bit `i` of the result is the top bit of byte `i`. Without SIMD here, the largest solve takes 5% longer.
fn top_bits(row: &[u8; 64]) -> u64 {
    let sixteens = row.as_chunks().0.iter().rev();
    sixteens.fold(0, |bits, &bytes| {
        bits << 16 | u64::from(u8x16::new(bytes).to_bitmask())
    })
}

#[cfg(test)]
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
