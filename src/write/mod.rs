//! From the problem's types to bytes.

#[cfg(feature = "service")]
pub(crate) mod json;
mod line_buffer;
#[cfg(feature = "service")]
pub(crate) mod solution;
#[cfg(feature = "service")]
mod svg;
mod text;
#[cfg(feature = "service")]
pub(crate) mod view;
