//! The signs in the ground, as a set that is quick for the usual one sign a metre.

use std::collections::BTreeSet;

use super::Sign;
use crate::problem::ROAD;

pub(super) struct Ground {
    /// For each metre, the letter of a sign that stands there, or zero.
    letters: Vec<u8>,
    /// The signs that found their metre taken.
    others: BTreeSet<Sign>,
    count: usize,
}

impl Ground {
    pub fn new() -> Self {
        Self {
            letters: vec![0; ROAD as usize + 1],
            others: BTreeSet::new(),
            count: 0,
        }
    }

    /// Says whether the sign was not there yet.
    #[inline]
    pub fn insert(&mut self, sign: Sign) -> bool {
        let letter = &mut self.letters[sign.at as usize];
        let is_new = if *letter == 0 && !self.others.contains(&sign) {
            *letter = sign.letter as u8;
            true
        } else {
            *letter != sign.letter as u8 && self.others.insert(sign)
        };
        self.count += usize::from(is_new);
        is_new
    }

    /// Says whether the sign was there.
    #[inline]
    pub fn remove(&mut self, sign: Sign) -> bool {
        let letter = &mut self.letters[sign.at as usize];
        let was_there = if *letter == sign.letter as u8 {
            *letter = 0;
            true
        } else {
            self.others.remove(&sign)
        };
        self.count -= usize::from(was_there);
        was_there
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// The sign nearest the start of the road.
    pub fn first(&self) -> Option<Sign> {
        if self.count == 0 {
            return None;
        }
        let at = self.letters.iter().position(|&letter| letter != 0);
        let tabled = at.map(|at| Sign {
            at: at as u32,
            letter: self.letters[at].into(),
        });
        tabled.into_iter().chain(self.others.first().copied()).min()
    }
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
        fn it_is_a_set(changes in vec((any::<bool>(), 0..3u32, b'X'..=b'Z'), 0..60)) {
            let mut ground = Ground::new();
            let mut plain = BTreeSet::new();
            for (inserts, at, letter) in changes {
                let sign = Sign { at, letter: letter.into() };
                if inserts {
                    prop_assert_eq!(ground.insert(sign), plain.insert(sign));
                } else {
                    prop_assert_eq!(ground.remove(sign), plain.remove(&sign));
                }
                prop_assert_eq!(ground.count(), plain.len());
                prop_assert_eq!(ground.first(), plain.first().copied());
            }
        }
    }
}
