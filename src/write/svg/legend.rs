//! The row that explains the diagram's symbols.

use super::MARGIN;
use super::axis::Axis;
use super::canvas::{Anchor, Canvas, Color, Heading, Mark};
use crate::message::Language;

const Y: f32 = 124.0;

enum Symbol {
    Mark(Mark),
    Onward,
    Back,
    Shade,
}

/// Each symbol with its English and Spanish labels.
const ENTRIES: [(Symbol, &str, &str); 7] = [
    (Symbol::Mark(Mark::Remove), "remove", "remover"),
    (Symbol::Mark(Mark::Install), "install", "colocar"),
    (
        Symbol::Mark(Mark::Lacking),
        "wanted, none on board",
        "se pide y no lo lleva",
    ),
    (
        Symbol::Mark(Mark::LeftAlone),
        "already in place",
        "ya en su lugar",
    ),
    (Symbol::Onward, "onward", "avanza"),
    (Symbol::Back, "back", "retrocede"),
    (Symbol::Shade, "driven 3 times", "recorrido 3 veces"),
];

pub(super) fn draw(canvas: &mut Canvas, axis: &Axis, language: Language) {
    let mut x = MARGIN + 10.0;
    for (symbol, english, spanish) in ENTRIES {
        let left = (x - 14.0, Y);
        let right = (x + 14.0, Y);
        match symbol {
            Symbol::Mark(_) if axis.is_summary => continue,
            Symbol::Mark(mark) => canvas.mark((x, Y), mark, 'A'),
            Symbol::Onward => canvas.leg(left, right, Heading::Onward),
            Symbol::Back => canvas.leg(right, left, Heading::Back),
            Symbol::Shade => canvas.shade((x - 12.0, Y - 9.0), 24.0, 18.0),
        }
        let label = language.pick(english, spanish);
        canvas.text((x + 20.0, Y + 4.0), Anchor::Start, Color::Text, label);
        // Room for the widest letters of the usual fonts, and then a gap.
        x += 52.0 + 7.0 * label.chars().count() as f32;
    }
}
