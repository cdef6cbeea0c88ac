//! A solver for the olympiad problem "Señalizando un camino...".

mod problem;

pub use problem::{Instance, Route, Solution, Step, Violation, vial};
