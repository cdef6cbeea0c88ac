//! From a request to a handler's arguments.

pub(super) mod language;
mod multipart;
pub(super) mod negotiate;
pub(super) mod query;
pub(super) mod upload;
