//! Durations and sizes, as flags give them.

use std::time::Duration;

use crate::message::ValueFault;

pub(crate) fn seconds(text: &str) -> Result<Duration, ValueFault> {
    match text.strip_suffix('s').unwrap_or(text).parse() {
        Ok(seconds @ 0.0..=86_400.0) => Ok(Duration::from_secs_f64(seconds)),
        _ => Err(ValueFault::Seconds),
    }
}

pub(crate) fn bytes(text: &str) -> Result<usize, ValueFault> {
    size(text, 1).ok_or(ValueFault::Bytes)
}

/// In bytes. A bare number is in MiB, as a judge's memory limit is.
pub(crate) fn memory(text: &str) -> Result<usize, ValueFault> {
    match size(text, 1 << 20) {
        Some(size) if size >= 1 << 20 => Ok(size),
        _ => Err(ValueFault::Memory),
    }
}

fn size(text: &str, bare_unit: usize) -> Option<usize> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit = match &text[digits.len()..] {
        "" => bare_unit,
        "KiB" => 1 << 10,
        "MiB" => 1 << 20,
        "GiB" => 1 << 30,
        _ => return None,
    };
    let count: usize = digits.parse().ok()?;
    count.checked_mul(unit).filter(|&size| size > 0)
}
