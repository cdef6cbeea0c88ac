//! The lines of grader text, and of a route.

use super::cursor::Cursor;
use crate::problem::{Item, ROAD, Step};

/// Reads items like `57606 A` until there are `total`, and returns the rest of the text.
#[inline(never)]
pub(in crate::read) fn items<'a>(text: &'a str, items: &mut Vec<Item>, total: usize) -> &'a str {
    let mut done = Cursor::new(text);
    let mut read = std::mem::take(items);
    while read.len() < total {
        let mut cursor = done;
        let Some(item) = item(&mut cursor) else { break };
        read.push(item);
        done = cursor;
    }
    *items = read;
    done.rest_of(text)
}

#[inline(always)]
fn item(cursor: &mut Cursor) -> Option<Item> {
    let position = cursor
        .number()
        .filter(|position| (1..ROAD).contains(position))?;
    cursor.space()?;
    cursor.skip_spaces();
    let letter = cursor.byte(u8::is_ascii_alphabetic)?;
    cursor.space()?;
    cursor.skip_spaces();
    Some(Item::new(position, letter))
}

/// Reads lines like `2. Remover un cartel A`, following the truck in `at`, and returns the rest.
#[inline(never)]
pub(in crate::read) fn text_steps<'a>(
    text: &'a str,
    at: &mut u32,
    steps: &mut Vec<Step>,
) -> &'a str {
    let mut done = Cursor::new(text);
    loop {
        let mut cursor = done;
        let Some(step) = step(&mut cursor, *at) else {
            return done.rest_of(text);
        };
        if let Step::Move { to, .. } = step {
            *at = to;
        }
        steps.push(step);
        done = cursor;
    }
}

#[inline(always)]
fn step(cursor: &mut Cursor, at: u32) -> Option<Step> {
    if cursor.rest.first()?.is_ascii_digit() {
        cursor.number()?;
        cursor.expect(b". ")?;
    }
    let step = if cursor.eat(b"Desplazarse de ") {
        let from = cursor.number()?;
        cursor.expect(b" a ")?;
        let to = cursor.number()?;
        Step::Move { from, to }
    } else if cursor.eat(b"Remover un cartel ") {
        let sign = cursor.byte(u8::is_ascii_uppercase)?.into();
        Step::Remove { sign, at }
    } else {
        cursor.expect(b"Colocar un cartel ")?;
        let sign = cursor.byte(u8::is_ascii_uppercase)?.into();
        Step::Install { sign, at }
    };
    cursor.byte(|byte| matches!(byte, b'\n' | b'\r'))?;
    cursor.skip_spaces();
    Some(step)
}
