//! The JSON forms of the problem's types, and of a fault.

use serde::Serialize;
use utoipa::ToSchema;

use crate::message::{self, Language, Medium};
use crate::problem::{self, Instance};

/// One of our own types as compact JSON, with a final newline.
pub(crate) fn line(value: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(value).expect("our types have only string keys");
    line.push(b'\n');
    line
}

/// The least cost of an instance.
#[derive(Serialize, ToSchema)]
#[schema(as = Solution, examples(json!({"cost": 40035600, "distance": 1000788, "operations": 12})))]
pub(crate) struct SolutionJson {
    /// K × operations + C × distance.
    cost: u32,
    /// The metres driven.
    distance: u32,
    /// The number of removals and installations.
    operations: u32,
    /// Only with `details=true`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub details: Option<Details>,
    /// Only with `route=true`: the steps of an optimal route.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub route: Option<Vec<Step>>,
}

impl SolutionJson {
    pub fn of(solution: &problem::Solution) -> Self {
        Self {
            cost: solution.cost(),
            distance: solution.distance(),
            operations: solution.operations(),
            details: None,
            route: None,
        }
    }
}

/// One thing that the truck does. Positions are in metres, and a sign is its type's upper-case letter.
// A copy of the library's `Step`, which keeps serde and utoipa out of the public interface.
#[derive(Serialize, ToSchema)]
#[serde(tag = "action", rename_all = "lowercase")]
pub(crate) enum Step {
    Move { from: u32, to: u32 },
    Remove { sign: char, at: u32 },
    Install { sign: char, at: u32 },
}

impl From<problem::Step> for Step {
    fn from(step: problem::Step) -> Self {
        match step {
            problem::Step::Move { from, to } => Self::Move { from, to },
            problem::Step::Remove { sign, at } => Self::Remove { sign, at },
            problem::Step::Install { sign, at } => Self::Install { sign, at },
        }
    }
}

/// Facts about the instance that explain its cost.
#[derive(Serialize, ToSchema)]
pub(crate) struct Details {
    /// The cost of one operation.
    #[serde(rename = "K")]
    k: u32,
    /// The cost of one metre.
    #[serde(rename = "C")]
    c: u32,
    /// The number of signs.
    #[serde(rename = "N")]
    n: usize,
    /// The number of stretches that are driven three times.
    detours: usize,
    /// The subtasks whose conditions the instance meets.
    #[schema(value_type = Vec<u32>)]
    subtasks: Vec<u8>,
}

impl Details {
    pub fn of(instance: &Instance) -> Self {
        Self {
            k: instance.operation_cost(),
            c: instance.metre_cost(),
            n: instance.signs(),
            detours: instance.detours().len(),
            subtasks: instance.subtasks(),
        }
    }
}

/// A fault in an input, with its place.
#[derive(Serialize, ToSchema)]
pub(crate) struct Fault {
    /// A stable name for the kind of fault.
    code: &'static str,
    /// What was found and what was expected.
    detail: String,
    /// The line at fault, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    line: Option<usize>,
    /// The JSON value at fault, as an RFC 6901 pointer.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pointer: Option<String>,
}

impl Fault {
    pub fn of(fault: &message::Fault, language: Language, medium: Medium) -> Self {
        Self {
            code: fault.code().name(),
            detail: fault.detail(language, medium),
            line: fault.line,
            pointer: fault.pointer.clone(),
        }
    }
}
