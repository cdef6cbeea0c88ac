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
//! # The map
//!
//! Each module imports only from those above it.
//!
//! | Module | Job |
//! |---|---|
//! | `problem` | The mathematics: constraints, solver, route, replayer, subtasks |
//! | `message` | Every fault, verdict and hint, each with its English and its Spanish |
//! | `read` | Bytes to those types: encodings, grader text, JSON, routes |
//! | `write` | Those types to bytes: text, JSON, SVG |
//! | `judge` | Validating, checking, the suite, scoring, known mistakes |
//! | `package` | One file for each online judge |
//! | `os`, `units` | Signals and limits; durations and sizes in flags |
//! | `grade` | Building and running a local program, for the command alone |
//! | `http` | The service and its page |
//! | `cli` | One file for each subcommand |
//!
//! Those after `write` need the default feature, `service`. With `default-features = false`, what
//! is left is the solver and the readers.

// Without the service, the modules that are left keep the parts that only it uses.
#![cfg_attr(not(feature = "service"), allow(dead_code, unused_imports))]

mod message;
mod problem;
mod read;
mod write;

#[cfg(feature = "service")]
mod cli;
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
