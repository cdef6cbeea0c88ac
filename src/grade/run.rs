//! One run of a program on one instance, and its verdict.

use std::ffi::OsString;

use super::launch;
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
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub usage: Usage,
}

impl Run {
    pub fn new(
        runner: &mut Runner,
        command: &[OsString],
        limits: Limits,
        instance: &Instance,
    ) -> Result<Self, CommandError> {
        let output = runner.execute(command, limits, &instance.to_string())?;
        if let ExitReason::NotStarted { os_error } = output.exit {
            return Err(launch::explain(&command[0], os_error));
        }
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
            Some(RunFailure::Exit(_) | RunFailure::Signal { .. }) => Verdict::RuntimeError,
        };
        Ok(Self {
            verdict,
            reason,
            number,
            stdout: output.stdout,
            stderr: output.stderr,
            usage: output.usage,
        })
    }
}

/// Why a process did not end well within its limits, whatever it printed.
pub(super) fn failure(output: &ProcessOutput, limits: Limits) -> Option<RunFailure> {
    // A JVM stops at the limit by itself, and so never passes it.
    let is_out_of_heap = output.exit != ExitReason::Exit(0)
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
        ExitReason::Exit(code) | ExitReason::NotStarted { os_error: code } => {
            Some(RunFailure::Exit(code))
        }
        ExitReason::Signal(number) => Some(RunFailure::Signal {
            number,
            name: super::process::signal_name(number),
        }),
    }
}
