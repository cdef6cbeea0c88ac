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
//! | `format` | Bytes to and from those types: encodings, grader text, JSON, SVG |
//! | `judge` | Validating, checking, the suite, scoring, known mistakes |
//! | `package` | One file for each online judge |
//! | `http` | The service and its page |
//! | `cli` | One file for each subcommand |

mod cli;
mod format;
mod http;
mod judge;
mod package;
mod problem;

#[doc(hidden)]
pub use cli::run_cli;
pub use format::ReadError;
#[cfg(fuzzing)]
pub use format::agreement;
pub use problem::{Instance, Route, Solution, Step, Violation, vial};
