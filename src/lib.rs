//! Solver and judge for "Señalizando un camino..." (task `vial`), a problem by Laura Rivero from
//! the Olimpíada Informática Argentina of 2022.
//!
//! Bytes become an [`Instance`], which is valid by construction. It solves to a [`Solution`],
//! whose [`Route`] makes its [`Step`]s as they are asked for. [`vial`] is the statement's function.
//!
//! ```
//! use vial_judge::{Instance, Step};
//!
//! // K = 9 and C = 4. With no spares, an A is wanted at 10 and one stands at 30.
//! let instance = Instance::parse(b"9 4 1 1\nA 0\n10 A\n30 a\n")?;
//! let solution = instance.solve();
//! assert_eq!(solution.cost(), 4_000_178);
//! assert_eq!(solution.route().nth(2), Some(Step::Move { from: 30, to: 10 }));
//! # Ok::<(), vial_judge::ReadError>(())
//! ```
//!
//! The default feature, `service`, adds the HTTP service and the command. With
//! `default-features = false`, what is left is the solver and the readers.
//! `CONTRIBUTING.md` has the map of the code.

// Without the service, the modules that are left keep the parts that only it uses.
#![cfg_attr(not(feature = "service"), allow(dead_code, unused_imports))]

mod message;
mod problem;
mod read;
mod write;

#[cfg(feature = "service")]
mod cli;
#[cfg(feature = "service")]
mod digest;
#[cfg(feature = "service")]
mod grade;
#[cfg(feature = "service")]
mod http;
#[cfg(feature = "service")]
mod judge;
#[cfg(feature = "service")]
mod os;
#[cfg(feature = "service")]
mod package;
#[cfg(feature = "service")]
mod units;

#[cfg(all(feature = "service", any(test, fuzzing)))]
pub mod properties;

#[cfg(feature = "service")]
#[doc(hidden)]
pub use cli::run_cli;
pub use message::ReadError;
pub use problem::{Instance, Route, Solution, Step, Violation, vial};
