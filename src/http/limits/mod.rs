//! The bounds on work and memory.

pub(super) mod budget;
pub(super) mod buffer;
pub(super) mod pool;
