//! The steps of a route in JSON.

use crate::problem::Step;
use crate::read::fast::cursor::Cursor;

/// An array of one or more steps, and the text after it.
#[inline(never)]
pub(super) fn steps(text: &str) -> Option<(Vec<Step>, &str)> {
    let mut cursor = Cursor::new(text);
    let mut steps = Vec::new();
    cursor.expect(b"[")?;
    loop {
        token(&mut cursor, b"{")?;
        steps.push(step(&mut cursor)?);
        token(&mut cursor, b"}")?;
        if !cursor.eat(b",") {
            cursor.expect(b"]")?;
            return Some((steps, cursor.rest_of(text)));
        }
    }
}

/// The inside of a step with its action first, and then its two other keys in either order.
#[inline(always)]
fn step(cursor: &mut Cursor) -> Option<Step> {
    token(cursor, b"\"action\":")?;
    if cursor.eat(b"\"move\",") {
        token(cursor, b"\"from\":")?;
        let from = cursor.number()?;
        cursor.expect(b",")?;
        token(cursor, b"\"to\":")?;
        let to = cursor.number()?;
        Some(Step::Move { from, to })
    } else if cursor.eat(b"\"remove\",") {
        let (sign, at) = sign_and_position(cursor)?;
        Some(Step::Remove { sign, at })
    } else {
        cursor.expect(b"\"install\",")?;
        let (sign, at) = sign_and_position(cursor)?;
        Some(Step::Install { sign, at })
    }
}

#[inline(always)]
fn sign_and_position(cursor: &mut Cursor) -> Option<(char, u32)> {
    let mut at = None;
    if token(cursor, b"\"at\":").is_some() {
        at = Some(cursor.number()?);
        cursor.expect(b",")?;
    }
    token(cursor, b"\"sign\":")?;
    cursor.expect(b"\"")?;
    let sign = cursor.sign()?;
    cursor.expect(b"\"")?;
    if at.is_none() {
        cursor.expect(b",")?;
        token(cursor, b"\"at\":")?;
        at = cursor.number();
    }
    Some((sign, at?))
}

/// Skips a token and the space around it. If the token is not next, it skips only the space.
#[inline(always)]
fn token<const N: usize>(cursor: &mut Cursor, token: &[u8; N]) -> Option<()> {
    cursor.skip_spaces();
    cursor.expect(token)?;
    cursor.skip_spaces();
    Some(())
}
