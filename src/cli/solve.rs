//! `vial solve`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::console::print_all;
use super::input::Input;
use super::{CommandResult, Console};
use crate::write::view::{Format, View};

/// Print the least cost of an instance, as the statement's grader does
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vial solve < sample.in
  vial solve sample.in --route
  vial solve sample.json --route --format json
  vial solve sample.in --format svg > route.svg
  echo '9 4 1 1  A 0  10 A  30 a' | vial solve")]
pub(super) struct Solve {
    /// Grader text or JSON; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Add the steps of an optimal route
    #[arg(long)]
    route: bool,
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Format,
    /// Add facts about the instance to the JSON
    #[arg(long)]
    details: bool,
}

impl Solve {
    pub fn run(self, console: Console) -> CommandResult {
        let view = View {
            format: self.format,
            route: self.route,
            details: self.details,
            // The same instance gives the same diagram in any locale.
            language: console.asked.unwrap_or_default(),
        };
        let instance = Input::read(&self.file, console)?.instance()?;
        print_all(view.solve(&instance))?;
        Ok(ExitCode::SUCCESS)
    }
}
