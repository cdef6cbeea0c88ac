//! What a caller can ask to see of a solution. The handler and the subcommand both end here.

use clap::ValueEnum;
use serde::Deserialize;
use utoipa::ToSchema;

use super::solution::{Chunks, Details};
use super::svg::{self, Language};
use crate::problem::Instance;

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, ToSchema, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Text,
    Json,
    Svg,
}

#[derive(Clone, Copy)]
pub(crate) struct View {
    pub format: Format,
    pub route: bool,
    pub details: bool,
    pub language: Language,
}

impl View {
    pub fn solve(self, instance: &Instance) -> Chunks {
        let solution = instance.solve();
        match self.format {
            Format::Text => Chunks::text(&solution, self.route),
            Format::Json => Chunks::json(
                &solution,
                self.route,
                self.details.then(|| Details::of(instance)),
            ),
            Format::Svg => Chunks::whole(svg::diagram(instance, &solution, self.language)),
        }
    }
}
