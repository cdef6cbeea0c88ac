//! One step of a route in JSON.

use super::cursor::Cursor;
use crate::problem::Step;

/// A step with its action first, and then its two other keys in either order.
#[inline(always)]
pub(super) fn step(cursor: &mut Cursor) -> Option<Step> {
    cursor.expect(b"{")?;
    key(cursor, b"\"action\":")?;
    let step = if cursor.eat(b"\"move\",") {
        key(cursor, b"\"from\":")?;
        let from = cursor.number()?;
        cursor.expect(b",")?;
        key(cursor, b"\"to\":")?;
        let to = cursor.number()?;
        Step::Move { from, to }
    } else if cursor.eat(b"\"remove\",") {
        let (sign, at) = sign_and_position(cursor)?;
        Step::Remove { sign, at }
    } else {
        cursor.expect(b"\"install\",")?;
        let (sign, at) = sign_and_position(cursor)?;
        Step::Install { sign, at }
    };
    cursor.skip_spaces();
    cursor.expect(b"}")?;
    Some(step)
}

#[inline(always)]
fn sign_and_position(cursor: &mut Cursor) -> Option<(char, u32)> {
    let mut at = None;
    if key(cursor, b"\"at\":").is_some() {
        at = Some(cursor.number()?);
        cursor.expect(b",")?;
    }
    key(cursor, b"\"sign\":")?;
    cursor.expect(b"\"")?;
    let sign = cursor.byte(u8::is_ascii_uppercase)?;
    cursor.expect(b"\"")?;
    if at.is_none() {
        cursor.expect(b",")?;
        key(cursor, b"\"at\":")?;
        at = cursor.number();
    }
    Some((sign.into(), at?))
}

/// Steps over a key and the space around it. If another comes next, it steps over space alone.
#[inline(always)]
fn key<const N: usize>(cursor: &mut Cursor, key: &[u8; N]) -> Option<()> {
    cursor.skip_spaces();
    cursor.expect(key)?;
    cursor.skip_spaces();
    Some(())
}
