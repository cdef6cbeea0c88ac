//! What the plain and the fast readers of a route both give.

use super::json::{self, Entries, Field, Numbers};
use crate::message::{Fault, RouteFault};
use crate::problem::Step;

/// A route as someone wrote it: readable, but not known to be legal.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct WrittenRoute {
    /// The cost that it claims, if it says.
    pub cost: Option<i64>,
    pub steps: Vec<Step>,
}

/// A whole solution, as `/v1/solve` gives it.
pub(super) struct WrittenSolution<'a> {
    pub cost: Option<i64>,
    pub steps: Field<'a>,
}

impl<'a> WrittenSolution<'a> {
    pub fn new(entries: Entries<'a>) -> Result<Self, Fault> {
        let keys = &["cost", "route", "distance", "operations", "details"];
        let ([cost, steps, ..], faults) = json::fields(entries, keys);
        let steps = match steps {
            Some(steps) if faults.is_empty() && steps.raw.get().starts_with('[') => steps,
            _ => return Err(Fault::new(RouteFault::Shape)),
        };
        let cost = cost.map(|cost| cost.number(Numbers::Bare)).transpose();
        let cost = cost.map_err(|_| Fault::new(RouteFault::Cost).at("/cost"))?;
        Ok(Self { cost, steps })
    }
}
