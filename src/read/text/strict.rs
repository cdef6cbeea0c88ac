//! Grader text as a contest validator reads it: one canonical layout, and every fault listed.

use super::advice::UnexpectedToken;
use super::token::{self, HEADER, canonical_integer, integer, letter};
use crate::message::{
    Byte, Excerpt, Expected, Fault, FaultKind, Faults, TextFault, ValidationFault,
};
use crate::problem::{Draft, Header, Instance, MAX_FAULTS, Place, Violation, ViolationKind};

/// `decoded` differs from `file` only if that has a byte-order mark.
pub(in crate::read) fn read(file: &[u8], decoded: &[u8]) -> Result<Instance, Faults> {
    if decoded.is_empty() {
        return Err(vec![Fault::new(TextFault::Empty).on_line(1)]);
    }
    let mut reader = Reader {
        line: 1,
        ..Reader::default()
    };
    if decoded != file {
        reader.note(ValidationFault::ByteOrderMark);
    }
    for (number, line) in (1..).zip(decoded.split_inclusive(|&byte| byte == b'\n')) {
        if reader.faults.len() > MAX_FAULTS {
            break;
        }
        reader.line = number;
        reader.check_layout(line);
        // A line that is not UTF-8 has been reported. A placeholder keeps the count of rows right.
        let text = std::str::from_utf8(line).unwrap_or("?").trim();
        if !text.is_empty() {
            reader.read_row(text);
        }
    }
    reader.finish()
}

/// The sizes from a valid header.
#[derive(Clone, Copy)]
struct Sizes {
    types: usize,
    signs: usize,
    /// The number of rows up to and including the header.
    header_row: usize,
}

#[derive(Default)]
struct Reader {
    line: usize,
    faults: Faults,
    /// The lines with anything on them so far.
    rows: usize,
    sizes: Option<Sizes>,
    draft: Draft,
    /// The line of the header, and of each type and item in the draft.
    lines: Vec<usize>,
}

impl Reader {
    fn note(&mut self, kind: impl Into<FaultKind>) {
        self.faults.push(Fault::new(kind).on_line(self.line));
    }

    fn check_layout(&mut self, line: &[u8]) {
        let ended = line.strip_suffix(b"\n");
        let line = ended.unwrap_or(line);
        if line.contains(&b'\r') {
            self.note(ValidationFault::CarriageReturn);
        }
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        let stray = line
            .iter()
            .find(|byte| !matches!(byte, b' '..=b'~' | b'\t' | b'\r'));
        if let Some(&byte) = stray {
            self.note(ValidationFault::Byte(Byte(byte)));
        }
        let is_doubled = line.windows(2).any(|pair| pair == b"  ");
        let is_padded = line.starts_with(b" ") || line.ends_with(b" ");
        if line.trim_ascii().is_empty() {
            self.note(ValidationFault::BlankLine);
        } else if is_doubled || is_padded || line.contains(&b'\t') {
            self.note(ValidationFault::Spacing);
        }
        if ended.is_none() {
            self.note(ValidationFault::NoFinalNewline);
        }
    }

    fn read_row(&mut self, text: &str) {
        self.rows += 1;
        let Some(sizes) = self.sizes else {
            return self.read_header(text);
        };
        let row = self.rows - sizes.header_row;
        if row > sizes.types + 2 * sizes.signs {
            return self.note(token::trailing(text, sizes.signs));
        }
        let Some([first, second]) = split(text) else {
            return self.note(ValidationFault::Row(Excerpt::of(text)));
        };
        let read = if row <= sizes.types {
            self.read_type(first, second)
        } else {
            self.read_item(first, second)
        };
        if read.is_some() {
            self.lines.push(self.line);
        }
    }

    fn read_type(&mut self, first: &str, second: &str) -> Option<()> {
        let sign = self.letter(Expected::Type, first)?;
        let spares = self.integer(Expected::Spares, second)?;
        self.draft.types.push((sign, spares));
        Some(())
    }

    fn read_item(&mut self, first: &str, second: &str) -> Option<()> {
        let position = self.integer(Expected::Position, first)?;
        let letter = self.letter(Expected::Letter, second)?;
        self.draft.push(position, letter);
        Some(())
    }

    fn read_header(&mut self, text: &str) {
        let has_been_read = !self.lines.is_empty();
        if has_been_read {
            return;
        }
        let Some(tokens) = split::<4>(text) else {
            // Only the first row is reported, so that a title of several lines is one fault.
            if self.rows == 1 {
                self.note(match text.len() {
                    ..=16 => ValidationFault::Header(Excerpt::of(text)),
                    _ => ValidationFault::LongHeader(Excerpt::of(text)),
                });
            }
            return;
        };
        let values = std::array::from_fn(|index| self.integer(HEADER[index], tokens[index]));
        let [
            Some(operation_cost),
            Some(metre_cost),
            Some(types),
            Some(signs),
        ] = values
        else {
            return;
        };
        let header = Header {
            operation_cost,
            metre_cost,
            types,
            signs,
        };
        self.lines.push(self.line);
        self.draft = Draft::new(header);
        let violations = header.check_sizes();
        if violations.is_empty() {
            self.sizes = Some(Sizes {
                types: types as usize,
                signs: signs as usize,
                header_row: self.rows,
            });
        }
        for violation in &violations {
            self.faults.push(locate(&self.lines, 0, violation));
        }
    }

    fn integer(&mut self, expected: Expected, token: &str) -> Option<i64> {
        let value = integer(token);
        if value.is_none() {
            self.refuse(expected, token);
        } else if canonical_integer(token).is_none() {
            self.note(ValidationFault::NotCanonical(Excerpt::of(token)));
        }
        value
    }

    fn letter(&mut self, expected: Expected, token: &str) -> Option<char> {
        let value = letter(token);
        if value.is_none() {
            self.refuse(expected, token);
        }
        value
    }

    fn refuse(&mut self, expected: Expected, token: &str) {
        let unexpected = UnexpectedToken {
            token,
            expected,
            is_on_only_line: false,
        };
        self.note(unexpected.fault());
    }

    fn finish(mut self) -> Result<Instance, Faults> {
        let Some(Sizes {
            types,
            signs,
            header_row,
        }) = self.sizes
        else {
            return Err(self.faults);
        };
        let found = (self.rows - header_row).saturating_sub(types);
        if found < 2 * signs && self.faults.len() <= MAX_FAULTS {
            self.note(TextFault::too_few_items(signs, found));
        }
        let types_read = self.draft.types.len();
        let items_read = self.draft.items.len();
        let violations = match self.draft.finish() {
            Ok(instance) if self.faults.is_empty() => return Ok(instance),
            Ok(_) => Vec::new(),
            Err(violations) => violations,
        };
        for violation in &violations {
            // A missing row has been reported, so its effects are not.
            let is_a_consequence = match violation.kind {
                ViolationKind::Unbalanced { .. } => items_read < 2 * signs,
                ViolationKind::UndeclaredType { .. } => types_read < types,
                _ => false,
            };
            if !is_a_consequence {
                self.faults.push(locate(&self.lines, types_read, violation));
            }
        }
        self.faults
            .sort_by_key(|fault| fault.line.unwrap_or(usize::MAX));
        Err(self.faults)
    }
}

/// The words of a row that has exactly `N`.
fn split<const N: usize>(text: &str) -> Option<[&str; N]> {
    let mut words = text.split_whitespace();
    let mut tokens = [""; N];
    for token in &mut tokens {
        *token = words.next()?;
    }
    words.next().is_none().then_some(tokens)
}

fn locate(lines: &[usize], types: usize, violation: &Violation) -> Fault {
    super::locate(violation, |place: Place| {
        // The header has four tokens, and every other row two.
        let row = place.token(types)?.saturating_sub(2) / 2;
        lines.get(row).copied()
    })
}
