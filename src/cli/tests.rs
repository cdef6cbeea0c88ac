//! `vial tests`.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use super::files::shown;
use super::{Outcome, Seed, note};
use crate::judge::TestFiles;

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
        let files = suite.edition.tests().flat_map(|test| {
            let TestFiles { input, answer } = TestFiles::of(&suite.instance(test));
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
            files.len() / 2,
            shown(&self.dir)
        ));
        Ok(ExitCode::SUCCESS)
    }
}
