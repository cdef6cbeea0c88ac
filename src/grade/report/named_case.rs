//! What a program did on a case that the user asked for by name.

use serde::Serialize;

use crate::grade::excerpt;
use crate::grade::run::Run;
use crate::message::{Language, Message, RunFailure};

/// Room for a student's debugging output.
const MAX_LINES: usize = 200;

#[derive(Serialize)]
pub(super) struct NamedCase {
    pub expected: u32,
    /// The last line of a program that ran to its end.
    pub output: String,
    /// Whatever else it printed.
    pub other_output: String,
    pub stderr: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

impl NamedCase {
    pub fn of(run: &Run, language: Language) -> Self {
        let printed = excerpt::ends_within(&run.output.stdout, MAX_LINES);
        let has_answered =
            run.has_finished() || matches!(run.failure, Some(RunFailure::ExitAfterRightAnswer(_)));
        let (other, answer) = match printed.rsplit_once('\n') {
            _ if !has_answered => (&*printed, ""),
            Some((other, last)) => (other, last),
            None => ("", &*printed),
        };
        Self {
            expected: run.answer,
            output: answer.trim().into(),
            other_output: other.into(),
            stderr: excerpt::ends_within(&run.output.stderr, MAX_LINES),
            reason: run.failure.map(|failure| failure.text(language)),
        }
    }
}
