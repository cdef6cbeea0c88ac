//! `vial tests`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::options::{SuiteOptions, identity};
use super::{CommandResult, Console};
use crate::message::{CommandError, Progress, shown};
use crate::package::Files;

/// Write the test suite as NAME.in and NAME.ans
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  vial tests suite\n  vial tests suite --seed 'a long secret' --force"
)]
pub(super) struct Tests {
    /// The folder to write to; it is made if need be
    dir: PathBuf,
    #[command(flatten)]
    tests: SuiteOptions,
    /// Replace files of the same names that hold something else
    #[arg(long)]
    force: bool,
}

impl Tests {
    pub fn run(self, console: Console) -> CommandResult {
        let suite = self.tests.suite(|warning| console.note(&warning))?;
        let files = Files::of_suite(&suite);
        if !self.force
            && let Some(path) = files.clash_in(&self.dir)
        {
            return Err(CommandError::HoldsSomethingElse(shown(path)));
        }
        files
            .write_into(&self.dir)
            .map_err(|error| CommandError::file(&self.dir, error))?;
        console.note(&Progress::WroteTests {
            count: suite.edition.tests().count(),
            folder: shown(&self.dir),
        });
        console.note(&identity(&suite));
        Ok(ExitCode::SUCCESS)
    }
}
