//! The route as a diagram: the road runs across, and the truck's progress runs down.
//!
//! Only numbers, the letters A to Z and fixed words go into it, so nothing needs escaping.

mod axis;
mod canvas;
mod lanes;
mod trace;
mod words;

use axis::Axis;
use canvas::{Anchor, Canvas, Ink, Mark};
use trace::Trace;
pub(crate) use words::Language;

use crate::problem::{Detour, Instance, Item, Solution};

/// A summary draws this many detours: those that span the most of its axis.
const SUMMARY_DETOURS: usize = 8;

const MARGIN: f32 = 24.0;
/// The height of the road, under the heading and the positions.
const ROAD_Y: f32 = 210.0;

pub(crate) fn diagram(instance: &Instance, solution: &Solution, language: Language) -> String {
    let (axis, detours) = (Axis::new(instance), instance.detours());
    let drawn = if axis.is_summary {
        widest(&detours, &axis)
    } else {
        detours.clone()
    };
    let trace = if axis.is_summary {
        Trace::of_detours(&drawn, &axis)
    } else {
        Trace::of_route(solution.route(), &detours, &axis)
    };

    let mut canvas = Canvas::default();
    let title = language.title(instance, solution);
    let reason = language.reason(&detours);
    let scale = language.scale(axis.is_summary.then_some((instance.signs(), drawn.len())));
    canvas.heading((MARGIN, 34.0), &title);
    canvas.text((MARGIN, 57.0), Anchor::Start, Ink::Text, &reason);
    canvas.text(
        (MARGIN, 76.0),
        Anchor::Start,
        Ink::Text,
        &language.spares(instance.types()),
    );
    canvas.text((MARGIN, 95.0), Anchor::Start, Ink::Faint, &scale);
    legend(&mut canvas, language, axis.is_summary);

    let bottom = trace.bottom() + 22.0;
    for detour in &drawn {
        let (left, right) = (axis.x(detour.from), axis.x(detour.to));
        canvas.shade((left, ROAD_Y), ((right - left).max(2.0), bottom - ROAD_Y));
    }
    axis.draw(&mut canvas, language, bottom);
    canvas.text(
        (MARGIN, ROAD_Y + 44.0),
        Anchor::Start,
        Ink::Faint,
        language.pick("time ↓", "tiempo ↓"),
    );
    if !axis.is_summary {
        for pair in instance
            .road()
            .windows(2)
            .filter(|pair| pair[0].settles(pair[1]))
        {
            canvas.mark(
                (axis.x(pair[0].position()), ROAD_Y),
                Mark::LeftAlone,
                pair[0].sign(),
            );
        }
    }
    trace.draw(&mut canvas, language);
    for detour in &drawn {
        trace.label(
            &mut canvas,
            detour,
            &language.detour(&signs(detour.short), detour.to - detour.from),
        );
    }
    let bottom = lanes::draw(&mut canvas, instance, &axis, language, bottom + 12.0);
    canvas.finish(
        (axis.width, bottom + MARGIN),
        &title,
        &format!("{reason} {scale}"),
    )
}

/// The detours that a summary draws, from left to right.
fn widest(detours: &[Detour], axis: &Axis) -> Vec<Detour> {
    let mut spans: Vec<_> = detours
        .iter()
        .map(|detour| (axis.x(detour.to) - axis.x(detour.from), detour))
        .collect();
    spans.sort_by(|a, b| b.0.total_cmp(&a.0));
    spans.truncate(SUMMARY_DETOURS);
    spans.sort_by_key(|(_, detour)| detour.from);
    spans.into_iter().map(|(_, &detour)| detour).collect()
}

/// The types in a mask of [`Item::kind`] bits.
fn signs(mask: u32) -> Vec<char> {
    ('A'..='Z')
        .filter(|&sign| mask >> Item::kind_of(sign) & 1 == 1)
        .collect()
}

fn legend(canvas: &mut Canvas, language: Language, is_summary: bool) {
    let (mut x, y) = (MARGIN + 10.0, 124.0);
    let mut entry = |english, spanish, symbol: &dyn Fn(&mut Canvas, f32)| {
        let label = language.pick(english, spanish);
        symbol(canvas, x);
        canvas.text((x + 20.0, y + 4.0), Anchor::Start, Ink::Text, label);
        x += 50.0 + 6.2 * label.chars().count() as f32;
    };
    if !is_summary {
        entry("remove", "remover", &|canvas, x| {
            canvas.mark((x, y), Mark::Remove, 'A')
        });
        entry("install", "colocar", &|canvas, x| {
            canvas.mark((x, y), Mark::Install, 'A')
        });
        entry(
            "wanted, none on board",
            "se pide y no lo lleva",
            &|canvas, x| canvas.mark((x, y), Mark::Lacking, 'A'),
        );
        entry("already in place", "ya en su lugar", &|canvas, x| {
            canvas.mark((x, y), Mark::LeftAlone, 'A')
        });
    }
    entry("onward", "avanza", &|canvas, x| {
        canvas.leg((x - 14.0, y), (x + 14.0, y), false)
    });
    entry("back", "retrocede", &|canvas, x| {
        canvas.leg((x + 14.0, y), (x - 14.0, y), true)
    });
    entry("driven 3 times", "recorrido 3 veces", &|canvas, x| {
        canvas.shade((x - 12.0, y - 9.0), (24.0, 18.0))
    });
}
