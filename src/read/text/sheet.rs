//! A spreadsheet's rows, turned into plain ones where their meaning is certain.
//!
//! An ambiguous row is left unchanged, so that the token reader refuses it.

use std::ops::Range;

use super::token::integer;
use crate::read::document::first_line;

/// What separates the cells, if the text starts as a spreadsheet's rows do.
pub(super) fn separator(text: &str) -> Option<u8> {
    let (header, rest) = first_line(text);
    let (second, _) = first_line(rest);
    let has = |mark: u8| header.as_bytes().contains(&mark) || second.as_bytes().contains(&mark);
    if !has(b',') && !has(b';') && !has(b'"') {
        return None;
    }
    let mut fitting = Vec::from(*b",;\t ");
    fitting.retain(|&separator| is_header(header, separator));
    let present = fitting.iter().find(|&&separator| has(separator));
    present.or(fitting.first()).copied()
}

/// Writes spaces over the separators and quotes of each row in a range of the text.
pub(super) fn flatten(text: String, range: Range<usize>, separator: u8) -> String {
    let mut bytes = text.into_bytes();
    for (index, row) in bytes[range]
        .split_mut(|byte| matches!(byte, b'\n' | b'\r'))
        .enumerate()
    {
        let is_plain_row = |row| is_row(row, separator, 2);
        if index > 0 && !std::str::from_utf8(row).is_ok_and(is_plain_row) {
            continue;
        }
        for byte in row {
            if *byte == separator || *byte == b'"' {
                *byte = b' ';
            }
        }
    }
    String::from_utf8(bytes).expect("only ASCII was replaced")
}

/// The cells that are not empty, without their quotes.
fn cells(row: &str, separator: u8) -> impl Iterator<Item = &str> {
    let unquoted = row.split(char::from(separator)).map(|cell| {
        let cell = cell.trim();
        let inside = cell
            .strip_prefix('"')
            .and_then(|open| open.strip_suffix('"'));
        inside.map_or(cell, str::trim)
    });
    unquoted.filter(|cell| !cell.is_empty())
}

/// Whether the row has `width` cells of one value each, or a single cell.
fn is_row(row: &str, separator: u8, width: usize) -> bool {
    let mut count = 0;
    let mut has_several_in_one = false;
    for cell in cells(row, separator) {
        if cell.contains('"') {
            return false;
        }
        count += 1;
        has_several_in_one |= cell.contains(char::is_whitespace);
    }
    count <= 1 || (count == width && !has_several_in_one)
}

fn is_header(row: &str, separator: u8) -> bool {
    let values = cells(row, separator).flat_map(str::split_whitespace);
    let numbers: Option<Vec<i64>> = values.take(5).map(integer).collect();
    numbers.is_some_and(|numbers| numbers.len() == 4) && is_row(row, separator, 4)
}
