//! Fast paths for the long lists.
//!
//! They accept only clearly valid input and report no errors: anything else falls back to the
//! plain readers. `properties.rs` checks that both give the same results.

mod attempt;
mod cursor;
mod digits;
mod json;
mod json_string;
mod lists;
mod route_json;
mod route_text;

pub(super) use attempt::*;
pub(super) use json::instance;
pub(super) use lists::items;
pub(super) use route_text::text_route;
