//! Fast paths for the long lists.
//!
//! They take only what is plainly legal and report no errors: at anything else they hand back to
//! the plain readers. `agreement.rs` holds the two to the same results.

mod cursor;
mod digits;
mod json;
mod json_string;
mod lists;
mod route_json;
mod route_text;

pub(super) use json::{Ahead, attempt, instance, json_route};
pub(super) use lists::items;
pub(super) use route_text::text_route;
