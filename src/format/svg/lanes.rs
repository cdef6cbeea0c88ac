//! The rows under the path: where each type is short and, in a summary, where the work is.

use super::axis::Axis;
use super::canvas::{Anchor, Canvas, Ink};
use super::{Language, MARGIN, signs};
use crate::problem::{Instance, Item, ROAD, Stock};

const HEIGHT: f32 = 16.0;

/// A label, and the share of each column that is filled.
type Lane = (String, Ink, Vec<f32>);

/// Draws the lanes from `y` down, and returns where they end.
pub(super) fn draw(
    canvas: &mut Canvas,
    instance: &Instance,
    axis: &Axis,
    language: Language,
    mut y: f32,
) -> f32 {
    let work = if axis.is_summary {
        work(instance, axis, language)
    } else {
        Vec::new()
    };
    let shortages = shortages(instance, axis, language);
    for (caption, lanes) in [
        (language.work_caption(), work),
        (language.shortage_caption(axis.is_summary), shortages),
    ] {
        if lanes.is_empty() {
            continue;
        }
        canvas.text((MARGIN, y + 20.0), Anchor::Start, Ink::Faint, &caption);
        y += 30.0;
        for (label, ink, shares) in lanes {
            let floor = y + HEIGHT - 2.0;
            canvas.text(
                (axis.x(0) - 8.0, floor - 1.0),
                Anchor::End,
                Ink::Text,
                &label,
            );
            canvas.line((axis.x(0), floor), (axis.x(ROAD), floor), Ink::Grid, 1.0);
            let bars = axis
                .ticks
                .iter()
                .zip(shares)
                .filter(|&(_, share)| share > 0.0);
            canvas.bars(
                bars.map(|(&tick, share)| (axis.x(tick), (12.0 * share).max(1.0))),
                axis.column,
                floor,
                ink,
            );
            y += HEIGHT;
        }
    }
    y
}

fn work(instance: &Instance, axis: &Axis, language: Language) -> Vec<Lane> {
    let mut counts = [(); 3].map(|()| vec![0.0_f32; axis.ticks.len() - 1]);
    for together in instance.road().chunk_by(|a, b| a.settles(*b)) {
        let lane = if together.len() == 2 {
            2
        } else {
            usize::from(!together[0].is_standing())
        };
        // The last column, beyond the last stop, is an empty drive.
        counts[lane][axis
            .column_of(together[0].position())
            .min(axis.ticks.len() - 3)] += 1.0;
    }
    let most = counts.iter().flatten().copied().fold(1.0, f32::max);
    let labels = [
        ("removed", "removidos", Ink::Remove),
        ("installed", "colocados", Ink::Install),
        ("in place", "en su lugar", Ink::Faint),
    ];
    let lanes = labels
        .into_iter()
        .zip(counts)
        .map(|((english, spanish, ink), counts)| {
            (
                language.pick(english, spanish).to_owned(),
                ink,
                counts.iter().map(|count| count / most).collect(),
            )
        });
    lanes.collect()
}

fn shortages(instance: &Instance, axis: &Axis, language: Language) -> Vec<Lane> {
    // Kind 0 is no letter's, so it stands for any type.
    let mut metres = vec![[0u32; Item::KINDS]; axis.ticks.len() - 1];
    let (mut stock, mut column, mut ever_short) = (Stock::new(instance), 0, 0);
    for pair in instance.road().windows(2) {
        stock.pass(pair[0]);
        column += usize::from(axis.ticks[column + 1] == pair[0].position());
        let length = pair[1].position() - pair[0].position();
        let short = if length > 0 {
            stock.short() | u32::from(stock.any_short())
        } else {
            0
        };
        ever_short |= short;
        for (kind, total) in metres[column].iter_mut().enumerate() {
            *total += (short >> kind & 1) * length;
        }
    }
    let lane = |label: String, kind: usize| {
        let shares = metres
            .iter()
            .zip(axis.ticks.windows(2))
            .map(|(all, ends)| all[kind] as f32 / (ends[1] - ends[0]) as f32);
        (label, Ink::Short, shares.collect())
    };
    let signs = signs(ever_short);
    let any =
        (signs.len() > 1).then(|| lane(language.pick("any type", "algún tipo").to_owned(), 0));
    any.into_iter()
        .chain(
            signs
                .into_iter()
                .map(|sign| lane(sign.to_string(), Item::kind_of(sign))),
        )
        .collect()
}
