//! A solver for the olympiad problem "Señalizando un camino...".

mod cli;
mod format;
mod http;
mod judge;
mod problem;

#[doc(hidden)]
pub use cli::run_cli;
pub use format::ReadError;

pub use problem::{Instance, Route, Solution, Step, Violation, vial};
