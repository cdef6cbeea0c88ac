//! Shrinks a failing instance to one that a person can work by hand.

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

/// The indices of a sign's two items.
#[derive(Clone, Copy)]
struct SignItems {
    wanted: usize,
    standing: usize,
}

/// Each method gives `None` once the search is to end.
impl<F: FnMut(&Instance) -> Option<bool>> Search<F> {
    /// Tries every kind of cut, and says whether any was kept.
    fn round(&mut self) -> Option<bool> {
        let before = self.best.clone();
        let mut size = self.best.signs().div_ceil(2);
        while size > 1 {
            self.try_without_runs(size)?;
            size = size.div_ceil(2).min(self.best.signs());
        }
        self.try_without_runs(1)?;
        self.try_other_pairings()?;
        for index in (0..self.best.types().len()).rev() {
            self.try_simpler_type(index)?;
        }
        Some(self.best != before)
    }

    /// Keeps the instance made of these parts if it is new and still fails. Returns whether it did.
    fn attempt(&mut self, types: &[(char, u32)], items: &[Item]) -> Option<bool> {
        let Ok(candidate) = Instance::from_parts(self.best.costs(), types, items) else {
            return Some(false);
        };
        let is_kept = candidate != self.best && (self.fails)(&candidate)?;
        if is_kept {
            self.best = candidate;
        }
        Some(is_kept)
    }

    /// Tries to drop each run of `size` signs along the road.
    fn try_without_runs(&mut self, size: usize) -> Option<()> {
        let mut signs = signs_of(&self.best);
        let mut start = 0;
        while start < signs.len() {
            let end = signs.len().min(start + size);
            if self.try_without(&signs[start..end])? {
                signs = signs_of(&self.best);
            } else {
                start = end;
            }
        }
        Some(())
    }

    /// Tries to drop some signs. If that fails, it also drops as many spares, to keep the shortages.
    fn try_without(&mut self, signs: &[SignItems]) -> Option<bool> {
        let mut kept: Vec<_> = self.best.items().iter().copied().map(Some).collect();
        let mut dropped = [0; Item::KINDS];
        for sign in signs {
            dropped[self.best.items()[sign.wanted].kind()] += 1;
            kept[sign.wanted] = None;
            kept[sign.standing] = None;
        }
        let items: Vec<Item> = kept.into_iter().flatten().collect();
        let types = self.best.types().to_vec();
        if self.attempt(&types, &items)? {
            return Some(true);
        }
        let mut fewer = types.clone();
        for (sign, spares) in &mut fewer {
            *spares = spares.saturating_sub(dropped[Item::kind_of(*sign)]);
        }
        Some(fewer != types && self.attempt(&fewer, &items)?)
    }

    /// Once it is small, any wanted item may go with any standing one of its type.
    fn try_other_pairings(&mut self) -> Option<()> {
        if self.best.signs() > 12 {
            return Some(());
        }
        let items = self.best.items().to_vec();
        for (wanted, item) in items.iter().enumerate() {
            for (standing, other) in items.iter().enumerate() {
                let is_a_sign =
                    !item.is_standing() && other.is_standing() && other.kind() == item.kind();
                if is_a_sign && self.try_without(&[SignItems { wanted, standing }])? {
                    return Some(());
                }
            }
        }
        Some(())
    }

    /// Drops an unused type, or lowers a type's spares.
    fn try_simpler_type(&mut self, index: usize) -> Option<()> {
        let items = self.best.items().to_vec();
        let mut types = self.best.types().to_vec();
        let (sign, spares) = types.remove(index);
        if self.attempt(&types, &items)? {
            return Some(());
        }
        types.insert(index, (sign, spares));
        for fewer in [0, 1, spares / 2] {
            types[index] = (sign, fewer);
            if fewer < spares && self.attempt(&types, &items)? {
                break;
            }
        }
        Some(())
    }
}

/// The signs in road order. Each item is paired with the nearest unpaired one before it, so
/// dropping a run of signs changes the rest of the road little.
fn signs_of(instance: &Instance) -> Vec<SignItems> {
    let items = instance.items();
    let mut order: Vec<usize> = (0..items.len()).collect();
    order.sort_unstable_by_key(|&index| items[index]);
    let mut free: [Vec<usize>; Item::KINDS] = Default::default();
    let mut signs = Vec::new();
    for together in order.chunk_by(|&a, &b| items[a].settles(items[b])) {
        let index = together[0];
        let is_standing = items[index].is_standing();
        let free = &mut free[items[index].kind()];
        let partner = match together {
            [_, in_place] => Some(*in_place),
            _ => free.pop_if(|earlier| items[*earlier].is_standing() != is_standing),
        };
        match partner {
            Some(wanted) if is_standing => signs.push(SignItems {
                wanted,
                standing: index,
            }),
            Some(standing) => signs.push(SignItems {
                wanted: index,
                standing,
            }),
            None => free.push(index),
        }
    }
    signs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::judge::mistakes::MistakeModel;
    use crate::judge::{Edition, PUBLIC_SEED};
    use crate::message::Mistake;

    #[test]
    fn every_known_mistake_shrinks_to_three_signs_from_every_small_test_that_it_fails() {
        for test in Edition::LATEST.tests() {
            let instance = test.instance(PUBLIC_SEED);
            for &mistake in Mistake::ALL {
                let fails = |instance: &Instance| {
                    let model = MistakeModel::of(instance);
                    model.costs(mistake)[0] != model.least_cost()
                };
                if instance.signs() <= 1000 && fails(&instance) {
                    let small = shrink(instance.clone(), |instance| Some(fails(instance)));
                    assert!(
                        fails(&small) && small.signs() <= 3,
                        "{mistake:?} on {}:\n{small}",
                        test.name
                    );
                }
            }
        }
    }
}
