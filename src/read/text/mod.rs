//! The grader's text, read as tokens in any layout.

mod advice;
mod sheet;
#[cfg(feature = "service")]
pub(super) mod strict;
pub(super) mod title;
pub(super) mod token;

use std::borrow::Cow;

use advice::UnexpectedToken;
use title::Line;
use token::{HEADER, integer, letter};

use super::document::first_line;
use super::{Document, ReadMode, fast};
use crate::message::{ConstraintFault, Earlier, Expected, Fault, TextFault};
use crate::problem::{Draft, Header, Instance, Place, Violation};

pub(super) fn read(text: Cow<str>, mode: ReadMode) -> Result<Instance, Fault> {
    let mut document = Document::new(&text);
    // A title may stand above a fence, and another inside it.
    for _ in 0..2 {
        document = Document::part(&text, title::skip(document.body));
    }
    let Some(separator) = sheet::separator(document.body) else {
        return read_tokens(document, mode);
    };
    let rows = document.range();
    let flat = sheet::flatten(text.into_owned(), rows.clone(), separator);
    read_tokens(Document::part(&flat, &flat[rows]), mode)
}

fn read_tokens(document: Document, mode: ReadMode) -> Result<Instance, Fault> {
    let mut tokens = TokenReader {
        document,
        rest: document.body,
    };
    let header = tokens.header()?;
    // Lines are counted only on the way to an error.
    let line_of = |place: Place| {
        let index = place.token(header.types.clamp(0, 26) as usize)?;
        let token = document.body.split_whitespace().nth(index)?;
        Some(document.line_of(token.as_bytes()))
    };
    if let Some(violation) = header.check_sizes().first() {
        return Err(locate(violation, line_of));
    }

    let mut draft = Draft::new(header);
    for _ in 0..header.types {
        let sign = tokens.take(Expected::Type, letter)?;
        let spares = tokens.take(Expected::Spares, integer)?;
        draft.types.push((sign, spares));
    }
    tokens.items(&mut draft, mode)?;
    draft
        .finish()
        .map_err(|violations| locate(&violations[0], line_of))
}

/// A violation as a fault on the line where its place is.
fn locate(violation: &Violation, line_of: impl Fn(Place) -> Option<usize>) -> Fault {
    let mut fault = Fault::new(ConstraintFault {
        kind: violation.kind.clone(),
        earlier: violation.earlier.and_then(&line_of).map(Earlier::Line),
        in_string: None,
    });
    fault.line = line_of(violation.place);
    fault
}

struct TokenReader<'a> {
    document: Document<'a>,
    /// Starts at a token, or is empty.
    rest: &'a str,
}

impl TokenReader<'_> {
    fn header(&mut self) -> Result<Header, Fault> {
        if self.rest.is_empty() {
            return Err(Fault::new(TextFault::Empty));
        }
        let (line, _) = first_line(self.rest);
        if Line::of(line) == Line::Row {
            return Err(self.fault(TextFault::NoHeader));
        }
        Ok(Header {
            operation_cost: self.take(HEADER[0], integer)?,
            metre_cost: self.take(HEADER[1], integer)?,
            types: self.take(HEADER[2], integer)?,
            signs: self.take(HEADER[3], integer)?,
        })
    }

    fn items(&mut self, draft: &mut Draft, mode: ReadMode) -> Result<(), Fault> {
        let signs = draft.header.signs as usize;
        let total = 2 * signs;
        draft.items.reserve_exact(total.min(self.rest.len()));
        while draft.items.len() < total {
            if self.rest.is_empty() {
                let found = draft.items.len();
                return Err(self.fault(TextFault::too_few_items(signs, found)));
            }
            let position = self.take(Expected::Position, integer)?;
            let letter = self.take(Expected::Letter, letter)?;
            draft.push(position, letter);
            if mode != ReadMode::Plain {
                self.rest = fast::items(self.rest, &mut draft.items, total).trim_start();
            }
        }
        if !self.rest.is_empty() {
            return Err(self.fault(token::trailing(self.rest, signs)));
        }
        Ok(())
    }

    fn take<T>(&mut self, expected: Expected, parse: fn(&str) -> Option<T>) -> Result<T, Fault> {
        if self.rest.is_empty() {
            return Err(self.fault(TextFault::EndsEarly(expected)));
        }
        let length = self
            .rest
            .find(char::is_whitespace)
            .unwrap_or(self.rest.len());
        let (token, rest) = self.rest.split_at(length);
        let Some(value) = parse(token) else {
            let is_on_only_line = !self.document.body.contains(['\n', '\r']);
            let unexpected = UnexpectedToken {
                token,
                expected,
                is_on_only_line,
            };
            return Err(self.fault(unexpected.fault()));
        };
        self.rest = rest.trim_start();
        Ok(value)
    }

    fn fault(&self, kind: TextFault) -> Fault {
        Fault::new(kind).on_line(self.document.line_of(self.rest.as_bytes()))
    }
}
