//! From the problem's types to bytes.

mod digits;
#[cfg(feature = "service")]
pub(crate) mod json;
#[cfg(feature = "service")]
pub(crate) mod solution;
#[cfg(feature = "service")]
mod svg;
mod text;
#[cfg(feature = "service")]
pub(crate) mod view;
