//! From the problem's types to bytes.

#[cfg(feature = "service")]
pub(crate) mod json;
mod line_buffer;
#[cfg(feature = "service")]
pub(crate) mod solution;
mod svg;
mod text;
#[cfg(feature = "service")]
pub(crate) mod view;
