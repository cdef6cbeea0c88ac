//! Fast paths for the long lists.
//!
//! They accept only clearly valid input and report no errors: anything else falls back to the
//! plain readers. `properties.rs` checks that both give the same results.

#[cfg(feature = "service")]
pub(super) mod attempt;
mod cursor;
mod digits;
mod json;
mod lists;

pub(super) use json::instance;
pub(super) use lists::items;
