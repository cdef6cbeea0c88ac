//! Whether a file is fit to be a test.

use std::fmt::{self, Write};

use serde::Serialize;
use utoipa::ToSchema;

use crate::message::{Condition, Fault, Faults, Language, Medium, ValidationFault};
use crate::problem::{Instance, MAX_FAULTS};
use crate::read;
use crate::write::json;

/// What was found in a file. It is valid if there are no faults.
pub(crate) struct Inspection {
    pub subtasks: Vec<u8>,
    pub faults: Faults,
    pub has_more_faults: bool,
}

/// The verdict on a test file.
#[derive(Serialize, ToSchema)]
#[schema(examples(json!({"valid": true, "subtasks": [3, 5], "problems": []})))]
pub(crate) struct Validation {
    valid: bool,
    /// The subtasks that a valid file belongs to.
    #[schema(value_type = Vec<u32>)]
    subtasks: Vec<u8>,
    /// The first 100 faults, in order.
    problems: Vec<json::Fault>,
    /// Present when there are more faults than those listed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    truncated: bool,
}

/// Validates a file, which must also belong to `subtask` if one is given.
pub(crate) fn validate(file: &[u8], subtask: Option<u8>) -> Inspection {
    let (subtasks, mut faults) = match read_test(file) {
        Ok(instance) => (instance.subtasks(), Faults::new()),
        Err(faults) => (Vec::new(), faults),
    };
    if let Some(id) = subtask
        && faults.is_empty()
        && !subtasks.contains(&id)
    {
        let condition = Condition(id);
        faults.push(Fault::new(ValidationFault::NotInSubtask { id, condition }));
    }
    let has_more_faults = faults.len() > MAX_FAULTS;
    faults.truncate(MAX_FAULTS);
    Inspection {
        subtasks,
        faults,
        has_more_faults,
    }
}

/// Valid text is exactly what we would write. Comparing with that is faster than the strict reader.
fn read_test(file: &[u8]) -> Result<Instance, Faults> {
    if file.first().is_some_and(u8::is_ascii_digit)
        && let Ok(instance) = read::instance(file)
        && is_written_as(&instance, file)
    {
        return Ok(instance);
    }
    read::test_file::read(file)
}

/// Whether the bytes are exactly the instance's grader text.
fn is_written_as(instance: &Instance, bytes: &[u8]) -> bool {
    struct Unmatched<'a>(&'a [u8]);
    impl Write for Unmatched<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = self.0.strip_prefix(text.as_bytes()).ok_or(fmt::Error)?;
            Ok(())
        }
    }
    let mut unmatched = Unmatched(bytes);
    write!(unmatched, "{instance}").is_ok() && unmatched.0.is_empty()
}

impl Inspection {
    pub fn to_json(&self, language: Language, medium: Medium) -> Validation {
        let problems = self
            .faults
            .iter()
            .map(|fault| json::Fault::of(fault, language, medium));
        Validation {
            valid: self.faults.is_empty(),
            subtasks: self.subtasks.clone(),
            problems: problems.collect(),
            truncated: self.has_more_faults,
        }
    }
}
