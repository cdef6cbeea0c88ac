//! The mathematics, with no I/O. `docs/algorithm.md` has the proof.

mod constraints;
mod instance;
mod item;
mod order;
pub(crate) mod replay;
mod route;
mod solver;
mod stock;
mod subtasks;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod violation;

pub(crate) use constraints::{Draft, MAX_FAULTS, MAX_SIGNS, check_sizes};
pub(crate) use instance::Costs;
pub use instance::Instance;
pub(crate) use item::Item;
pub use route::{Route, Step};
pub use solver::{Solution, vial};
pub(crate) use stock::{Detour, Stock};
pub(crate) use subtasks::SUBTASKS;
pub(crate) use violation::Place;
pub use violation::Violation;

/// The length of the road, in metres.
pub(crate) const ROAD: u32 = 1_000_000;
