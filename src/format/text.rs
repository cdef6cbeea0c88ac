//! The grader's text: read as tokens in any layout, written in the canonical one.

use std::fmt;

use super::token::{self, Expected, HEADER, integer, letter};
use super::{Fault, Pace, Source, fast};
use crate::problem::{Draft, Instance, Place, Violation, check_sizes};

pub(super) fn read(source: Source, pace: Pace) -> Result<Instance, Fault> {
    if source.body.is_empty() {
        return Err(token::empty());
    }
    let mut tokens = Tokens {
        source,
        rest: source.body,
    };
    let mut header = [0; 4];
    for (value, expected) in header.iter_mut().zip(HEADER) {
        *value = tokens.take(expected, integer)?;
    }
    let [k, c, t, n] = header;
    // Lines are counted only on the way to an error.
    let locate = |violation: &Violation| {
        Fault::in_text(violation, |place: Place| {
            let token = source
                .body
                .split_whitespace()
                .nth(place.token(t.clamp(0, 26) as usize)?)?;
            Some(source.line_of(token.as_bytes()))
        })
    };
    if let Some(violation) = check_sizes(t, n).next() {
        return Err(locate(&violation));
    }

    let mut draft = Draft::new(k, c, n);
    for _ in 0..t {
        draft.types.push((
            tokens.take(Expected::Type, letter)?,
            tokens.take(Expected::Spares, integer)?,
        ));
    }
    let (signs, total) = (n as usize, 2 * n as usize);
    draft.items.reserve_exact(total.min(tokens.rest.len()));
    while draft.items.len() < total {
        if tokens.rest.is_empty() {
            return Err(token::too_few_items(signs, draft.items.len()).on_line(tokens.line()));
        }
        draft.push(
            tokens.take(Expected::Position, integer)?,
            tokens.take(Expected::Letter, letter)?,
        );
        if pace == Pace::Fast {
            tokens.rest = fast::items(tokens.rest, &mut draft.items, total).trim_start();
        }
    }
    if !tokens.rest.is_empty() {
        return Err(token::trailing(tokens.rest, signs).on_line(tokens.line()));
    }
    draft.finish().map_err(|violations| locate(&violations[0]))
}

struct Tokens<'a> {
    source: Source<'a>,
    /// Starts at a token, or is empty.
    rest: &'a str,
}

impl Tokens<'_> {
    fn line(&self) -> usize {
        self.source.line_of(self.rest.as_bytes())
    }

    fn take<T>(&mut self, expected: Expected, parse: fn(&str) -> Option<T>) -> Result<T, Fault> {
        let (token, rest) = self.rest.split_at(
            self.rest
                .find(char::is_whitespace)
                .unwrap_or(self.rest.len()),
        );
        let Some(value) = parse(token) else {
            let error = match token {
                "" => Fault::unreadable(
                    "unexpected_end",
                    format!("the input ends early: expected {}", expected.name()),
                ),
                _ => expected.refuse(token, !self.source.body.contains(['\n', '\r'])),
            };
            return Err(error.on_line(self.line()));
        };
        self.rest = rest.trim_start();
        Ok(value)
    }
}

impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{} {} {} {}",
            self.operation_cost(),
            self.metre_cost(),
            self.types().len(),
            self.signs()
        )?;
        self.types()
            .iter()
            .try_for_each(|(sign, spares)| writeln!(f, "{sign} {spares}"))?;
        self.items()
            .iter()
            .try_for_each(|item| writeln!(f, "{} {}", item.position(), item.letter()))
    }
}
