//! What the service and the grader ask of the operating system.

pub(crate) mod heap;
#[cfg(windows)]
pub(crate) mod job;
pub(crate) mod open_files;
pub(crate) mod secret;
pub(crate) mod signals;
pub(crate) mod socket;
pub(crate) mod threads;
