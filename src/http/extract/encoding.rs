//! The encodings that a body, or one of its parts, may declare.

use crate::message::{Excerpt, RequestFault};

/// From the value of `Content-Encoding`.
pub(super) fn is_gzip(value: &str) -> Result<bool, RequestFault> {
    let value = value.to_ascii_lowercase();
    let mut codings: Vec<&str> = value.split(',').map(str::trim).collect();
    codings.retain(|name| !matches!(*name, "" | "identity"));
    match codings[..] {
        [] => Ok(false),
        ["gzip" | "x-gzip"] => Ok(true),
        _ => Err(RequestFault::UnknownEncoding(Excerpt::of(&value))),
    }
}

/// Refuses a `Content-Transfer-Encoding` that changes the bytes, such as base64.
pub(super) fn check_transfer(value: &str) -> Result<(), RequestFault> {
    match value.trim().to_ascii_lowercase().as_str() {
        "" | "7bit" | "8bit" | "binary" => Ok(()),
        _ => Err(RequestFault::UnknownTransferEncoding(Excerpt::of(value))),
    }
}
