//! The rows under the path: where each type is short and, in a summary, where the work is.

use super::axis::Axis;
use super::canvas::{Anchor, Bar, Canvas, Color};
use super::{MARGIN, signs, words};
use crate::message::Language;
use crate::problem::{Instance, Item, ROAD};

const HEIGHT: f32 = 16.0;

struct Lane {
    label: String,
    color: Color,
    /// How much of each column is filled, from 0 to 1.
    shares: Vec<f32>,
}

/// Draws the lanes from `y` down, and returns where they end.
pub(super) fn draw(
    canvas: &mut Canvas,
    instance: &Instance,
    axis: &Axis,
    language: Language,
    mut y: f32,
) -> f32 {
    let mut caption = words::shortage_caption(language).to_owned();
    if axis.is_summary {
        caption += words::partial_bars(language);
        let lanes = work(instance, axis, language);
        y = draw_group(canvas, axis, words::work_caption(language), &lanes, y);
    }
    draw_group(
        canvas,
        axis,
        &caption,
        &shortages(instance, axis, language),
        y,
    )
}

fn draw_group(canvas: &mut Canvas, axis: &Axis, caption: &str, lanes: &[Lane], mut y: f32) -> f32 {
    if lanes.is_empty() {
        return y;
    }
    canvas.text(
        (MARGIN, y + 20.0),
        Anchor::Start,
        Color::Faint,
        &format!("{caption}:"),
    );
    y += 30.0;
    for lane in lanes {
        let floor = y + HEIGHT - 2.0;
        canvas.text(
            (axis.x(0) - 8.0, floor - 1.0),
            Anchor::End,
            Color::Text,
            &lane.label,
        );
        canvas.line((axis.x(0), floor), (axis.x(ROAD), floor), Color::Grid, 1.0);
        let mut bars = Vec::new();
        for (&tick, &share) in axis.ticks.iter().zip(&lane.shares) {
            if share > 0.0 {
                bars.push(Bar {
                    left: axis.x(tick),
                    height: (12.0 * share).max(1.0),
                });
            }
        }
        canvas.bars(&bars, axis.column, floor, lane.color);
        y += HEIGHT;
    }
    y
}

fn work(instance: &Instance, axis: &Axis, language: Language) -> [Lane; 3] {
    let columns = axis.ticks.len() - 1;
    let lane = |english: &str, spanish: &str, color| Lane {
        label: language.pick(english, spanish).into(),
        color,
        shares: vec![0.0; columns],
    };
    let mut removed = lane("removed", "removidos", Color::Remove);
    let mut installed = lane("installed", "colocados", Color::Install);
    let mut in_place = lane("in place", "en su lugar", Color::Faint);
    let mut most = 1.0_f32;
    for together in instance.road().chunk_by(|a, b| a.settles(*b)) {
        let lane = match together {
            [item] if item.is_standing() => &mut removed,
            [_] => &mut installed,
            _ => &mut in_place,
        };
        // The last column, beyond the last stop, is an empty drive.
        let column = axis.column_of(together[0].position()).min(columns - 2);
        lane.shares[column] += 1.0;
        most = most.max(lane.shares[column]);
    }
    let mut lanes = [removed, installed, in_place];
    for share in lanes.iter_mut().flat_map(|lane| &mut lane.shares) {
        *share /= most;
    }
    lanes
}

fn shortages(instance: &Instance, axis: &Axis, language: Language) -> Vec<Lane> {
    // Kind 0 is no letter's, so it stands for any type.
    let mut metres = vec![[0u32; Item::KINDS]; axis.ticks.len() - 1];
    let mut column = 0;
    let mut ever_short = 0;
    for stretch in instance.stretches() {
        column += usize::from(axis.ticks[column + 1] == stretch.from);
        if stretch.short == 0 || stretch.from == stretch.to {
            continue;
        }
        ever_short |= stretch.short;
        for (kind, total) in metres[column].iter_mut().enumerate() {
            *total += ((stretch.short | 1) >> kind & 1) * (stretch.to - stretch.from);
        }
    }
    let lane = |label: String, kind: usize| {
        let columns = metres.iter().zip(axis.ticks.windows(2));
        let shares = columns.map(|(all, ends)| all[kind] as f32 / (ends[1] - ends[0]) as f32);
        Lane {
            label,
            color: Color::Short,
            shares: shares.collect(),
        }
    };
    let mut lanes = Vec::new();
    if ever_short.count_ones() > 1 {
        lanes.push(lane(language.pick("any type", "algún tipo").into(), 0));
    }
    for sign in signs(ever_short) {
        lanes.push(lane(sign.into(), Item::kind_of(sign)));
    }
    lanes
}
