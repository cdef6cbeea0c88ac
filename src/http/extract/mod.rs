//! From a request to a handler's arguments.

pub(super) mod conditional;
mod encoding;
pub(super) mod fingerprint;
pub(super) mod language;
pub(crate) mod multipart;
pub(super) mod negotiate;
pub(super) mod query;
pub(super) mod quoting;
pub(super) mod upload;
