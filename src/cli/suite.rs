//! `vial tests`.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use super::options::{SuiteOptions, identity};
use super::{CommandResult, Console};
use crate::judge::TestFiles;
use crate::message::{CommandError, Progress, shown};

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
        let mut files = Vec::new();
        for test in suite.edition.tests() {
            let TestFiles { input, answer } = TestFiles::of(&suite.instance(test));
            files.push((self.dir.join(format!("{}.in", test.name)), input));
            files.push((self.dir.join(format!("{}.ans", test.name)), answer));
        }
        for (path, text) in &files {
            if !self.force && fs::read(path).is_ok_and(|old| old != text.as_bytes()) {
                return Err(CommandError::HoldsSomethingElse(shown(path)));
            }
        }
        fs::create_dir_all(&self.dir).map_err(|error| CommandError::file(&self.dir, error))?;
        for (path, text) in &files {
            fs::write(path, text).map_err(|error| CommandError::file(path, error))?;
        }
        console.note(&Progress::WroteTests {
            count: files.len() / 2,
            folder: shown(&self.dir),
        });
        console.note(&identity(&suite));
        Ok(ExitCode::SUCCESS)
    }
}
