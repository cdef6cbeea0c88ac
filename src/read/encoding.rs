//! From bytes to text, where the bytes say how.

use std::borrow::Cow;

use super::document::line_after;
use crate::message::{Byte, EncodingFault, Fault, FoundEncoding};

/// Latin text halves when decoded, but other text grows. This bounds the copy.
const MAX_UTF16: usize = 32 << 20;

/// Makes a UTF-16 unit of two bytes.
type ByteOrder = fn([u8; 2]) -> u16;

/// Decodes UTF-8, or UTF-16 that has a byte-order mark. Nothing is guessed or replaced.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    let found = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => FoundEncoding::Utf32,
        [0xff, 0xfe, rest @ ..] => return utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xfe, 0xff, rest @ ..] => return utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        [0x1f, 0x8b, ..] => FoundEncoding::Gzip,
        [b'P', b'K', 3, 4, ..] => FoundEncoding::Zip,
        _ if unmarked_utf16(bytes).is_some() => FoundEncoding::Utf16WithoutMark,
        _ => return utf8(bytes).map(Cow::Borrowed),
    };
    Err(not_utf8(found))
}

fn not_utf8(found: FoundEncoding) -> Fault {
    Fault::new(EncodingFault::NotUtf8(found))
}

/// The byte order of text that starts with two Latin characters in UTF-16.
pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<ByteOrder> {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(u16::from_le_bytes),
        [0, 1..=255, 0, 1..=255, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn utf8(bytes: &[u8]) -> Result<&str, Fault> {
    match simdutf8::compat::from_utf8(bytes) {
        Ok(text) => Ok(text.trim_start_matches('\u{feff}')),
        Err(error) => {
            let (good, bad) = bytes.split_at(error.valid_up_to());
            Err(not_utf8(FoundEncoding::Byte(Byte(bad[0]))).on_line(line_after(good)))
        }
    }
}

pub(super) fn utf16(bytes: &[u8], order: ByteOrder) -> Result<String, Fault> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(not_utf8(FoundEncoding::Utf16Damaged));
    };
    let units = pairs.iter().copied().map(order);
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(units.skip_while(|&unit| unit == 0xfeff)) {
        if text.len() >= MAX_UTF16 {
            let mebibytes = MAX_UTF16 >> 20;
            return Err(not_utf8(FoundEncoding::Utf16TooLong { mebibytes }));
        }
        text.push(decoded.map_err(|_| not_utf8(FoundEncoding::Utf16Damaged))?);
    }
    Ok(text)
}

/// The format characters that come with text copied from a page, a PDF or a chat.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c,
        '\u{ad}' | '\u{61c}' | '\u{180e}' | '\u{feff}'
        | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}'
    )
}
