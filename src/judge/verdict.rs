//! The verdicts of the API and of `vial grade`: the library's three, and those on a run.

use std::fmt;

use serde::Serialize;
use utoipa::ToSchema;

use crate::verdict::Verdict;

/// `missing` comes only from scoring. Those after it come from whoever ran the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[schema(as = Verdict)]
#[serde(rename_all = "snake_case")]
pub(crate) enum JudgeVerdict {
    Accepted,
    WrongAnswer,
    PresentationError,
    Missing,
    TimeLimitExceeded,
    RuntimeError,
    MemoryLimitExceeded,
    CompileError,
}

impl JudgeVerdict {
    /// All but `accepted`.
    pub const FAILURES: [Self; 7] = [
        Self::WrongAnswer,
        Self::PresentationError,
        Self::Missing,
        Self::TimeLimitExceeded,
        Self::RuntimeError,
        Self::MemoryLimitExceeded,
        Self::CompileError,
    ];
}

impl fmt::Display for JudgeVerdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl From<Verdict> for JudgeVerdict {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Accepted => Self::Accepted,
            Verdict::WrongAnswer => Self::WrongAnswer,
            Verdict::PresentationError => Self::PresentationError,
        }
    }
}
