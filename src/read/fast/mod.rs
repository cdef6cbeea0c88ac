//! Fast paths for the long lists.
//!
//! They take only what is plainly legal and report no errors: at anything else they hand back to
//! the plain readers. `agreement.rs` holds the two to the same results.

mod cursor;
mod json;
mod json_step;
mod json_string;
mod text;

pub(super) use json::{Ahead, attempt, instance, json_route};
pub(super) use text::{items, text_steps};
