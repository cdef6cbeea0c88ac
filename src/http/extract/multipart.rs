//! The parts of a multipart body, as slices of it.
//!
//! The crates for this parse a stream and so copy it, which for a long route costs more than
//! judging it.

use bytes::Bytes;
use memchr::memmem;

use crate::message::{BodyFault, Fault};

const MAX_PARTS: usize = 8;

/// Browsers and curl send two or three for a part.
const MAX_HEADERS: usize = 32;

pub(crate) struct Part {
    pub name: String,
    pub content: Bytes,
}

/// The boundary that a `Content-Type` of multipart names.
pub(super) fn declared_boundary(content_type: &str) -> Option<String> {
    if !content_type
        .trim_start()
        .to_ascii_lowercase()
        .starts_with("multipart/")
    {
        return None;
    }
    let boundary = parameter(content_type, "boundary")?;
    (!boundary.is_empty()).then(|| boundary.to_owned())
}

/// With no preamble, a multipart body starts with `--boundary` and then a `Content-` header.
pub(super) fn evident_boundary(body: &[u8]) -> Option<String> {
    let start = String::from_utf8_lossy(&body[..body.len().min(256)]);
    let (boundary, rest) = start.trim_start().strip_prefix("--")?.split_once("\r\n")?;
    if !rest.to_ascii_lowercase().starts_with("content-") {
        return None;
    }
    Some(boundary.trim_end().to_owned())
}

/// `None` if the body has no such boundary.
pub(super) fn split(body: &Bytes, boundary: &str) -> Option<Result<Vec<Part>, Fault>> {
    let delimiter = format!("\r\n--{boundary}");
    let opening = &delimiter.as_bytes()[2..];
    let rest = match body.trim_ascii_start().strip_prefix(opening) {
        Some(rest) if ends_delimiter(rest) => rest,
        _ => split_at_delimiter(body, &delimiter)?.1,
    };
    let damaged = || {
        Fault::new(BodyFault::Multipart {
            most_parts: MAX_PARTS,
        })
    };
    Some(parts(body, rest, &delimiter).ok_or_else(damaged))
}

/// `rest` follows a delimiter in the body.
fn parts(body: &Bytes, mut rest: &[u8], delimiter: &str) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    for _ in 0..=MAX_PARTS {
        if rest.starts_with(b"--") {
            return Some(parts);
        }
        let part = after_padding(rest).strip_prefix(b"\r\n")?;
        let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
        let head = &part[..part.len().min(16 << 10)];
        let httparse::Status::Complete((length, headers)) =
            httparse::parse_headers(head, &mut headers).ok()?
        else {
            return None;
        };
        let content;
        (content, rest) = split_at_delimiter(&part[length..], delimiter)?;

        let disposition = headers
            .iter()
            .find(|header| header.name.eq_ignore_ascii_case("content-disposition"));
        let disposition = String::from_utf8_lossy(disposition.map_or(b"", |header| header.value));
        // This is how a browser sends a file that was not chosen.
        if content.is_empty() && parameter(&disposition, "filename") == Some("") {
            continue;
        }
        let name = parameter(&disposition, "name").unwrap_or_default();
        parts.push(Part {
            name: name.to_owned(),
            content: body.slice_ref(content),
        });
    }
    None
}

/// What comes before the first delimiter, and what comes after it.
fn split_at_delimiter<'a>(text: &'a [u8], delimiter: &str) -> Option<(&'a [u8], &'a [u8])> {
    let mut candidates = memmem::find_iter(text, delimiter)
        .map(|start| (&text[..start], &text[start + delimiter.len()..]));
    candidates.find(|(_, after)| ends_delimiter(after))
}

/// Content may have a line that only starts like a delimiter.
fn ends_delimiter(after: &[u8]) -> bool {
    after.starts_with(b"--") || after_padding(after).starts_with(b"\r\n")
}

fn after_padding(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = text {
        text = rest;
    }
    text
}

/// The value of a header's parameter, as in `form-data; name="input"`, without its quotes.
fn parameter<'a>(header: &'a str, wanted: &str) -> Option<&'a str> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    let parameters = header.split(|c| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        c == ';' && !is_quoted
    });
    let mut pairs = parameters.filter_map(|parameter| parameter.split_once('='));
    let (_, value) = pairs.find(|(name, _)| name.trim().eq_ignore_ascii_case(wanted))?;
    Some(value.trim().trim_matches('"'))
}
