//! The handlers, each with its OpenAPI entry.

pub(super) mod docs;
pub(super) mod probes;
mod schemas;
pub(super) mod solve;
