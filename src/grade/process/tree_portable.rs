//! In place of `tree.rs` outside Unix: the clock stands for processor time, and memory is unknown.

use std::process::{Command, ExitStatus};
use std::time::Instant;

use super::{ExitReason, Limits, Usage};
use crate::message::{CrashKind, ExceptionCode, RunFailure};

pub(in crate::grade) const MEASURES_MEMORY: bool = false;

pub(super) fn new_process_group(_: &mut Command) {}

pub(super) fn adopt_orphans() {}

pub(super) fn kill_orphans(_: u32) {}

pub(super) fn prepare(_: Limits) {}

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
        0xc000_0135 => ("DLL_NOT_FOUND", None),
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
}

pub(super) struct Tree {
    start: Instant,
}

impl Tree {
    pub fn under(_: &tokio::process::Child) -> Self {
        Self {
            start: Instant::now(),
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let usage = Usage {
            time: self.start.elapsed(),
            memory: 0,
        };
        Snapshot {
            usage,
            is_runnable: true,
        }
    }

    pub fn finish(self) -> Usage {
        self.snapshot().usage
    }
}
