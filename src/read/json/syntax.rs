//! Text that is not JSON, and why.

use serde_json::value::RawValue;

use crate::message::{Excerpt, Fault, JsonAdvice, JsonFault};
use crate::read::Document;
use crate::read::document::first_line;

/// Checks the syntax of a whole document.
pub(in crate::read) fn parse(document: Document<'_>) -> Result<&RawValue, Fault> {
    serde_json::from_str(document.body).map_err(|error| explain(document, &error))
}

fn explain(document: Document, error: &serde_json::Error) -> Fault {
    let body = document.body.as_bytes();
    let mut lines = body.split(|&byte| byte == b'\n');
    let line = lines.nth(error.line().saturating_sub(1)).unwrap_or(body);
    let rest = &line[error.column().saturating_sub(1).min(line.len())..];
    let before = &body[..rest.as_ptr().addr() - body.as_ptr().addr()];

    let message = error.to_string();
    let parser = message.split(" at line ").next().unwrap_or_default();
    let near = String::from_utf8_lossy(&rest[..rest.len().min(100)]);
    let advice = if near.starts_with(['}', ']']) && before.trim_ascii_end().ends_with(b",") {
        Some(JsonAdvice::TrailingComma)
    } else if parser.starts_with("key must") {
        Some(JsonAdvice::UnquotedKey)
    } else {
        None
    };
    let parser = parser.to_owned();
    let kind = if error.is_eof() {
        JsonFault::EndsEarly { parser, advice }
    } else {
        let near = Excerpt::of(&near);
        JsonFault::Syntax {
            parser,
            near,
            advice,
        }
    };
    Fault::new(kind).on_line(document.line_of(rest))
}

/// Refuses two common attempts at JSON: JSON encoded twice, and a form.
pub(in crate::read) fn refuse_lookalikes(text: &str) -> Result<(), Fault> {
    let (line, rest) = first_line(text);
    if !rest.is_empty() {
        return Ok(());
    }
    if line.starts_with("\"{") {
        return Err(Fault::new(JsonFault::EncodedTwice));
    }
    let after_name = line.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
    let is_field = after_name.len() < line.len() && after_name.starts_with('=');
    if is_field && (line.contains('&') || !line.contains(' ')) {
        return Err(Fault::new(JsonFault::Form));
    }
    Ok(())
}
