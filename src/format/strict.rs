//! Grader text as a contest validator reads it: one canonical layout, and every fault listed.

use super::token::{self, Expected, HEADER, integer, is_canonical, letter};
use super::{Fault, Faults, excerpt};
use crate::problem::{Draft, Instance, MAX_FAULTS, Place, Violation, check_sizes};

/// `marked` says that a byte-order mark was taken off the file to give `bytes`.
pub(super) fn read(bytes: &[u8], marked: bool) -> Result<Instance, Faults> {
    if bytes.is_empty() {
        return Err(vec![token::empty().on_line(1)]);
    }
    let mut reader = Reader {
        line: 1,
        ..Reader::default()
    };
    if marked {
        reader.fault("not_ascii", "a byte-order mark: a test file is plain ASCII");
    }
    for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
        if reader.faults.len() > MAX_FAULTS {
            break;
        }
        reader.line = number;
        reader.check_layout(line);
        // An undecodable line has its fault already; a stand-in lets it keep its place among the rows.
        let text = std::str::from_utf8(line).unwrap_or("?").trim();
        if !text.is_empty() {
            reader.read_row(text);
        }
    }
    reader.finish()
}

#[derive(Default)]
struct Reader {
    line: usize,
    faults: Faults,
    /// The lines with anything on them so far.
    rows: usize,
    /// T, N, and the number of rows up to and including the header.
    header: Option<(usize, usize, usize)>,
    draft: Draft,
    /// The line of the header, and of each type and item in the draft.
    lines: Vec<usize>,
}

impl Reader {
    fn note(&mut self, fault: Fault) {
        self.faults.push(fault.on_line(self.line));
    }

    fn fault(&mut self, code: &'static str, detail: impl Into<String>) {
        self.note(Fault::unreadable(code, detail));
    }

    fn check_layout(&mut self, line: &[u8]) {
        let ended = line.strip_suffix(b"\n");
        let line = ended.unwrap_or(line);
        if line.contains(&b'\r') {
            self.fault("line_ending", "a carriage return: lines end with LF alone");
        }
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        if let Some(byte) = line
            .iter()
            .find(|byte| !matches!(byte, b' '..=b'~' | b'\t' | b'\r'))
        {
            self.fault(
                "not_ascii",
                format!("byte \\x{byte:02x} is not printable ASCII"),
            );
        }
        let doubled = line.windows(2).any(|pair| pair == b"  ");
        if line.trim_ascii().is_empty() {
            self.fault("blank_line", "a blank line");
        } else if doubled || line.contains(&b'\t') || line.starts_with(b" ") || line.ends_with(b" ")
        {
            self.fault(
                "spacing",
                "values are separated by one space, with none before or after them",
            );
        }
        if ended.is_none() {
            self.fault("final_newline", "the last line must end with LF");
        }
    }

    fn read_row(&mut self, text: &str) {
        self.rows += 1;
        let Some((types, signs, header_row)) = self.header else {
            return self.read_header(text);
        };
        let row = self.rows - header_row;
        if row > types + 2 * signs {
            return self.note(token::trailing(text, signs));
        }
        let Some([first, second]) = self.split(text) else {
            return;
        };
        if row <= types {
            let Some(sign) = self.letter(Expected::Type, first) else {
                return;
            };
            let Some(spares) = self.integer(Expected::Spares, second) else {
                return;
            };
            self.draft.types.push((sign, spares));
        } else {
            let Some(position) = self.integer(Expected::Position, first) else {
                return;
            };
            let Some(letter) = self.letter(Expected::Letter, second) else {
                return;
            };
            self.draft.push(position, letter);
        }
        self.lines.push(self.line);
    }

    /// After a first row that is no header, such as a title, later rows are tried without complaint.
    fn read_header(&mut self, text: &str) {
        if !self.lines.is_empty() || (self.rows > 1 && text.split_whitespace().take(5).count() != 4)
        {
            return;
        }
        let Some(tokens) = self.split::<4>(text) else {
            return;
        };
        let values = std::array::from_fn(|index| self.integer(HEADER[index], tokens[index]));
        let [Some(k), Some(c), Some(t), Some(n)] = values else {
            return;
        };
        self.lines.push(self.line);
        self.draft = Draft::new(k, c, n);
        let violations: Vec<_> = check_sizes(t, n)
            .map(|violation| locate(&self.lines, 0, &violation))
            .collect();
        if violations.is_empty() {
            self.header = Some((t as usize, n as usize, self.rows));
        }
        self.faults.extend(violations);
    }

    fn split<'a, const N: usize>(&mut self, text: &'a str) -> Option<[&'a str; N]> {
        let mut words = text.split_whitespace();
        let tokens = [(); N].map(|()| words.next().unwrap_or_default());
        if tokens.contains(&"") || words.next().is_some() {
            let values = if N == 4 {
                "the four numbers K C T N"
            } else {
                "two values"
            };
            let mut detail = format!("expected a line with {values}, found {}", excerpt(text));
            if self.rows == 1 && text.len() > 16 && N == 4 {
                detail += "; if curl sent this, use --data-binary, as -d drops the line ends";
            }
            self.fault("line_shape", detail);
            return None;
        }
        Some(tokens)
    }

    fn integer(&mut self, expected: Expected, token: &str) -> Option<i64> {
        let value = integer(token);
        if value.is_none() {
            self.note(expected.refuse(token, false));
        } else if !is_canonical(token) {
            self.fault(
                "not_canonical",
                format!("{} has a needless sign or leading zero", excerpt(token)),
            );
        }
        value
    }

    fn letter(&mut self, expected: Expected, token: &str) -> Option<char> {
        letter(token).or_else(|| {
            self.note(expected.refuse(token, false));
            None
        })
    }

    fn finish(mut self) -> Result<Instance, Faults> {
        if let Some((types, signs, header_row)) = self.header {
            let items = (self.rows - header_row).saturating_sub(types);
            if items < 2 * signs && self.faults.len() <= MAX_FAULTS {
                self.note(token::too_few_items(signs, items));
            }
            let (types_read, items_read) = (self.draft.types.len(), self.draft.items.len());
            // What is missing has been reported, and must not be blamed again as an imbalance.
            let follows = |violation: &Violation| match violation.code() {
                "unbalanced" => items_read < 2 * signs,
                "undeclared_type" => types_read < types,
                _ => false,
            };
            match self.draft.finish() {
                Ok(instance) if self.faults.is_empty() => return Ok(instance),
                result => {
                    let violations = result.err().unwrap_or_default();
                    let own = violations.iter().filter(|violation| !follows(violation));
                    self.faults
                        .extend(own.map(|violation| locate(&self.lines, types_read, violation)));
                }
            }
        }
        self.faults
            .sort_by_key(|fault| fault.line.unwrap_or(usize::MAX));
        Err(self.faults)
    }
}

fn locate(lines: &[usize], types: usize, violation: &Violation) -> Fault {
    // The header has four tokens, and every other row two.
    Fault::in_text(violation, |place: Place| {
        lines
            .get(place.token(types)?.saturating_sub(2) / 2)
            .copied()
    })
}
