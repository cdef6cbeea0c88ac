//! Causes of a failure that the verdict does not show.

use super::process::{Limits, stack_limit};
use super::run::Run;
use crate::message::{CrashKind, Note, OutputFault, RunFailure};

/// What is known about the program, besides how each run ended.
pub(super) struct Evidence {
    pub reads_input: bool,
    pub opens_files: bool,
    pub limits: Limits,
}

impl Evidence {
    pub fn note(&self, run: &Run) -> Option<Note> {
        let is_memory_crash =
            run.reason.and_then(RunFailure::crash_kind) == Some(CrashKind::Memory);
        let is_silent = run.reason == Some(RunFailure::Output(OutputFault::Empty));
        let mebibytes = self.limits.memory >> 20;
        if (self.opens_files && (is_silent || !self.reads_input))
            || (run.has_finished() && !self.reads_input)
        {
            Some(Note::UseStandardStreams)
        } else if is_memory_crash && stack_limit() < self.limits.memory {
            let allowed = stack_limit() >> 20;
            Some(Note::StackLimited { allowed, mebibytes })
        } else if is_memory_crash && !self.reads_input {
            Some(Note::CrashAtTheStart { mebibytes })
        } else {
            None
        }
    }
}
