//! Whether a file is fit to be a test.

use serde::Serialize;
use utoipa::ToSchema;

use crate::format::{Fault, parse_strictly};
use crate::problem::{MAX_FAULTS, SUBTASKS};

/// The verdict on a test file.
#[derive(Serialize, ToSchema)]
#[schema(examples(json!({"valid": true, "subtasks": [3, 5], "problems": []})))]
pub(crate) struct Validation {
    pub valid: bool,
    /// The subtasks that a valid file belongs to.
    #[schema(value_type = Vec<u32>)]
    pub subtasks: Vec<u8>,
    /// The first 100 faults, in order.
    pub problems: Vec<Fault>,
    /// Present when there are more faults than those listed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub truncated: bool,
}

/// Validates a file, which must also belong to `subtask` if one is given.
pub(crate) fn validate(file: &[u8], subtask: Option<u8>) -> Validation {
    let (subtasks, mut problems) = match parse_strictly(file) {
        Ok(instance) => (instance.subtasks(), Vec::new()),
        Err(faults) => (Vec::new(), faults),
    };
    let required = SUBTASKS.iter().find(|known| Some(known.id) == subtask);
    if let Some(missed) =
        required.filter(|required| problems.is_empty() && !subtasks.contains(&required.id))
    {
        let detail = format!("not in subtask {} ({})", missed.id, missed.condition);
        problems.push(Fault::invalid("not_in_subtask", detail));
    }
    let truncated = problems.len() > MAX_FAULTS;
    problems.truncate(MAX_FAULTS);
    Validation {
        valid: problems.is_empty(),
        subtasks,
        problems,
        truncated,
    }
}
