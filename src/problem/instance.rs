//! An instance of the problem, valid by construction.

use std::sync::Arc;

use super::{Draft, Item, Violation};

/// A road to mend. It meets every constraint of the statement, so solving it cannot fail.
///
/// Its [`Display`](std::fmt::Display) form is the grader's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub(super) operation_cost: u32,
    pub(super) metre_cost: u32,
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
        Draft::from_arguments((k.into(), c.into()), (tipo, cuantos), (pos, que_hay))
            .and_then(Draft::finish)
            .map_err(|mut violations| violations.swap_remove(0))
    }

    /// Like [`Instance::new`], from types with their spares and items.
    pub(crate) fn from_parts(
        costs: Costs,
        types: &[(char, u32)],
        items: &[Item],
    ) -> Result<Self, Violation> {
        let (tipo, cuantos): (String, Vec<_>) = types.iter().copied().unzip();
        let (pos, que_hay): (Vec<_>, String) =
            items.iter().map(|i| (i.position(), i.letter())).unzip();
        Self::new(
            costs.operation,
            costs.metre,
            &tipo,
            &cuantos,
            &pos,
            &que_hay,
        )
    }

    /// K, the cost of one removal or installation.
    pub fn operation_cost(&self) -> u32 {
        self.operation_cost
    }

    /// C, the cost of driving one metre.
    pub fn metre_cost(&self) -> u32 {
        self.metre_cost
    }

    pub(crate) fn costs(&self) -> Costs {
        Costs {
            operation: self.operation_cost,
            metre: self.metre_cost,
        }
    }

    /// N, the number of signs.
    pub fn signs(&self) -> usize {
        self.items.len() / 2
    }

    /// Each type with its spares, as declared.
    pub(crate) fn types(&self) -> &[(char, u32)] {
        &self.types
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
