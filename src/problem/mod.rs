//! The mathematics, with no I/O. `docs/algorithm.md` has the proof.

mod arguments;
mod constraints;
mod detours;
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

pub(crate) use arguments::Arguments;
pub(crate) use constraints::{Draft, Header, MAX_FAULTS, MAX_SIGNS};
pub(crate) use instance::Costs;
pub use instance::Instance;
pub(crate) use item::Item;
pub use route::{Route, Step};
pub use solver::{Solution, vial};
use stock::Stock;
pub use violation::Violation;
pub(crate) use violation::{Place, Quantity, ViolationKind};
pub(crate) use {detours::Detour, subtasks::SUBTASKS};

/// The length of the road, in metres.
pub(crate) const ROAD: u32 = 1_000_000;

/// No instance takes more bytes than this as grader text.
pub(crate) const LARGEST_TEXT: usize = 4_000_000;

/// The statement's sample, as grader text.
pub(crate) const SAMPLE: &str = include_str!("sample.in");
