//! An instance from its parts, for the code that generates or cuts down tests.

use super::{Costs, Instance, Item, Violation};

impl Instance {
    /// Like [`Instance::new`], from types with their spares and items.
    pub(crate) fn from_parts(
        costs: Costs,
        types: &[(char, u32)],
        items: &[Item],
    ) -> Result<Self, Violation> {
        let (tipo, cuantos): (String, Vec<_>) = types.iter().copied().unzip();
        let pos: Vec<u32> = items.iter().map(|item| item.position()).collect();
        let que_hay: String = items.iter().map(|item| item.letter()).collect();
        Self::new(
            costs.operation,
            costs.metre,
            &tipo,
            &cuantos,
            &pos,
            &que_hay,
        )
    }
}
