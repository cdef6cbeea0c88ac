//! The counterexample, with its solution.

use serde::Serialize;

use super::Failure;
use crate::grade::counterexample::Counterexample;
use crate::message::{Hint, Language, Mistake, printable};
use crate::problem::{Costs, Step};
use crate::read::decode;
use crate::write::json;

/// A larger counterexample has no route in the report.
const MAX_ROUTED_SIGNS: usize = 1000;

#[derive(Serialize)]
pub(super) struct SmallCase {
    pub counterexample: String,
    /// How the program fails on it, and the test that it was cut from.
    pub counterexample_failure: Failure,
    pub expected: u32,
    pub output: String,
    /// The output less the answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub difference: Option<i64>,
    pub operations: u32,
    pub distance: u32,
    pub operations_cost: u32,
    pub distance_cost: u32,
    #[serde(
        skip_serializing_if = "Vec::is_empty",
        serialize_with = "as_json_steps"
    )]
    pub route: Vec<Step>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub mistakes: Vec<Mistake>,
    #[serde(skip)]
    pub costs: Costs,
    #[serde(skip)]
    pub is_cut_down: bool,
}

fn as_json_steps<S: serde::Serializer>(steps: &[Step], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(steps.iter().copied().map(json::Step::from))
}

impl SmallCase {
    pub fn of(counterexample: &Counterexample, language: Language) -> Self {
        let Counterexample {
            test,
            instance,
            run,
            mistakes,
            ..
        } = counterexample;
        let solution = instance.solve();
        let costs = instance.costs();
        let mut route = Vec::new();
        if instance.signs() <= MAX_ROUTED_SIGNS {
            route.extend(solution.route());
        }
        // A number that was too long to hold has no difference worth giving.
        let printed = run.number.filter(|number| number.unsigned_abs() < 1 << 62);
        Self {
            counterexample: instance.to_string(),
            counterexample_failure: Failure::of(test, run, true, language),
            expected: solution.cost(),
            output: printable(decode(&run.output.stdout).unwrap_or_default().trim(), 40),
            difference: printed.map(|number| number - i64::from(solution.cost())),
            operations: solution.operations(),
            distance: solution.distance(),
            operations_cost: costs.operation * solution.operations(),
            distance_cost: costs.metre * solution.distance(),
            route,
            hint: Hint::join(&Hint::of(mistakes, Hint::Mistake), language),
            mistakes: mistakes.clone(),
            costs,
            is_cut_down: counterexample.is_cut_down,
        }
    }
}
