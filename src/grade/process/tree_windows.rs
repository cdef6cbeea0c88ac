//! A command and all its descendants, on Windows. A job object ends them together, and gives their
//! processor time. Their memory and threads are not measured. Wine cannot test this, as it gives no time for a job.

use std::io;
use std::process::{Command, ExitStatus};
use std::time::Duration;

use tokio::process::Child;

use super::{ExitReason, Limits, MAX_KILL_ROUNDS, Usage};
use crate::message::{CrashKind, ExceptionCode, RunFailure};
use crate::os::job::{self, Job};

pub(in crate::grade) const MEASURES_MEMORY: bool = false;

pub(super) fn leave_terminal() {}

pub(super) fn adopt_orphans() {}

/// A supervisor's job ends with it.
pub(super) fn kill_orphans(_: u32) {}

/// Windows ends a program that crashes with its exception's code, which starts with 0xC0.
pub(super) fn exit(status: ExitStatus) -> ExitReason {
    match status.code().unwrap_or(1) {
        code if code as u32 >> 24 == 0xc0 => ExitReason::Crash(code),
        code => ExitReason::Exit(code),
    }
}

pub(super) fn crash(code: i32) -> RunFailure {
    let code = ExceptionCode(code as u32);
    let (name, kind) = match code.0 {
        0xc000_0005 => ("ACCESS_VIOLATION", Some(CrashKind::Memory)),
        0xc000_00fd => ("STACK_OVERFLOW", Some(CrashKind::Memory)),
        0xc000_0374 => ("HEAP_CORRUPTION", Some(CrashKind::Memory)),
        0xc000_0094 => ("INTEGER_DIVIDE_BY_ZERO", Some(CrashKind::Division)),
        0xc000_001d => ("ILLEGAL_INSTRUCTION", None),
        0xc000_0135 => ("DLL_NOT_FOUND", Some(CrashKind::MissingLibrary)),
        0xc000_0409 => ("FAIL_FAST", None),
        _ => ("?", None),
    };
    RunFailure::Exception { code, name, kind }
}

pub(in crate::grade) fn stack_limit() -> usize {
    usize::MAX
}

pub(super) struct Snapshot {
    pub usage: Usage,
    pub is_runnable: bool,
    pub threads: u32,
}

pub(super) struct Tree {
    job: Job,
    /// The processor time at the last snapshot.
    time: Duration,
}

impl Tree {
    pub fn start(command: Command, _: Limits) -> io::Result<(Child, Self)> {
        job::turn_off_dialogs();
        let (job, time) = (Job::enter()?, Duration::ZERO);
        let child = tokio::process::Command::from(command).spawn()?;
        Ok((child, Self { job, time }))
    }

    pub fn snapshot(&mut self) -> Snapshot {
        let time = self.job.time_of_others();
        Snapshot {
            usage: Usage { time, memory: 0 },
            is_runnable: time != std::mem::replace(&mut self.time, time),
            threads: 0,
        }
    }

    /// Kills all that is left, and gives what the system has counted for the whole tree.
    pub fn finish(mut self) -> Usage {
        let usage = self.snapshot().usage;
        for _ in 0..MAX_KILL_ROUNDS {
            if !self.job.kill_others() {
                break;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        usage
    }
}
