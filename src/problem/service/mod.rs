//! What only the service and the command need to know of the problem.

mod detours;
mod sizes;
mod statement;

pub(crate) use detours::Detour;
pub(crate) use sizes::LARGEST_TEXT;
pub(crate) use statement::{SAMPLE, SUBTASKS};
