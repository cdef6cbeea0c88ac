//! From bytes to the text inside: byte-order marks, Markdown fences and line numbers.

use std::borrow::Cow;

use super::Fault;

/// Latin text halves when decoded, but other text grows. This bounds the copy.
const MAX_UTF16: usize = 32 << 20;

/// Decodes UTF-8, or UTF-16 that has a byte-order mark. Nothing is guessed or replaced.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(refusal("the text is UTF-32")),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        [1..=127, 0, 1..=127, 0, ..] | [0, 1..=127, 0, 1..=127, ..] => Err(refusal(
            "the text looks like UTF-16 with no byte-order mark",
        )),
        [0x1f, 0x8b, ..] => Err(refusal("this is a gzip file, not text: decompress it")),
        [b'P', b'K', 3, 4, ..] => Err(refusal("this is a zip file or a spreadsheet, not text")),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Ok(Cow::Borrowed(text.trim_start_matches('\u{feff}'))),
            Err(error) => {
                let (good, bad) = bytes.split_at(error.valid_up_to());
                Err(refusal(&format!("byte \\x{:02x} is not UTF-8", bad[0]))
                    .on_line(line_after(good)))
            }
        },
    }
}

fn refusal(cause: &str) -> Fault {
    Fault::unreadable(
        "invalid_encoding",
        format!("{cause}; expected plain text, saved as UTF-8"),
    )
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Fault> {
    let (units, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(units.len());
    for c in char::decode_utf16(
        units
            .iter()
            .map(|&pair| unit(pair))
            .skip_while(|&unit| unit == 0xfeff),
    ) {
        match c {
            _ if text.len() >= MAX_UTF16 => {
                return Err(refusal("the UTF-16 text is over 32 MiB once decoded"));
            }
            Ok(c) if odd.is_empty() => text.push(c),
            _ => return Err(refusal("the UTF-16 text is damaged")),
        }
    }
    Ok(text)
}

/// The number of the line that follows `before`. Lines end with LF, CRLF or CR.
fn line_after(before: &[u8]) -> usize {
    let ends = before
        .iter()
        .filter(|&&byte| matches!(byte, b'\n' | b'\r'))
        .count();
    1 + ends - before.windows(2).filter(|pair| pair == b"\r\n").count()
}

/// Decoded text, and the part of it that is to be read.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub whole: &'a str,
    /// `whole` without the blank space or Markdown fence around it.
    pub body: &'a str,
}

impl<'a> Source<'a> {
    pub fn new(whole: &'a str) -> Self {
        let trimmed = whole.trim();
        let unfenced = ["```", "~~~"].into_iter().find_map(|fence| {
            let inside = trimmed
                .strip_prefix(fence)?
                .strip_suffix(fence)?
                .trim_matches(['`', '~']);
            let named = inside.trim_start_matches([' ', '\t']);
            if !named.starts_with(|c: char| c.is_ascii_alphabetic()) {
                return Some(inside);
            }
            Some(named.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+-#".contains(c)))
        });
        Self {
            whole,
            body: unfenced.map_or(trimmed, str::trim),
        }
    }

    pub fn is_json(self) -> bool {
        self.body.starts_with(['{', '['])
    }

    /// The line on which `part`, a slice of this source, starts.
    pub fn line_of(self, part: &[u8]) -> usize {
        line_after(&self.whole.as_bytes()[..part.as_ptr().addr() - self.whole.as_ptr().addr()])
    }
}
