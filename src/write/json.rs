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
// One object and not a choice of three, which generated clients cannot send back to `/v1/check`.
#[derive(Serialize, ToSchema)]
pub(crate) struct Step {
    #[schema(inline)]
    action: Action,
    /// Where a move starts.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    from: Option<u32>,
    /// Where a move ends.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    to: Option<u32>,
    /// What is removed or installed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    sign: Option<char>,
    /// Where it is removed or installed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    at: Option<u32>,
}

/// A move has `from` and `to`. The other two have `sign` and `at`.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
enum Action {
    Move,
    Remove,
    Install,
}

impl From<problem::Step> for Step {
    fn from(step: problem::Step) -> Self {
        let (action, drive, work) = match step {
            problem::Step::Move { from, to } => (Action::Move, Some((from, to)), None),
            problem::Step::Remove { sign, at } => (Action::Remove, None, Some((sign, at))),
            problem::Step::Install { sign, at } => (Action::Install, None, Some((sign, at))),
        };
        let ((from, to), (sign, at)) = (drive.unzip(), work.unzip());
        Self {
            action,
            from,
            to,
            sign,
            at,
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
