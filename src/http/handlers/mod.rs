//! The handlers, each with its OpenAPI entry.

pub(super) mod judge;
pub(super) mod languages;
pub(super) mod openapi;
pub(super) mod probes;
mod reply;
mod schemas;
pub(super) mod solve;
pub(super) mod suite;
