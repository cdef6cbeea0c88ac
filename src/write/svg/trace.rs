//! The truck's path down the page.

use super::ROAD_Y;
use super::axis::Axis;
use super::canvas::{Anchor, Canvas, Color, Heading, Mark};
use crate::message::Language;
use crate::problem::{Detour, ROAD, Route, Step};

#[derive(Clone, Copy)]
struct Stop {
    at: u32,
    x: f32,
    y: f32,
    /// What is done there, and to a sign of which type.
    work: Option<(Mark, char)>,
}

pub(super) struct Trace<'a> {
    axis: &'a Axis,
    /// Never empty.
    stops: Vec<Stop>,
}

impl<'a> Trace<'a> {
    /// Every operation, and the place where the truck first lacks a sign on each detour.
    pub fn of_route(route: Route, detours: &[Detour], axis: &'a Axis) -> Self {
        let mut trace = Self::start(axis);
        let mut ahead = detours.iter().peekable();
        for step in route {
            let (at, mark, sign) = match step {
                Step::Move { .. } => continue,
                Step::Remove { sign, at } => (at, Mark::Remove, sign),
                Step::Install { sign, at } => (at, Mark::Install, sign),
            };
            if let Some(entered) = ahead.next_if(|detour| detour.from <= at) {
                trace.drive_to(entered.from, Some((Mark::Lacking, entered.first)));
            }
            trace.drive_to(at, Some((mark, sign)));
        }
        trace.drive_to(ROAD, None);
        trace
    }

    /// Only the turns of some detours.
    pub fn of_detours(detours: &[Detour], axis: &'a Axis) -> Self {
        let mut trace = Self::start(axis);
        for detour in detours {
            trace.drive_to(detour.to, None);
            trace.drive_to(detour.from, None);
        }
        trace.drive_to(ROAD, None);
        trace
    }

    fn start(axis: &'a Axis) -> Self {
        let start = Stop {
            at: 0,
            x: axis.x(0),
            y: ROAD_Y + 30.0,
            work: None,
        };
        Self {
            axis,
            stops: vec![start],
        }
    }

    /// Each mark gets a row of its own, and a long leg slopes enough to clear its neighbours.
    fn drive_to(&mut self, at: u32, work: Option<(Mark, char)>) {
        let last = self.last();
        let x = self.axis.x(at);
        let mut y = last.y + (21.0 + (x - last.x).abs() / 10.0).min(90.0);
        if x == last.x {
            y += 4.0;
        }
        self.stops.push(Stop { at, x, y, work });
    }

    fn last(&self) -> Stop {
        self.stops[self.stops.len() - 1]
    }

    pub fn bottom(&self) -> f32 {
        self.last().y
    }

    pub fn draw(&self, canvas: &mut Canvas, language: Language) {
        for (from, to) in self.stops.iter().zip(&self.stops[1..]) {
            let heading = if to.at < from.at {
                Heading::Back
            } else {
                Heading::Onward
            };
            canvas.leg((from.x, from.y), (to.x, to.y), heading);
        }
        for &Stop { at, x, y, work } in &self.stops {
            if let Some((mark, sign)) = work {
                canvas.mark((x, y), mark, sign);
            } else if at == 0 {
                let label = language.pick("start", "inicio");
                canvas.text((x - 6.0, y + 4.0), Anchor::End, Color::Text, label);
            } else if at == ROAD {
                let label = language.pick("end", "fin");
                canvas.text((x + 6.0, y + 4.0), Anchor::Start, Color::Text, label);
            }
        }
    }

    /// The page is empty to the right of a detour's first turn and to the left of its second.
    /// A detour too wide for either has room inside.
    pub fn label(&self, canvas: &mut Canvas, detour: &Detour, label: &str) {
        let mut onward = self.stops.iter();
        let Some(first) = onward.find(|stop| stop.at == detour.to) else {
            return;
        };
        let Some(second) = onward.find(|stop| stop.at == detour.from) else {
            return;
        };
        let needed = 7.2 * label.chars().count() as f32 + 24.0;
        if self.axis.width - first.x >= needed {
            canvas.callout((first.x + 16.0, first.y + 4.0), Anchor::Start, label);
        } else if second.x >= needed {
            canvas.callout((second.x - 16.0, second.y + 4.0), Anchor::End, label);
        } else {
            canvas.callout((first.x - 110.0, first.y + 4.0), Anchor::End, label);
        }
    }
}
