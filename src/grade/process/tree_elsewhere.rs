//! In place of `tree.rs` outside Unix: the clock stands for processor time, and memory is unknown.

use std::process::{Command, ExitStatus};
use std::time::Instant;

use super::{Ending, Limits, Usage};

pub(super) fn set_apart(_: &mut Command) {}

pub(super) fn prepare(_: Limits) {}

pub(super) fn ending(status: ExitStatus) -> Ending {
    Ending::Exit(status.code().unwrap_or(1))
}

pub(in crate::grade) fn signal_name(_: i32) -> &'static str {
    "?"
}

pub(super) struct Look {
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

    pub fn look(&self) -> Look {
        let usage = Usage {
            time: self.start.elapsed(),
            memory: 0,
        };
        Look {
            usage,
            is_runnable: true,
        }
    }

    pub fn finish(self) -> Usage {
        self.look().usage
    }
}
