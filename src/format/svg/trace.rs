//! The truck's path down the page.

use super::axis::Axis;
use super::canvas::{Anchor, Canvas, Ink, Mark};
use super::{Language, ROAD_Y};
use crate::problem::{Detour, ROAD, Route, Step};

struct Stop {
    at: u32,
    point: (f32, f32),
    work: Option<(Mark, char)>,
}

pub(super) struct Trace<'a> {
    axis: &'a Axis,
    stops: Vec<Stop>,
}

impl<'a> Trace<'a> {
    /// Every operation, and the place where the truck first lacks a sign on each detour.
    pub fn of_route(route: Route, detours: &[Detour], axis: &'a Axis) -> Self {
        let work = route.filter_map(|step| match step {
            Step::Move { .. } => None,
            Step::Remove { sign, at } => Some((at, Some((Mark::Remove, sign)))),
            Step::Install { sign, at } => Some((at, Some((Mark::Install, sign)))),
        });
        let mut ahead = detours.iter().peekable();
        let stops = work.flat_map(|stop| {
            let entered = ahead.next_if(|detour| detour.from <= stop.0);
            entered
                .map(|detour| (detour.from, Some((Mark::Lacking, detour.first))))
                .into_iter()
                .chain([stop])
        });
        Self::through(stops, axis)
    }

    /// Only the turns of some detours.
    pub fn of_detours(detours: &[Detour], axis: &'a Axis) -> Self {
        Self::through(
            detours
                .iter()
                .flat_map(|detour| [(detour.to, None), (detour.from, None)]),
            axis,
        )
    }

    fn through(stops: impl Iterator<Item = (u32, Option<(Mark, char)>)>, axis: &'a Axis) -> Self {
        let mut point = (axis.x(0), ROAD_Y + 30.0);
        let mut all = vec![Stop {
            at: 0,
            point,
            work: None,
        }];
        for (at, work) in stops.chain([(ROAD, None)]) {
            // Each mark gets a row of its own, and a long leg slopes enough to clear its neighbours.
            let x = axis.x(at);
            point = (
                x,
                point.1
                    + (21.0 + (x - point.0).abs() / 10.0).min(90.0)
                    + if x == point.0 { 4.0 } else { 0.0 },
            );
            all.push(Stop { at, point, work });
        }
        Self { axis, stops: all }
    }

    pub fn bottom(&self) -> f32 {
        self.stops.last().map_or(ROAD_Y, |stop| stop.point.1)
    }

    pub fn draw(&self, canvas: &mut Canvas, language: Language) {
        for pair in self.stops.windows(2) {
            canvas.leg(pair[0].point, pair[1].point, pair[1].at < pair[0].at);
        }
        for Stop {
            at,
            point: (x, y),
            work,
        } in &self.stops
        {
            match (*work, *at) {
                (Some((mark, sign)), _) => canvas.mark((*x, *y), mark, sign),
                (_, 0) => canvas.text(
                    (x - 6.0, y + 4.0),
                    Anchor::End,
                    Ink::Text,
                    language.pick("start", "inicio"),
                ),
                (_, ROAD) => canvas.text(
                    (x + 6.0, y + 4.0),
                    Anchor::Start,
                    Ink::Text,
                    language.pick("end", "fin"),
                ),
                _ => {}
            }
        }
    }

    /// The page is empty to the right of a detour's first turn and to the left of its second.
    /// A detour too wide for either has room inside.
    pub fn label(&self, canvas: &mut Canvas, detour: &Detour, label: &str) {
        let mut onward = self.stops.iter().skip_while(|stop| stop.at != detour.to);
        let (Some(first), Some(second)) =
            (onward.next(), onward.find(|stop| stop.at == detour.from))
        else {
            return;
        };
        let (needed, on_the_right) = (
            7.2 * label.chars().count() as f32 + 24.0,
            self.axis.width - first.point.0,
        );
        let (point, anchor) = if on_the_right >= needed {
            ((first.point.0 + 16.0, first.point.1 + 4.0), Anchor::Start)
        } else if second.point.0 >= needed {
            ((second.point.0 - 16.0, second.point.1 + 4.0), Anchor::End)
        } else {
            ((first.point.0 - 110.0, first.point.1 + 4.0), Anchor::End)
        };
        canvas.callout(point, anchor, label);
    }
}
