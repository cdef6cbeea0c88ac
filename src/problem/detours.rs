//! Where each type is short, for the diagram and the hints.

use crate::problem::{Instance, Item, Stock};

/// The metres between one item and the next, which are none where the two share a position.
pub(crate) struct Stretch {
    pub from: u32,
    pub to: u32,
    /// The types that are short on it, as one bit for each [`Item::kind`].
    pub short: u32,
}

/// A maximal stretch on which some type is short, and which is therefore driven three times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Detour {
    pub from: u32,
    pub to: u32,
    /// The types that are short somewhere on it, as in [`Stretch::short`].
    pub short: u32,
    /// The type that runs out at `from`.
    pub first: char,
}

impl Instance {
    /// The stretches from the first item to the last.
    pub(crate) fn stretches(&self) -> impl Iterator<Item = Stretch> {
        let mut stock = Stock::new(self);
        let mut short = 0;
        self.road().windows(2).map(move |pair| {
            let kind = pair[0].kind();
            stock.pass(pair[0]);
            short &= !(1 << kind);
            short |= u32::from(stock.balance[kind] < 0) << kind;
            Stretch {
                from: pair[0].position(),
                to: pair[1].position(),
                short,
            }
        })
    }

    /// The detours, from left to right.
    pub(crate) fn detours(&self) -> Vec<Detour> {
        let mut detours = Vec::new();
        let mut open = None;
        for Stretch { from, to, short } in self.stretches() {
            if short == 0 {
                detours.extend(open.take());
            } else if from < to {
                let detour = open.get_or_insert_with(|| {
                    let first = Item::new(from, short.trailing_zeros() as u8).sign();
                    Detour {
                        from,
                        to,
                        short,
                        first,
                    }
                });
                detour.to = to;
                detour.short |= short;
            }
        }
        detours.extend(open);
        detours
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::problem::ROAD;
    use crate::problem::testing::{instances, seeded};

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn they_are_the_metres_driven_three_times(few in instances(12, 3), many in instances(300, 26)) {
            for instance in [few, many] {
                let short: u32 = instance.detours().iter().map(|detour| detour.to - detour.from).sum();
                prop_assert_eq!(ROAD + 2 * short, instance.solve().distance());
            }
        }
    }

    #[test]
    fn a_detour_has_every_type_that_is_short_somewhere_on_it() {
        let instance = crate::Instance::new(1, 1, "AB", &[0, 0], &[5, 7, 9, 20], "BAba");
        let expected = super::Detour {
            from: 5,
            to: 20,
            short: 0b110,
            first: 'B',
        };
        assert_eq!(instance.unwrap().detours(), [expected]);
    }
}
