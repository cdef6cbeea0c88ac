//! An instance of the problem, valid by construction.

use std::sync::Arc;

use super::{Arguments, Draft, Item, Violation};

/// A road to mend. It meets every constraint of the statement, so solving it cannot fail.
///
/// Its [`Display`](std::fmt::Display) form is the grader's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub(super) costs: Costs,
    pub(super) types: Vec<(char, u32)>,
    pub(super) items: Vec<Item>,
    pub(super) road: Arc<Vec<Item>>,
}

/// K and C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Costs {
    pub operation: u32,
    pub metre: u32,
}

impl Instance {
    /// Builds an instance from the arguments of [`vial`](crate::vial).
    ///
    /// # Errors
    /// The first constraint that the arguments break.
    pub fn new(
        k: u32,
        c: u32,
        tipo: &str,
        cuantos: &[u32],
        pos: &[u32],
        que_hay: &str,
    ) -> Result<Self, Violation> {
        let spares: Vec<i64> = cuantos.iter().map(|&count| count.into()).collect();
        let arguments = Arguments {
            operation_cost: k.into(),
            metre_cost: c.into(),
            types: tipo,
            spares: &spares,
            positions: pos,
            letters: que_hay,
        };
        arguments
            .draft()
            .and_then(Draft::finish)
            .map_err(|mut violations| violations.swap_remove(0))
    }

    /// K, the cost of one removal or installation.
    pub fn operation_cost(&self) -> u32 {
        self.costs.operation
    }

    /// C, the cost of driving one metre.
    pub fn metre_cost(&self) -> u32 {
        self.costs.metre
    }

    pub(crate) fn costs(&self) -> Costs {
        self.costs
    }

    /// N, the number of signs.
    pub fn signs(&self) -> usize {
        self.items.len() / 2
    }

    /// Each type with its spares, as declared.
    pub(crate) fn types(&self) -> &[(char, u32)] {
        &self.types
    }

    /// The spares of each [`Item::kind`].
    pub(crate) fn spares(&self) -> [u32; Item::KINDS] {
        let mut spares = [0; Item::KINDS];
        for &(sign, count) in &self.types {
            spares[Item::kind_of(sign)] = count;
        }
        spares
    }

    /// The items, as listed.
    pub(crate) fn items(&self) -> &[Item] {
        &self.items
    }

    /// The items by position, with a wanted sign before a standing one at the same position.
    pub(crate) fn road(&self) -> &[Item] {
        &self.road
    }
}
