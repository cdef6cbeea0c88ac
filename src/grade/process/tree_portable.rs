//! In place of `tree.rs` outside Unix: the clock stands for processor time, and memory is unknown.

use std::process::{Command, ExitStatus};
use std::time::Instant;

use super::{ExitReason, Limits, Usage};

pub(super) fn new_process_group(_: &mut Command) {}

pub(super) fn prepare(_: Limits) {}

pub(super) fn exit(status: ExitStatus) -> ExitReason {
    ExitReason::Exit(status.code().unwrap_or(1))
}

pub(in crate::grade) fn signal_name(_: i32) -> &'static str {
    "?"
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
