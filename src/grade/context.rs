//! What a toolchain needs to build a source: the file, temporary folders, and a way to run tools.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use super::process::{Limits, ProcessOutput, Program, Runner};
use super::source::Source;
use crate::message::{CommandError, RunFailure, shown};
use crate::submission::{Form, ProgrammingLanguage, Recipe};

/// What a tool says when the machine lets it down.
const MACHINE_FAILURES: [&str; 14] = [
    "No space left on device",
    "not enough space on the disk",
    "Disk quota exceeded",
    "Read-only file system",
    "Input/output error",
    "Too many open files",
    "Resource temporarily unavailable",
    "Killed signal terminated program",
    "Cannot allocate memory",
    "out of memory",
    "memory exhausted",
    "insufficient memory",
    "Could not reserve enough space",
    "java.lang.OutOfMemoryError",
];

/// What all the builds of one `vial grade` share.
pub(crate) struct Workspace {
    pub(super) runner: Runner,
    /// A tool is run only once, so a class shares whatever its builds have in common.
    tool_runs: HashMap<Program, ToolRun>,
}

impl Workspace {
    pub fn new() -> Result<Self, CommandError> {
        Ok(Self {
            runner: Runner::new()?,
            tool_runs: HashMap::new(),
        })
    }

    /// What failed for one student is tried again for the next.
    pub(super) fn forget_failures(&mut self) {
        self.tool_runs.retain(|_, run| run.failure.is_none());
    }
}

pub(crate) struct Context<'a> {
    pub workspace: &'a mut Workspace,
    pub source: &'a Source,
    /// For this build alone.
    pub folder: &'a Path,
    /// The form that a flag chose.
    pub asked: Option<Form>,
    /// The limits of the program, and not of its compiler.
    pub limits: Limits,
}

/// How a tool such as a compiler ended.
#[derive(Clone)]
pub(super) struct ToolRun {
    pub failure: Option<RunFailure>,
    /// Its standard output, and then its standard error.
    pub log: String,
}

impl Context<'_> {
    /// What a judge would do, with these limits.
    pub fn recipe(&self, language: ProgrammingLanguage, form: Form) -> Recipe {
        Recipe::new(language, form, self.limits.memory >> 20)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<PathBuf, CommandError> {
        write(self.folder.join(name), content.as_ref())
    }

    /// A path that is the same for every build.
    pub fn shared(&self, name: &str) -> PathBuf {
        self.workspace.runner.shared_folder().join(name)
    }

    pub fn write_shared(&self, name: &str, content: &str) -> Result<PathBuf, CommandError> {
        write(self.shared(name), content.as_bytes())
    }

    pub(super) fn run_tool(&mut self, tool: &Program) -> Result<ToolRun, CommandError> {
        self.run_tools([tool])?;
        Ok(self.workspace.tool_runs[tool].clone())
    }

    /// Runs, side by side, those that have not been run yet. [`Self::run_tool`] then has their results.
    /// One C++ file is graded 1.3 times as fast as if they ran in turn.
    pub(super) fn run_tools<'a>(
        &mut self,
        tools: impl IntoIterator<Item = &'a Program>,
    ) -> Result<(), CommandError> {
        let is_new = |tool: &&Program| !self.workspace.tool_runs.contains_key(tool);
        let tools: Vec<&Program> = tools.into_iter().filter(is_new).collect();
        if tools.is_empty() {
            return Ok(());
        }
        let outputs = self
            .workspace
            .runner
            .execute_all(&tools, Limits::OF_TOOLS, "")?;
        for (tool, output) in tools.into_iter().zip(outputs) {
            // At our own limit, it is the file that needs too much.
            let is_within_ours = output.usage.memory <= Limits::OF_TOOLS.memory;
            let run = self.summary(output, Limits::OF_TOOLS);
            if is_within_ours && let Some(cause) = self.machine_failure(&run) {
                let name = shown(&tool.command[0]);
                return Err(CommandError::MachineFailed { name, cause });
            }
            self.workspace.tool_runs.insert(tool.clone(), run);
        }
        Ok(())
    }

    /// Words that are in the source may only be quoted from it.
    fn machine_failure(&self, run: &ToolRun) -> Option<&'static str> {
        run.failure?;
        let is_said = |words: &&str| run.log.contains(words) && !self.source.text().contains(words);
        MACHINE_FAILURES.into_iter().find(is_said)
    }

    /// Runs the student's code, within its own limits.
    pub(super) fn run(&mut self, program: &Program, input: &str) -> Result<ToolRun, CommandError> {
        let output = self.workspace.runner.execute(program, self.limits, input)?;
        Ok(self.summary(output, self.limits))
    }

    fn summary(&self, output: ProcessOutput, limits: Limits) -> ToolRun {
        let failure = output.failure(limits);
        let log = [output.stdout, output.stderr].concat();
        let mut log = String::from_utf8_lossy(&log).into_owned();
        // The temporary folders' names would only make the messages longer.
        for folder in [self.folder, &self.workspace.runner.shared_folder()] {
            log = log.replace(&format!("{}{MAIN_SEPARATOR}", folder.display()), "");
        }
        ToolRun { failure, log }
    }
}

fn write(path: PathBuf, content: &[u8]) -> Result<PathBuf, CommandError> {
    fs::create_dir_all(path.parent().expect("it is in a folder"))
        .and_then(|()| fs::write(&path, content))
        .map_err(|error| CommandError::file(&path, error))?;
    Ok(path)
}

pub(super) fn words(words: impl IntoIterator<Item = impl Into<OsString>>) -> Vec<OsString> {
    words.into_iter().map(Into::into).collect()
}
