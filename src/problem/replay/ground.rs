//! The signs in the ground, as a table by metre.

use super::Sign;
use crate::problem::{Item, ROAD};

/// For each metre, a bit for each [`Item::kind`] that stands there.
pub(super) struct Ground(Vec<u32>);

impl Ground {
    /// With the standing signs among some items. There is no branch, as the roles come in any order.
    pub fn new(items: &[Item]) -> Self {
        let mut metres = vec![0; ROAD as usize + 1];
        for item in items {
            metres[item.position() as usize] |= u32::from(item.is_standing()) << item.kind();
        }
        Self(metres)
    }

    #[inline]
    pub fn has(&self, sign: Sign) -> bool {
        self.0[sign.at as usize] >> Item::kind_of(sign.letter) & 1 == 1
    }

    /// Puts the sign in if it is not there, and takes it out if it is.
    #[inline]
    pub fn toggle(&mut self, sign: Sign) {
        self.0[sign.at as usize] ^= 1 << Item::kind_of(sign.letter);
    }

    /// The signs, in order, by which the ground differs from the wanted ones among some items.
    pub fn differences(mut self, items: &[Item]) -> Vec<Sign> {
        for item in items {
            self.0[item.position() as usize] ^= u32::from(!item.is_standing()) << item.kind();
        }
        let mut signs = Vec::new();
        // Looking at all the metres at once is much quicker than at each.
        if self.0.iter().fold(0, |all, kinds| all | kinds) == 0 {
            return signs;
        }
        for (at, mut kinds) in (0..).zip(self.0) {
            while kinds != 0 {
                let letter = Item::new(at, kinds.trailing_zeros() as u8).sign();
                signs.push(Sign { at, letter });
                kinds &= kinds - 1;
            }
        }
        signs
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::problem::testing::{instances, seeded};

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn it_is_a_set(instance in instances(4, 3), changes in vec((0..12u32, b'A'..=b'Z'), 0..60)) {
            let signs = |is_standing| -> BTreeSet<Sign> {
                let items = instance.items().iter().filter(|item| item.is_standing() == is_standing);
                items.map(|item| Sign { at: item.position(), letter: item.sign() }).collect()
            };
            let mut ground = Ground::new(instance.items());
            let mut plain = signs(true);
            for (at, letter) in changes {
                let sign = Sign { at, letter: letter.into() };
                prop_assert_eq!(ground.has(sign), plain.contains(&sign));
                ground.toggle(sign);
                if !plain.remove(&sign) {
                    plain.insert(sign);
                }
            }
            let differences: Vec<Sign> = (&plain ^ &signs(false)).into_iter().collect();
            prop_assert_eq!(ground.differences(instance.items()), differences);
        }
    }
}
