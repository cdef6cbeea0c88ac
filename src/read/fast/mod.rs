//! Fast paths for the long lists.
//!
//! They accept only clearly valid input and report no errors: anything else falls back to the
//! plain readers. `properties.rs` checks that both give the same results.

mod cursor;
mod digits;
mod json;
mod lists;

pub(super) use json::instance;
pub(super) use lists::items;

#[cfg(feature = "service")]
mod attempt;
#[cfg(feature = "service")]
mod json_string;
#[cfg(feature = "service")]
mod route_json;
#[cfg(feature = "service")]
mod route_text;

#[cfg(feature = "service")]
pub(super) use {attempt::*, route_text::text_route};
