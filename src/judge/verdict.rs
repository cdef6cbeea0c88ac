//! Verdicts, and how a contestant's output is compared with the answer.

use serde::Serialize;
use utoipa::ToSchema;

use crate::format::{decode, integer, is_canonical};

/// `missing` comes only from scoring. The last two come only from `vial grade`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    Accepted,
    WrongAnswer,
    PresentationError,
    Missing,
    TimeLimitExceeded,
    RuntimeError,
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

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.serialize(f)
    }
}

/// The one integer in an output, saturated. The reasons never quote it, as it may hold the answer.
pub(crate) fn read_output(output: &[u8]) -> Result<i64, &'static str> {
    let text = decode(output).map_err(|_| "The output is not text in UTF-8.")?;
    let is_space = |c| matches!(c, ' ' | '\t'..='\r');
    match text.trim_matches(is_space) {
        "" => Err("The output is empty."),
        token if token.contains(is_space) => Err("The output must be one integer and nothing else."),
        token => integer(token).filter(|_| is_canonical(token)).ok_or(
            "The output must be one integer in plain digits, with no plus sign, leading zero, point or other character.",
        ),
    }
}
