//! How large things get, for the limits on memory.

use crate::problem::{Item, Route};

/// No instance takes more bytes than this as grader text.
pub(crate) const LARGEST_TEXT: usize = 4_000_000;

impl Route {
    /// The bytes that the plan keeps alive.
    pub(crate) fn heap_size(&self) -> usize {
        self.road.capacity() * size_of::<Item>()
    }

    /// A bound on the steps of the whole route.
    pub(crate) fn max_steps(&self) -> usize {
        2 * self.road.len() + 1
    }
}
