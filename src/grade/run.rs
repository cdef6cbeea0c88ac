//! One run of a program on one instance, and its verdict.

use std::ffi::OsString;

use super::launch;
use super::process::{Ended, Ending, Limits, Runner, Usage};
use crate::judge::{Verdict, read_output};
use crate::message::{CommandError, RunFailure};
use crate::problem::Instance;

#[derive(Clone)]
pub(super) struct Run {
    pub verdict: Verdict,
    /// Why it failed, if it did.
    pub reason: Option<RunFailure>,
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
        let ended = runner.execute(command, limits, &instance.to_string())?;
        if let Ending::NotStarted { os_error } = ended.ending {
            return Err(launch::explain(&command[0], os_error));
        }
        let reason = reason(&ended, limits, instance.solve().cost());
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
            stdout: ended.stdout,
            stderr: ended.stderr,
            usage: ended.usage,
        })
    }

    /// The number that it printed, if it ran to its end and printed one.
    pub fn number(&self) -> Option<i64> {
        match self.verdict {
            Verdict::Accepted | Verdict::WrongAnswer => read_output(&self.stdout).ok(),
            _ => None,
        }
    }
}

/// Why a process did not end well within its limits, whatever it printed.
pub(super) fn failure(ended: &Ended, limits: Limits) -> Option<RunFailure> {
    // A JVM stops at the limit by itself, and so never passes it.
    let is_out_of_heap = ended.ending != Ending::Exit(0)
        && String::from_utf8_lossy(&ended.stderr).contains("java.lang.OutOfMemoryError");
    if ended.usage.memory > limits.memory || is_out_of_heap {
        return Some(RunFailure::OverMemory {
            mebibytes: limits.memory >> 20,
        });
    }
    if ended.usage.time > limits.time {
        return Some(RunFailure::OverTime {
            seconds: limits.time.as_secs_f64(),
        });
    }
    match ended.ending {
        Ending::Asleep => Some(RunFailure::Asleep),
        Ending::Flood => Some(RunFailure::TooMuchOutput),
        Ending::Exit(0) => None,
        Ending::Exit(code) | Ending::NotStarted { os_error: code } => Some(RunFailure::Exit(code)),
        Ending::Signal(number) => Some(RunFailure::Signal {
            number,
            name: super::process::signal_name(number),
        }),
    }
}

fn reason(ended: &Ended, limits: Limits, answer: u32) -> Option<RunFailure> {
    if let Some(failure) = failure(ended, limits) {
        return Some(failure);
    }
    match read_output(&ended.stdout) {
        Ok(cost) if cost == i64::from(answer) => None,
        Ok(_) => Some(RunFailure::WrongNumber),
        Err(fault) => Some(RunFailure::Output(fault)),
    }
}
