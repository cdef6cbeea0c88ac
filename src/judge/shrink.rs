//! Shrinks a failing instance to one that a person can work by hand.

use std::collections::HashMap;

use crate::problem::{Instance, Item};

/// The smallest instance found on which `fails` still holds. `fails` gives `None` to end the search.
pub(crate) fn shrink(instance: Instance, fails: impl FnMut(&Instance) -> Option<bool>) -> Instance {
    let mut search = Search {
        best: instance,
        fails,
    };
    while search.round() == Some(true) {}
    search.best
}

struct Search<F> {
    best: Instance,
    fails: F,
}

impl<F: FnMut(&Instance) -> Option<bool>> Search<F> {
    /// Tries every kind of cut, and says whether any was kept.
    fn round(&mut self) -> Option<bool> {
        let before = self.best.clone();
        let (mut size, mut signs) = (self.best.signs().div_ceil(2), signs_of(&self.best));
        while size > 0 {
            let mut start = 0;
            while start < signs.len() {
                if self.try_without(&signs[start..signs.len().min(start + size)])? {
                    signs = signs_of(&self.best);
                } else {
                    start += size;
                }
            }
            size = if size == 1 {
                0
            } else {
                size.div_ceil(2).min(self.best.signs())
            };
        }
        self.try_other_pairings()?;
        for index in (0..self.best.types().len()).rev() {
            self.try_simpler_type(index)?;
        }
        Some(self.best != before)
    }

    fn attempt(&mut self, types: &[(char, u32)], items: &[Item]) -> Option<bool> {
        let costs = self.best.costs();
        let Ok(candidate) = Instance::from_parts(costs, types, items) else {
            return Some(false);
        };
        let kept = candidate != self.best && (self.fails)(&candidate)?;
        if kept {
            self.best = candidate;
        }
        Some(kept)
    }

    /// Drops some signs: as they are, and then with as many spares, which keeps a shortage as deep.
    fn try_without(&mut self, signs: &[[usize; 2]]) -> Option<bool> {
        let mut items: Vec<_> = self.best.items().iter().copied().map(Some).collect();
        let (types, mut dropped) = (self.best.types().to_vec(), [0; Item::KINDS]);
        for &[wanted, standing] in signs {
            dropped[self.best.items()[wanted].kind()] += 1;
            (items[wanted], items[standing]) = (None, None);
        }
        let items: Vec<_> = items.into_iter().flatten().collect();
        let fewer = types
            .iter()
            .map(|&(sign, spares)| (sign, spares.saturating_sub(dropped[Item::kind_of(sign)])));
        let fewer: Vec<_> = fewer.collect();
        Some(self.attempt(&types, &items)? || (fewer != types && self.attempt(&fewer, &items)?))
    }

    /// Once it is small, any wanted item may go with any standing one of its type.
    fn try_other_pairings(&mut self) -> Option<()> {
        let items = Some(self.best.items().to_vec())
            .filter(|items| items.len() <= 24)
            .unwrap_or_default();
        for (wanted, item) in items
            .iter()
            .enumerate()
            .filter(|(_, item)| !item.is_standing())
        {
            for (standing, other) in items.iter().enumerate() {
                if other.is_standing()
                    && other.kind() == item.kind()
                    && self.try_without(&[[wanted, standing]])?
                {
                    return Some(());
                }
            }
        }
        Some(())
    }

    /// Drops an unused type, or lowers a type's spares.
    fn try_simpler_type(&mut self, index: usize) -> Option<()> {
        let (mut types, items) = (self.best.types().to_vec(), self.best.items().to_vec());
        if self.attempt(&[&types[..index], &types[index + 1..]].concat(), &items)? {
            return Some(());
        }
        let spares = types[index].1;
        for fewer in [0, 1, spares / 2]
            .into_iter()
            .filter(|&fewer| fewer < spares)
        {
            types[index].1 = fewer;
            if self.attempt(&types, &items)? {
                break;
            }
        }
        Some(())
    }
}

/// The indices of each sign's wanted and standing items, in road order. An item goes with the
/// nearest earlier one that is still free, so dropping a run of signs leaves the rest of the road alike.
fn signs_of(instance: &Instance) -> Vec<[usize; 2]> {
    let items = instance.items();
    let mut order: Vec<_> = (0..items.len()).collect();
    order.sort_unstable_by_key(|&index| items[index]);
    let (mut free, mut signs) = (HashMap::<char, Vec<usize>>::new(), Vec::new());
    for together in order.chunk_by(|&a, &b| items[a].settles(items[b])) {
        let (index, item) = (together[0], items[together[0]]);
        let free = free.entry(item.sign()).or_default();
        let opposite = |other: &mut usize| items[*other].is_standing() != item.is_standing();
        match together.get(1).copied().or_else(|| free.pop_if(opposite)) {
            Some(other) => signs.push(if item.is_standing() {
                [other, index]
            } else {
                [index, other]
            }),
            None => free.push(index),
        }
    }
    signs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::judge::{Edition, MISTAKES, PUBLIC_SEED};

    #[test]
    fn every_known_mistake_shrinks_to_three_signs_from_every_small_test_that_it_fails() {
        let instances = Edition::LATEST
            .tests()
            .map(|test| (test.name, test.instance(PUBLIC_SEED)));
        for (name, instance) in instances.filter(|(_, instance)| instance.signs() <= 1000) {
            for mistake in MISTAKES {
                let fails = |instance: &Instance| {
                    mistake.costs(instance)[0] != i64::from(instance.solve().cost())
                };
                if fails(&instance) {
                    let small = shrink(instance.clone(), |instance| Some(fails(instance)));
                    assert!(
                        fails(&small) && small.signs() <= 3,
                        "{} on {name}:\n{small}",
                        mistake.id
                    );
                }
            }
        }
    }
}
