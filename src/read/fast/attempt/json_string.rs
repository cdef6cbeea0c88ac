//! A JSON string of many short lines.

use crate::read::fast::digits::EACH_BYTE;

/// The contents of a string whose only escapes are of white space, and the text after it.
#[inline(never)]
pub(super) fn string(text: &str) -> Option<(Vec<u8>, &str)> {
    let inside = text.strip_prefix('"')?;
    let length = memchr::memchr(b'"', inside.as_bytes())?;
    let mut rest = &inside.as_bytes()[..length];
    if rest.iter().fold(u8::MAX, |least, &byte| least.min(byte)) < b' ' {
        return None;
    }
    let mut contents = Vec::with_capacity(length + 8);
    loop {
        // Eight bytes are copied at once, and those from the first backslash on are taken back.
        let plain = match rest.first_chunk::<8>() {
            Some(word) => {
                let plain = bytes_before_backslash(*word);
                contents.extend_from_slice(word);
                contents.truncate(contents.len() - 8 + plain);
                plain
            }
            None => {
                let plain = rest.iter().take_while(|&&byte| byte != b'\\').count();
                contents.extend_from_slice(&rest[..plain]);
                plain
            }
        };
        rest = &rest[plain..];
        let space = match rest {
            [] => return Some((contents, &inside[length + 1..])),
            [b'\\', b'n', ..] => b'\n',
            [b'\\', b'r', ..] => b'\r',
            [b'\\', b't', ..] => b'\t',
            [b'\\', ..] => return None,
            _ => continue,
        };
        contents.push(space);
        rest = &rest[2..];
    }
}

#[inline(always)]
fn bytes_before_backslash(word: [u8; 8]) -> usize {
    let zeroed = u64::from_le_bytes(word) ^ (EACH_BYTE * u64::from(b'\\'));
    // Subtracting one sets the top bit of a byte that was zero. Borrows reach only later bytes.
    let zeros = zeroed.wrapping_sub(EACH_BYTE) & !zeroed & (EACH_BYTE * 0x80);
    zeros.trailing_zeros() as usize / 8
}
