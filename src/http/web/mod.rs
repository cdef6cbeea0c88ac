//! What a browser loads: the page and the API viewer.

mod asset;
pub(super) mod page;
pub(super) mod viewer;
