//! `vial tests`.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use super::files::shown;
use super::{Outcome, Seed, note};
use crate::judge::{TESTS, test_files};

/// Write the test suite as NAME.in and NAME.ans
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  vial tests suite\n  vial tests suite --seed 'a long secret' --force"
)]
pub(super) struct Tests {
    /// The folder to write to; it is made if need be
    dir: PathBuf,
    #[command(flatten)]
    seed: Seed,
    /// Replace files of the same names that hold something else
    #[arg(long)]
    force: bool,
}

impl Tests {
    pub fn run(self) -> Outcome {
        let suite = self.seed.suite();
        let files = TESTS.iter().flat_map(|test| {
            let (input, answer) = test_files(&suite.instance(test));
            [("in", input), ("ans", answer)]
                .map(|(ending, text)| (self.dir.join(format!("{}.{ending}", test.name)), text))
        });
        let files: Vec<_> = files.collect();
        let differs = |(path, text): &&(PathBuf, String)| {
            fs::read(path).is_ok_and(|old| old != text.as_bytes())
        };
        if let Some((path, _)) = files.iter().find(|file| !self.force && differs(file)) {
            return Err(format!(
                "{} holds something else; add --force to replace it",
                shown(path)
            ));
        }
        fs::create_dir_all(&self.dir).map_err(|error| format!("{}: {error}", shown(&self.dir)))?;
        for (path, text) in &files {
            fs::write(path, text).map_err(|error| format!("{}: {error}", shown(path)))?;
        }
        note(format_args!(
            "Wrote {} tests to {}.",
            TESTS.len(),
            shown(&self.dir)
        ));
        Ok(ExitCode::SUCCESS)
    }
}
