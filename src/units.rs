//! Durations and sizes, as flags give them.

use std::time::Duration;

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.strip_suffix('s').unwrap_or(text).parse() {
        Ok(seconds @ 0.0..=86_400.0) => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("expected seconds from 0 to 86400, such as 5 or 0.5"),
    }
}

pub(crate) fn bytes(text: &str) -> Result<usize, &'static str> {
    size(text, 1).ok_or("expected a size such as 4096, 512KiB or 64MiB")
}

/// In bytes. A bare number is in MiB, as a judge's memory limit is.
pub(crate) fn memory(text: &str) -> Result<usize, &'static str> {
    match size(text, 1 << 20) {
        Some(size) if size >= 1 << 20 => Ok(size),
        _ => Err("expected at least 1 MiB, such as 256, 512MiB or 1GiB"),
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
