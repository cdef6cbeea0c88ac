//! The bounds on connections, work and memory.

pub(super) mod budget;
pub(super) mod buffer;
pub(super) mod generator;
pub(super) mod guard;
pub(super) mod pool;
pub(super) mod runtime;
pub(super) mod slots;
