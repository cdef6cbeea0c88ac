//! Which types are short along the road: the one idea behind the cost, the route and the diagram.

use super::{Instance, Item};

/// For each type, spares + standing − wanted, over the items passed so far.
#[derive(Clone, Debug)]
pub(crate) struct Stock {
    balance: [i32; Item::KINDS],
    types_short: i32,
}

impl Stock {
    pub fn new(instance: &Instance) -> Self {
        let mut balance = [0; Item::KINDS];
        for &(sign, spares) in instance.types() {
            balance[Item::kind_of(sign)] = spares as i32;
        }
        Self {
            balance,
            types_short: 0,
        }
    }

    /// Accounts for the next item on the road. It does not branch, as signs come in any order.
    pub fn pass(&mut self, item: Item) {
        let before = self.balance[item.kind()];
        let after = before + item.gain();
        self.balance[item.kind()] = after;
        self.types_short += (before >> 31) - (after >> 31);
    }

    pub fn any_short(&self) -> bool {
        self.types_short != 0
    }

    /// The types whose balance is negative, as one bit for each [`Item::kind`].
    pub fn short(&self) -> u32 {
        self.balance
            .iter()
            .rev()
            .fold(0, |mask, &balance| mask << 1 | u32::from(balance < 0))
    }
}

/// A maximal stretch on which some type is short, and which is therefore driven three times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Detour {
    pub from: u32,
    pub to: u32,
    /// The types that are short somewhere on it, as in [`Stock::short`].
    pub short: u32,
    /// The type that runs out at `from`.
    pub first: char,
}

impl Instance {
    /// The detours, from left to right.
    pub(crate) fn detours(&self) -> Vec<Detour> {
        let (mut stock, mut detours) = (Stock::new(self), Vec::new());
        let mut open = None;
        for pair in self.road().windows(2) {
            stock.pass(pair[0]);
            let (from, to) = (pair[0].position(), pair[1].position());
            if !stock.any_short() {
                detours.extend(open.take());
            } else if from < to {
                let short = stock.short();
                let first = Item::new(from, short.trailing_zeros() as u8).sign();
                let detour = open.get_or_insert(Detour {
                    from,
                    to,
                    short,
                    first,
                });
                detour.to = to;
                detour.short |= short;
            }
        }
        detours.extend(open);
        detours
    }
}
