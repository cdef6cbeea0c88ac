//! What a browser loads: the page and the API viewer.

pub(super) mod asset;
pub(super) mod page;
pub(super) mod viewer;
