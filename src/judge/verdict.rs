//! Verdicts, and how a contestant's output is compared with the answer.

use std::fmt;

use serde::Serialize;
use utoipa::ToSchema;

use crate::message::OutputFault;
use crate::read::{canonical_integer, decode};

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

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// How an output compares with the answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comparison {
    Right,
    /// With the number that it has.
    Wrong(i64),
    Unreadable(OutputFault),
}

impl Comparison {
    pub fn of(output: &[u8], answer: u32) -> Self {
        match read_output(output) {
            Ok(cost) if cost == i64::from(answer) => Self::Right,
            Ok(cost) => Self::Wrong(cost),
            Err(fault) => Self::Unreadable(fault),
        }
    }

    pub fn verdict(self) -> Verdict {
        match self {
            Self::Right => Verdict::Accepted,
            Self::Wrong(_) => Verdict::WrongAnswer,
            Self::Unreadable(_) => Verdict::PresentationError,
        }
    }
}

/// The one integer in an output. It saturates if it is too long.
fn read_output(output: &[u8]) -> Result<i64, OutputFault> {
    let text = decode(output).map_err(|_| OutputFault::NotText)?;
    let is_space = |c| matches!(c, ' ' | '\t'..='\r');
    let token = text.trim_matches(is_space);
    if token.is_empty() {
        return Err(OutputFault::Empty);
    }
    if token.contains(is_space) {
        return Err(OutputFault::SeveralWords);
    }
    canonical_integer(token).ok_or(OutputFault::NotAnInteger)
}
