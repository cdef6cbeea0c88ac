//! One run of a program on one instance, and its verdict.

use super::process::{Limits, ProcessOutput, Program, Runner};
use crate::judge::JudgeVerdict;
use crate::message::{CommandError, CrashKind, RunFailure};
use crate::problem::Instance;
use crate::verdict::Comparison;

#[derive(Clone)]
pub(super) struct Run {
    /// The instance's N.
    pub signs: usize,
    pub answer: u32,
    /// Why it failed, if it did.
    pub failure: Option<RunFailure>,
    /// The number that it printed, if it ran to its end and printed one.
    pub number: Option<i64>,
    pub output: ProcessOutput,
}

impl Run {
    pub fn new(
        runner: &mut Runner,
        program: &Program,
        limits: Limits,
        instance: &Instance,
    ) -> Result<Self, CommandError> {
        let output = runner.execute(program, limits, &instance.to_string())?;
        Ok(Self::judge(output, limits, instance))
    }

    pub fn judge(output: ProcessOutput, limits: Limits, instance: &Instance) -> Self {
        let answer = instance.solve().cost();
        let comparison = Comparison::of(&output.stdout, answer);
        let (failure, number) = match (output.failure(limits), comparison) {
            (Some(RunFailure::Exit(code)), Comparison::Right) => {
                (Some(RunFailure::ExitAfterRightAnswer(code)), None)
            }
            (Some(failure), _) => (Some(failure), None),
            (None, Comparison::Right) => (None, Some(answer.into())),
            (None, Comparison::Wrong(number)) => (Some(RunFailure::WrongNumber), Some(number)),
            (None, Comparison::Unreadable(fault)) => (Some(RunFailure::Output(fault)), None),
        };
        Self {
            signs: instance.signs(),
            answer,
            failure,
            number,
            output,
        }
    }

    pub fn verdict(&self) -> JudgeVerdict {
        use RunFailure::*;
        match self.failure {
            None => JudgeVerdict::Accepted,
            Some(WrongNumber) => JudgeVerdict::WrongAnswer,
            Some(Output(_) | TooMuchOutput) => JudgeVerdict::PresentationError,
            Some(OverTime { .. } | Asleep) => JudgeVerdict::TimeLimitExceeded,
            Some(OverMemory { .. }) => JudgeVerdict::MemoryLimitExceeded,
            Some(Exit(_) | ExitAfterRightAnswer(_) | Signal { .. } | Exception { .. }) => {
                JudgeVerdict::RuntimeError
            }
        }
    }

    /// Whether a smaller case would help to explain its failure: a wrong answer or a crash.
    pub fn is_shrinkable(&self) -> bool {
        use RunFailure::*;
        matches!(
            self.failure,
            Some(WrongNumber | Exit(_) | Signal { .. } | Exception { .. })
        )
    }

    pub fn is_memory_crash(&self) -> bool {
        self.failure.and_then(RunFailure::crash_kind) == Some(CrashKind::Memory)
    }

    /// Whether it ran to its end within the limits, whatever it printed.
    pub fn has_finished(&self) -> bool {
        matches!(
            self.failure,
            None | Some(RunFailure::WrongNumber | RunFailure::Output(_))
        )
    }
}

/// Two different right answers prove it too, for a read that the system did not show.
pub(super) fn reads_input(runs: &[&Run]) -> bool {
    let mut accepted = runs.iter().filter(|run| run.failure.is_none());
    let first = accepted.next().map(|run| run.answer);
    accepted.any(|run| Some(run.answer) != first)
        || runs.iter().any(|run| run.output.has_read_input)
}
