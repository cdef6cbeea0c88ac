//! A route in the statement's notation, in a file or still inside a JSON string.

use crate::problem::Step;
use crate::read::canonical_integer;
use crate::read::fast::cursor::Cursor;
use crate::read::written_route::WrittenRoute;

/// It takes only ASCII, so the bytes need no decoding first.
pub(in crate::read) fn text_route(bytes: &[u8]) -> Option<WrittenRoute> {
    let line_end = |cursor: &mut Cursor| cursor.eat(b"\n") || cursor.eat(b"\r\n");
    let (route, cursor) = lines(Cursor { rest: bytes }, line_end)?;
    cursor.rest.trim_ascii_start().is_empty().then_some(route)
}

/// The route in a JSON string, and the text after that.
pub(super) fn quoted_route(text: &str) -> Option<(WrittenRoute, &str)> {
    let line_end = |cursor: &mut Cursor| cursor.eat(br"\n") || cursor.eat(br"\r\n");
    let (route, mut cursor) = lines(Cursor::new(text.strip_prefix('"')?), line_end)?;
    cursor.expect(b"\"")?;
    Some((route, cursor.rest_of(text)))
}

/// An optional line with the cost, and then one or more steps.
#[inline(never)]
fn lines(
    mut done: Cursor<'_>,
    line_end: impl Fn(&mut Cursor) -> bool,
) -> Option<(WrittenRoute, Cursor<'_>)> {
    let mut cost = None;
    let digits = done
        .rest
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    let first = std::str::from_utf8(&done.rest[..digits]).ok()?;
    let mut cursor = Cursor {
        rest: &done.rest[digits..],
    };
    if let Some(number) = canonical_integer(first)
        && line_end(&mut cursor)
    {
        cost = Some(number);
        done = cursor;
    }

    let mut steps = Vec::new();
    let mut at = 0;
    cursor = done;
    while let Some(step) = step(&mut cursor, &mut at) {
        steps.push(step);
        let has_ended = line_end(&mut cursor);
        done = cursor;
        if !has_ended {
            break;
        }
    }
    if steps.is_empty() {
        return None;
    }
    Some((WrittenRoute { cost, steps }, done))
}

/// A line like `2. Remover un cartel A`. `at` follows the truck.
#[inline(always)]
fn step(cursor: &mut Cursor, at: &mut u32) -> Option<Step> {
    if cursor.rest.first()?.is_ascii_digit() {
        cursor.number()?;
        cursor.expect(b". ")?;
    }
    if cursor.eat(b"Desplazarse de ") {
        let from = cursor.number()?;
        cursor.expect(b" a ")?;
        *at = cursor.number()?;
        Some(Step::Move { from, to: *at })
    } else if cursor.eat(b"Remover un cartel ") {
        let sign = cursor.sign()?;
        Some(Step::Remove { sign, at: *at })
    } else {
        cursor.expect(b"Colocar un cartel ")?;
        let sign = cursor.sign()?;
        Some(Step::Install { sign, at: *at })
    }
}
