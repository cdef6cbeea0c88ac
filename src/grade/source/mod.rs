//! From a source file to a command: is it the function or a whole program, and how is it built?

mod cpp;
mod java;
mod python;
mod tokens;

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::process::{ExitReason, Limits, Runner};
use super::{launch, run};
use crate::message::{BodyFault, CommandError, Fault, Progress, RunFailure, shown};
use crate::package::{Form, SourceLanguage};

const MAX_SOURCE: usize = 4 << 20;

const COMPILER_LIMITS: Limits = Limits {
    time: Duration::from_secs(60),
    memory: 1 << 30,
};

/// By the file's extension.
pub(crate) fn source_language(path: &Path) -> Option<SourceLanguage> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "cpp" | "cc" | "cxx" | "c++" => Some(SourceLanguage::Cpp),
        "java" => Some(SourceLanguage::Java),
        "py" => Some(SourceLanguage::Python),
        _ => None,
    }
}

/// How a file was built.
pub(super) struct Build {
    pub language: SourceLanguage,
    pub form: Form,
    pub compile: Vec<OsString>,
    pub run: Vec<OsString>,
    pub error: Option<CompileError>,
}

pub(super) struct CompileError {
    pub reason: RunFailure,
    pub stderr: Vec<u8>,
}

/// What each language's recipe works with.
struct BuildContext<'a> {
    runner: &'a mut Runner,
    path: &'a Path,
    source: Vec<u8>,
    limits: Limits,
}

pub(super) fn build(
    runner: &mut Runner,
    path: &Path,
    language: SourceLanguage,
    limits: Limits,
    progress: impl Fn(Progress),
) -> Result<Build, CommandError> {
    let source = read(path)?;
    let mut context = BuildContext {
        runner,
        path,
        source,
        limits,
    };
    let mut build = match language {
        SourceLanguage::Cpp => cpp::plan(&mut context)?,
        SourceLanguage::Java => java::plan(&context)?,
        SourceLanguage::Python => python::plan(&context)?,
    };
    progress(match build.form {
        Form::Function => Progress::BuildingFunction(command_line(&build.compile)),
        Form::WholeProgram => Progress::BuildingProgram(command_line(&build.compile)),
    });
    build.error = context.run_tool(&build.compile)?;
    if build.error.is_none() {
        progress(Progress::Running(command_line(&build.run)));
    }
    Ok(build)
}

fn read(path: &Path) -> Result<Vec<u8>, CommandError> {
    let mut source = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(MAX_SOURCE as u64 + 1).read_to_end(&mut source));
    if read.map_err(|error| CommandError::file(path, error))? > MAX_SOURCE {
        let fault = Fault::new(BodyFault::FileTooLarge {
            mebibytes: MAX_SOURCE >> 20,
        });
        return Err(CommandError::InFile {
            name: shown(path),
            fault,
        });
    }
    Ok(source)
}

impl BuildContext<'_> {
    /// A path in the temporary folder.
    fn place(&self, name: &str) -> PathBuf {
        self.runner.folder().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<OsString, CommandError> {
        let path = self.place(name);
        fs::write(&path, content).map_err(|error| CommandError::file(&path, error))?;
        Ok(path.into())
    }

    fn run_tool(&mut self, command: &[OsString]) -> Result<Option<CompileError>, CommandError> {
        let output = self.runner.execute(command, COMPILER_LIMITS, "")?;
        if let ExitReason::NotStarted { os_error } = output.exit {
            return Err(match io::Error::from_raw_os_error(os_error).kind() {
                io::ErrorKind::NotFound => CommandError::MissingTool(shown(&command[0])),
                _ => launch::explain(&command[0], os_error),
            });
        }
        let Some(reason) = run::failure(&output, COMPILER_LIMITS) else {
            return Ok(None);
        };
        Ok(Some(CompileError {
            reason,
            stderr: output.stderr,
        }))
    }
}

/// As it would be typed into a shell.
pub(super) fn command_line(command: &[OsString]) -> String {
    let quoted = |word: &OsString| {
        let word = shown(word);
        if word
            .chars()
            .all(|c| c.is_alphanumeric() || "+-_=./:,".contains(c))
        {
            return word;
        }
        format!("'{}'", word.replace('\'', r"'\''"))
    };
    command.iter().map(quoted).collect::<Vec<_>>().join(" ")
}

fn words<const N: usize>(words: [&str; N]) -> Vec<OsString> {
    words.map(OsString::from).into()
}
