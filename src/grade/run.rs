//! One run of a program on one instance, and its verdict.

use super::Program;
use super::process::{ExitReason, Limits, ProcessOutput, Runner, Usage};
use crate::judge::{Comparison, Verdict};
use crate::message::{CommandError, RunFailure};
use crate::problem::Instance;

#[derive(Clone)]
pub(super) struct Run {
    pub verdict: Verdict,
    /// Why it failed, if it did.
    pub reason: Option<RunFailure>,
    /// The number that it printed, if it ran to its end and printed one.
    pub number: Option<i64>,
    pub has_read_input: bool,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub usage: Usage,
}

impl Run {
    pub fn new(
        runner: &mut Runner,
        program: &Program,
        limits: Limits,
        instance: &Instance,
    ) -> Result<Self, CommandError> {
        let output = runner.execute(program, limits, &instance.to_string())?;
        let answer = instance.solve().cost();
        let (reason, number) = match failure(&output, limits) {
            Some(failure) => (Some(failure), None),
            None => match Comparison::of(&output.stdout, answer) {
                Comparison::Right => (None, Some(answer.into())),
                Comparison::Wrong(number) => (Some(RunFailure::WrongNumber), Some(number)),
                Comparison::Unreadable(fault) => (Some(RunFailure::Output(fault)), None),
            },
        };
        let verdict = match reason {
            None => Verdict::Accepted,
            Some(RunFailure::WrongNumber) => Verdict::WrongAnswer,
            Some(RunFailure::Output(_) | RunFailure::TooMuchOutput) => Verdict::PresentationError,
            Some(RunFailure::OverTime { .. } | RunFailure::Asleep) => Verdict::TimeLimitExceeded,
            Some(RunFailure::OverMemory { .. }) => Verdict::MemoryLimitExceeded,
            Some(
                RunFailure::Exit(_) | RunFailure::Signal { .. } | RunFailure::Exception { .. },
            ) => Verdict::RuntimeError,
        };
        Ok(Self {
            verdict,
            reason,
            number,
            has_read_input: output.has_read_input,
            stdout: output.stdout,
            stderr: output.stderr,
            usage: output.usage,
        })
    }

    /// Whether it ran to its end within the limits, whatever it printed.
    pub fn has_finished(&self) -> bool {
        matches!(
            self.reason,
            None | Some(RunFailure::WrongNumber | RunFailure::Output(_))
        )
    }
}

/// Why a process did not end well within its limits, whatever it printed.
pub(super) fn failure(output: &ProcessOutput, limits: Limits) -> Option<RunFailure> {
    // A JVM stops at the limit by itself, and so never passes it.
    let is_out_of_heap = !output.exit.is_success()
        && String::from_utf8_lossy(&output.stderr).contains("java.lang.OutOfMemoryError");
    if output.usage.memory > limits.memory || is_out_of_heap {
        return Some(RunFailure::OverMemory {
            mebibytes: limits.memory >> 20,
        });
    }
    if output.usage.time > limits.time {
        return Some(RunFailure::OverTime {
            seconds: limits.time.as_secs_f64(),
        });
    }
    match output.exit {
        ExitReason::Asleep => Some(RunFailure::Asleep),
        ExitReason::TooMuchOutput => Some(RunFailure::TooMuchOutput),
        ExitReason::Exit(0) => None,
        ExitReason::Exit(code) => Some(RunFailure::Exit(code)),
        ExitReason::Crash(number) => Some(super::process::crash(number)),
    }
}
