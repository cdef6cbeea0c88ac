//! The mathematics, with no I/O. `docs/algorithm.md` has the proof.

mod arguments;
mod constraints;
#[cfg(feature = "service")]
mod detours;
mod instance;
mod item;
mod order;
#[cfg(any(feature = "service", test))]
mod parts;
pub(crate) mod replay;
mod route;
#[cfg(feature = "service")]
mod sizes;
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
pub use replay::RouteError;
pub use route::{Route, Step};
pub use solver::{Solution, vial};
use stock::Stock;
pub use violation::Violation;
pub(crate) use violation::{Place, Quantity, ViolationKind};
#[cfg(feature = "service")]
pub(crate) use {detours::Detour, sizes::LARGEST_TEXT, subtasks::SUBTASKS};

/// The length of the road, in metres.
pub(crate) const ROAD: u32 = 1_000_000;

/// The statement's sample, as grader text.
#[cfg(feature = "service")]
pub(crate) const SAMPLE: &str = include_str!("sample.in");
