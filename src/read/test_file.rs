//! A file that is to be a test, in which nothing is forgiven.

use super::json::{self, Numbers};
use super::{Document, ReadMode, decode, is_json, text};
use crate::message::Fault;
use crate::problem::Instance;

/// Reads a test file: text must have the one canonical layout. Fails with every fault, in order.
pub(crate) fn read(bytes: &[u8]) -> Result<Instance, Vec<Fault>> {
    let text = match decode(bytes) {
        Ok(text) => text,
        // A stray byte is one fault among any others.
        Err(fault) if fault.line.is_some() => return text::strict::read(bytes, bytes),
        Err(fault) => return Err(vec![fault]),
    };
    let document = Document::new(&text);
    if is_json(document) {
        return json::instance::read(document, Numbers::Bare, ReadMode::Fast);
    }
    text::strict::read(bytes, text.as_bytes()).map_err(|mut faults| {
        // The last is about the line's words, and any before it about its bytes.
        if let Some(last) = faults.last_mut() {
            last.is_shell_quoted = document.is_shell_quoted();
        }
        faults
    })
}
