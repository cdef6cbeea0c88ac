//! The mathematics, with no I/O. `docs/algorithm.md` has the proof.

mod arguments;
mod constraints;
mod instance;
mod item;
mod order;
#[cfg(any(feature = "service", test))]
mod parts;
pub(crate) mod replay;
mod route;
#[cfg(feature = "service")]
mod service;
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
#[cfg(feature = "service")]
pub(crate) use service::*;
pub use solver::{Solution, vial};
use stock::Stock;
pub use violation::Violation;
pub(crate) use violation::{Place, Quantity, ViolationKind};

/// The length of the road, in metres.
pub(crate) const ROAD: u32 = 1_000_000;
