//! Which types are short along the road: the one idea behind the cost, the route and the diagram.

use super::{Instance, Item};

/// For each type, spares + standing − wanted, over the items passed so far.
#[derive(Clone, Debug)]
pub(crate) struct Stock {
    pub balance: [i32; Item::KINDS],
    types_short: i32,
}

impl Stock {
    pub fn new(instance: &Instance) -> Self {
        let balance = instance.spares().map(|spares| spares as i32);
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
}
