//! Solver and judge for "Señalizando un camino..." (task `vial`), a problem by Laura Rivero from
//! the Olimpíada Informática Argentina of 2022.
//!
//! Bytes become an [`Instance`], which is valid by construction. It solves to a [`Solution`],
//! whose [`Route`] makes its [`Step`]s as they are asked for. [`vial`] is the statement's function.
//! An instance also gives a [`Verdict`] on a program's output, and replays anyone's route.
//!
//! ```
//! use vial_judge::{Instance, Step, Verdict};
//!
//! // K = 9 and C = 4. With no spares, an A is wanted at 10 and one stands at 30.
//! let instance: Instance = "9 4 1 1\nA 0\n10 A\n30 a\n".parse()?;
//! let solution = instance.solve();
//! assert_eq!(solution.cost(), 4_000_178);
//! assert_eq!(solution.route().nth(2), Some(Step::Move { from: 30, to: 10 }));
//!
//! assert_eq!(instance.check_output(b"4000178\n"), Verdict::Accepted);
//! assert_eq!(instance.check_output(b"4000018\n"), Verdict::WrongAnswer);
//! assert_eq!(instance.replay(solution.route())?, 4_000_178);
//!
//! // This truck installs a sign that it has not fetched yet.
//! let hasty = [Step::Move { from: 0, to: 10 }, Step::Install { sign: 'A', at: 10 }];
//! assert_eq!(instance.replay(hasty).unwrap_err().step(), Some(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The default feature, `service`, adds the HTTP service and the command. With
//! `default-features = false`, what is left is all that these pages describe.
//! `CONTRIBUTING.md` has the map of the code.

mod message;
mod problem;
mod read;
mod verdict;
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
mod submission;
#[cfg(feature = "service")]
mod units;

#[cfg(all(feature = "service", any(test, fuzzing)))]
pub mod properties;

#[cfg(feature = "service")]
#[doc(hidden)]
pub use cli::run_cli;
pub use message::ReadError;
pub use problem::{Instance, Route, RouteError, Solution, Step, Violation, vial};
pub use verdict::Verdict;
