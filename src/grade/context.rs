//! What a language needs to build a source: the file, a temporary folder, and a way to run tools.

use std::ffi::OsString;
use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use super::process::{Limits, Program, Runner};
use super::source::Source;
use crate::message::{CommandError, RunFailure};
use crate::package::Form;

pub(crate) struct Context<'a> {
    pub runner: &'a mut Runner,
    pub source: &'a Source,
    /// For this build alone.
    pub folder: &'a Path,
    /// The form that a flag chose.
    pub asked: Option<Form>,
    /// The limits of the program, and not of its compiler.
    pub limits: Limits,
}

/// How a tool such as a compiler ended.
pub(super) struct ToolRun {
    pub failure: Option<RunFailure>,
    /// Its standard output, and then its standard error.
    pub log: String,
}

impl Context<'_> {
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<PathBuf, CommandError> {
        let path = self.folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(self.folder))
            .and_then(|()| fs::write(&path, content))
            .map_err(|error| CommandError::file(&path, error))?;
        Ok(path)
    }

    pub(super) fn run_tool(&mut self, tool: &Program) -> Result<ToolRun, CommandError> {
        self.run(tool, Limits::OF_TOOLS, "")
    }

    pub(super) fn run(
        &mut self,
        program: &Program,
        limits: Limits,
        input: &str,
    ) -> Result<ToolRun, CommandError> {
        let output = self.runner.execute(program, limits, input)?;
        let failure = output.failure(limits);
        let log = [output.stdout, output.stderr].concat();
        // The temporary folder's name would only make the messages longer.
        let folder = format!("{}{MAIN_SEPARATOR}", self.folder.display());
        let log = String::from_utf8_lossy(&log).replace(&folder, "");
        Ok(ToolRun { failure, log })
    }
}

pub(super) fn words<const N: usize>(words: [&str; N]) -> Vec<OsString> {
    words.map(OsString::from).into()
}
