//! Verdicts, and how a contestant's output is compared with the answer.

use std::fmt;

use serde::Serialize;
use utoipa::ToSchema;

use crate::message::OutputFault;
use crate::read::{decode, integer, is_canonical};

/// `missing` comes only from scoring, and those after it only from `vial grade`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    Accepted,
    WrongAnswer,
    PresentationError,
    Missing,
    TimeLimitExceeded,
    RuntimeError,
    MemoryLimitExceeded,
    CompileError,
}

impl Verdict {
    pub fn of_output(output: &[u8], answer: u32) -> Self {
        match read_output(output) {
            Ok(cost) if cost == i64::from(answer) => Self::Accepted,
            Ok(_) => Self::WrongAnswer,
            Err(_) => Self::PresentationError,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// The one integer in an output, saturated.
pub(crate) fn read_output(output: &[u8]) -> Result<i64, OutputFault> {
    let text = decode(output).map_err(|_| OutputFault::NotText)?;
    let is_space = |c| matches!(c, ' ' | '\t'..='\r');
    let token = text.trim_matches(is_space);
    if token.is_empty() {
        return Err(OutputFault::Empty);
    }
    if token.contains(is_space) {
        return Err(OutputFault::SeveralWords);
    }
    match integer(token) {
        Some(cost) if is_canonical(token) => Ok(cost),
        _ => Err(OutputFault::NotAnInteger),
    }
}
