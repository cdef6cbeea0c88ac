//! The road's axis. Positions are evenly spaced, because to scale most detours would not show.

use super::canvas::{Anchor, Canvas, Color};
use super::{MARGIN, ROAD_Y};
use crate::message::Language;
use crate::problem::{Instance, ROAD};

/// With more positions than this, the diagram is a summary.
const MAX_STOPS: usize = 120;
const SUMMARY_COLUMNS: usize = 60;
const LEFT: f32 = 128.0;
const RIGHT: f32 = 60.0;

pub(super) struct Axis {
    /// The positions between the columns, from 0 to the end of the road.
    pub ticks: Vec<u32>,
    pub column: f32,
    pub width: f32,
    pub is_summary: bool,
}

impl Axis {
    pub fn new(instance: &Instance) -> Self {
        let mut stops: Vec<_> = instance.road().iter().map(|item| item.position()).collect();
        stops.dedup();
        let is_summary = stops.len() > MAX_STOPS;
        if is_summary {
            stops = (0..=SUMMARY_COLUMNS)
                .map(|index| stops[index * (stops.len() - 1) / SUMMARY_COLUMNS])
                .collect();
        }
        let ticks = [&[0], &stops[..], &[ROAD]].concat();
        let columns = (ticks.len() - 1) as f32;
        let narrowest = if is_summary { 0.0 } else { 14.0 };
        let column = ((960.0 - LEFT - RIGHT) / columns).max(narrowest);
        Self {
            ticks,
            column,
            width: LEFT + column * columns + RIGHT,
            is_summary,
        }
    }

    /// The index of the column that holds the metre after `position`.
    pub fn column_of(&self, position: u32) -> usize {
        self.ticks
            .partition_point(|&tick| tick <= position)
            .min(self.ticks.len() - 1)
            - 1
    }

    pub fn x(&self, position: u32) -> f32 {
        let index = self.column_of(position);
        let from = self.ticks[index];
        let to = self.ticks[index + 1];
        LEFT + self.column * (index as f32 + (position - from) as f32 / (to - from) as f32)
    }

    pub fn draw(&self, canvas: &mut Canvas, language: Language, bottom: f32) {
        for (index, &tick) in self.ticks.iter().enumerate() {
            if !self.is_summary || tick == ROAD || (index % 4 == 0 && index < SUMMARY_COLUMNS) {
                canvas.line(
                    (self.x(tick), ROAD_Y - 10.0),
                    (self.x(tick), bottom),
                    Color::Grid,
                    1.0,
                );
                canvas.slanted((self.x(tick) + 2.0, ROAD_Y - 14.0), &tick.to_string());
            }
        }
        canvas.line(
            (self.x(0), ROAD_Y),
            (self.x(ROAD), ROAD_Y),
            Color::Faint,
            3.0,
        );
        canvas.text(
            (MARGIN, ROAD_Y + 4.0),
            Anchor::Start,
            Color::Faint,
            language.pick("road, m →", "ruta, m →"),
        );
    }
}
