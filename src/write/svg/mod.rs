//! The route as a diagram: the road runs across, and the truck's progress runs down.
//!
//! Only numbers, the letters A to Z and fixed words go into it, so nothing needs escaping.

mod axis;
mod canvas;
mod lanes;
mod legend;
mod trace;
mod words;

use axis::Axis;
use canvas::{Anchor, Canvas, Color, Mark};
use trace::Trace;

use crate::message::Language;
use crate::problem::{Detour, Instance, Item, Solution};

/// A summary draws this many detours: those that span the most of its axis.
const SUMMARY_DETOURS: usize = 8;

const MARGIN: f32 = 24.0;
/// The height of the road, under the heading and the positions.
const ROAD_Y: f32 = 210.0;

pub(super) fn diagram(instance: &Instance, solution: &Solution, language: Language) -> String {
    let axis = Axis::new(instance);
    let mut detours = instance.detours();
    let title = words::title(language, instance, solution);
    let reason = words::reason(language, &detours);
    let scale;
    let trace;
    if axis.is_summary {
        keep_widest(&mut detours, &axis);
        scale = words::scale_of_summary(language, instance.signs(), detours.len());
        trace = Trace::of_detours(&detours, &axis);
    } else {
        scale = words::scale(language);
        trace = Trace::of_route(solution.route(), &detours, &axis);
    }

    let mut canvas = Canvas::default();
    let spares = words::spares(language, instance.types());
    canvas.heading((MARGIN, 34.0), &title);
    canvas.text((MARGIN, 57.0), Anchor::Start, Color::Text, &reason);
    canvas.text((MARGIN, 76.0), Anchor::Start, Color::Text, &spares);
    canvas.text((MARGIN, 95.0), Anchor::Start, Color::Faint, &scale);
    legend::draw(&mut canvas, &axis, language);

    let bottom = trace.bottom() + 22.0;
    for detour in &detours {
        let left = axis.x(detour.from);
        let width = (axis.x(detour.to) - left).max(2.0);
        canvas.shade((left, ROAD_Y), width, bottom - ROAD_Y);
    }
    axis.draw(&mut canvas, language, bottom);
    let time = language.pick("time ↓", "tiempo ↓");
    canvas.text((MARGIN, ROAD_Y + 44.0), Anchor::Start, Color::Faint, time);
    for pair in instance.road().windows(2) {
        if !axis.is_summary && pair[0].settles(pair[1]) {
            let x = axis.x(pair[0].position());
            canvas.mark((x, ROAD_Y), Mark::LeftAlone, pair[0].sign());
        }
    }
    trace.draw(&mut canvas, language);
    for detour in &detours {
        trace.label(&mut canvas, detour, &words::detour(language, detour));
    }
    let bottom = lanes::draw(&mut canvas, instance, &axis, language, bottom + 12.0);
    canvas.finish(
        axis.width,
        bottom + MARGIN,
        &title,
        &format!("{reason} {scale}"),
    )
}

/// Leaves the detours that a summary draws, from left to right.
fn keep_widest(detours: &mut Vec<Detour>, axis: &Axis) {
    let width = |detour: &Detour| axis.x(detour.to) - axis.x(detour.from);
    let mut measured: Vec<_> = detours
        .drain(..)
        .map(|detour| (width(&detour), detour))
        .collect();
    measured.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    measured.truncate(SUMMARY_DETOURS);
    detours.extend(measured.into_iter().map(|(_, detour)| detour));
    detours.sort_by_key(|detour| detour.from);
}

/// The types in a mask of [`Item::kind`] bits.
fn signs(mask: u32) -> Vec<char> {
    ('A'..='Z')
        .filter(|&sign| mask >> Item::kind_of(sign) & 1 == 1)
        .collect()
}
