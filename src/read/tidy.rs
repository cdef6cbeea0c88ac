//! Decodes a file and removes what an editor does not show. Line numbers stay the same.

use std::borrow::Cow;

use super::encoding::{self, is_invisible};
use super::text::title;
use crate::message::Fault;

/// DOS marks the end of a file with this.
const CTRL_Z: char = '\x1a';

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    let mut text = match encoding::unmarked_utf16(bytes) {
        Some(order) => Cow::Owned(encoding::utf16(bytes, order)?),
        None => decode_with_any_title(bytes)?,
    };
    let is_blank = |c: char| c.is_whitespace() || is_invisible(c);
    if text.trim_end_matches(is_blank).ends_with(CTRL_Z) {
        let kept = text.trim_end_matches(|c| c == CTRL_Z || is_blank(c)).len();
        text.to_mut().truncate(kept);
    }
    Ok(text)
}

/// Takes out the invisible characters, and says whether there were any.
pub(super) fn drop_invisible(text: &mut Cow<str>) -> bool {
    let has_any = !text.is_ascii() && text.contains(is_invisible);
    if has_any {
        text.to_mut().retain(|c| !is_invisible(c));
    }
    has_any
}

/// A title is never read, so it may be in a legacy code page, whichever that is.
fn decode_with_any_title(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    match encoding::decode(bytes) {
        Err(stray_byte) if stray_byte.line.is_some() => {}
        decoded => return decoded,
    }
    let mut masked = bytes.to_vec();
    for byte in &mut masked[..title::length(bytes)] {
        if !byte.is_ascii() {
            *byte = b'?';
        }
    }
    encoding::decode(&masked)?;
    Ok(Cow::Owned(
        String::from_utf8(masked).expect("it has just been decoded"),
    ))
}
