//! The parts of a multipart body, as slices of it.
//!
//! The crates for this parse a stream and so copy it, which for a long route costs more than
//! judging it.

use bytes::Bytes;
use memchr::memmem;

use super::encoding;
use crate::message::{BodyFault, Fault};

const MAX_PARTS: usize = 8;

/// Browsers and curl send two or three for a part.
const MAX_HEADERS: usize = 32;

/// The most bytes of headers in a part.
const MAX_HEAD: usize = 16 << 10;

pub(crate) struct Part {
    pub name: String,
    pub content: Bytes,
    /// It has no file name, so it is a form's text field.
    pub is_text_field: bool,
    pub is_compressed: bool,
}

/// The boundary that a `Content-Type` of multipart names.
pub(crate) fn declared_boundary(content_type: &str) -> Option<String> {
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
pub(crate) fn evident_boundary(body: &[u8]) -> Option<String> {
    let start = String::from_utf8_lossy(&body[..body.len().min(256)]);
    let (boundary, rest) = start.trim_start().strip_prefix("--")?.split_once('\n')?;
    starts_with_header(rest.as_bytes()).then(|| boundary.trim_end().to_owned())
}

/// `None` if the body has no such boundary.
pub(crate) fn split(body: &Bytes, boundary: &str) -> Option<Result<Vec<Part>, Fault>> {
    let delimiter = format!("\n--{boundary}");
    let opening = &delimiter.as_bytes()[1..];
    let rest = match body.trim_ascii_start().strip_prefix(opening) {
        Some(rest) if may_end_delimiter(rest) => rest,
        _ => split_at_delimiter(body, &delimiter, false)?.1,
    };
    Some(parts(body, rest, &delimiter))
}

/// `rest` follows a delimiter in the body.
fn parts(body: &Bytes, mut rest: &[u8], delimiter: &str) -> Result<Vec<Part>, Fault> {
    // Lines end with CRLF, or with LF alone in a body written by hand.
    let has_crlf = after_padding(rest).starts_with(b"\r");
    let mut parts = Vec::new();
    for _ in 0..=MAX_PARTS {
        if rest.starts_with(b"--") {
            return Ok(parts);
        }
        let mut part;
        (part, rest) =
            split_at_delimiter(after_padding(rest), delimiter, has_crlf).ok_or_else(damaged)?;
        if has_crlf {
            part = part.strip_suffix(b"\r").unwrap_or(part);
        }
        parts.extend(read_part(body, part)?);
    }
    Err(damaged())
}

/// `part` starts with the end of the delimiter's line. `None` is a file that was not chosen.
fn read_part(body: &Bytes, part: &[u8]) -> Result<Option<Part>, Fault> {
    let part = part.strip_prefix(b"\r").unwrap_or(part);
    let part = part.strip_prefix(b"\n").unwrap_or(part);
    // An empty part may end right after its headers, with no blank line.
    let head = [&part[..part.len().min(MAX_HEAD)], b"\r\n\r\n"].concat();
    let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
    let (length, headers) = match httparse::parse_headers(&head, &mut headers) {
        Ok(httparse::Status::Complete((length, headers))) if length <= MAX_HEAD => {
            (length, headers)
        }
        _ => return Err(damaged()),
    };
    let header = |name: &str| {
        let found = headers
            .iter()
            .find(|header| header.name.eq_ignore_ascii_case(name));
        String::from_utf8_lossy(found.map_or(b"", |header| header.value))
    };
    let content = &part[length.min(part.len())..];
    let disposition = header("content-disposition");
    let file_name = parameter(&disposition, "filename");
    if content.is_empty() && file_name == Some("") {
        return Ok(None);
    }
    encoding::check_transfer(&header("content-transfer-encoding")).map_err(Fault::new)?;
    Ok(Some(Part {
        name: parameter(&disposition, "name").unwrap_or_default().into(),
        content: body.slice_ref(content),
        is_text_field: file_name.is_none(),
        is_compressed: encoding::is_gzip(&header("content-encoding")).map_err(Fault::new)?,
    }))
}

fn damaged() -> Fault {
    Fault::new(BodyFault::Multipart {
        most_parts: MAX_PARTS,
    })
}

/// What comes before the first delimiter, and what comes after it.
///
/// Content may have a line that is nearly a delimiter, and so may a body that was written by hand.
/// Such a line is one only if a part's header follows it, or if no other delimiter does.
fn split_at_delimiter<'a>(
    text: &'a [u8],
    delimiter: &str,
    has_crlf: bool,
) -> Option<(&'a [u8], &'a [u8])> {
    let mut first_near = None;
    for start in memmem::find_iter(text, delimiter) {
        let (before, after) = (&text[..start], &text[start + delimiter.len()..]);
        if !may_end_delimiter(after) {
            continue;
        }
        let rest_of_line = after_padding(after.strip_prefix(b"--").unwrap_or(after));
        let ends_line = rest_of_line.is_empty() || next_line(rest_of_line).is_some();
        let is_exact = ends_line && (!has_crlf || before.ends_with(b"\r"));
        if is_exact || next_line(after).is_some_and(starts_with_header) {
            return Some((before, after));
        }
        first_near.get_or_insert((before, after));
    }
    first_near
}

fn may_end_delimiter(after: &[u8]) -> bool {
    after.starts_with(b"--") || next_line(after).is_some()
}

/// What follows this line, if the rest of it is blank.
fn next_line(text: &[u8]) -> Option<&[u8]> {
    let text = after_padding(text);
    text.strip_prefix(b"\r\n").or(text.strip_prefix(b"\n"))
}

fn starts_with_header(text: &[u8]) -> bool {
    text.get(..8)
        .is_some_and(|start| start.eq_ignore_ascii_case(b"content-"))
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
