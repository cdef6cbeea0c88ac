//! The forms in which a solution is written, for both the handler and the subcommand.

use clap::ValueEnum;
use utoipa::ToSchema;

use super::solution::Chunks;
use super::{json, svg};
use crate::message::Language;
use crate::problem::Instance;

#[derive(Clone, Copy, PartialEq, Eq, ToSchema, ValueEnum)]
#[schema(rename_all = "lowercase")]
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
    /// The language of the diagram's labels.
    pub language: Language,
}

impl View {
    pub fn solve(self, instance: &Instance) -> Chunks {
        let solution = instance.solve();
        match self.format {
            Format::Text if self.route => Chunks::text_with_route(&solution),
            Format::Text => Chunks::whole(format!("{}\n", solution.cost())),
            Format::Json => {
                let mut summary = json::SolutionJson::of(&solution);
                if self.details {
                    summary.details = Some(json::Details::of(instance));
                }
                if self.route {
                    Chunks::json_with_route(summary, solution.route())
                } else {
                    Chunks::whole(json::line(&summary))
                }
            }
            Format::Svg => Chunks::whole(svg::diagram(instance, &solution, self.language)),
        }
    }
}
