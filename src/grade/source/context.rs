//! A source file, with a temporary folder to build it in.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::Read;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::time::Duration;

use super::{Build, Plan, Recipe, command_line, cpp, java, python};
use crate::grade::process::{Limits, ProcessOutput, Runner};
use crate::grade::{Program, run};
use crate::message::{BodyFault, CommandError, Fault, Note, Progress, RunFailure, shown};
use crate::package::{Form, SourceLanguage};
use crate::problem::SAMPLE;

const MAX_SOURCE: usize = 4 << 20;

const COMPILER_LIMITS: Limits = Limits {
    time: Duration::from_secs(60),
    memory: 1 << 30,
};

pub(super) struct BuildContext<'a> {
    pub runner: &'a mut Runner,
    pub path: PathBuf,
    pub source: Vec<u8>,
    pub language: SourceLanguage,
    /// The limits of the program, and not of its compiler.
    pub limits: Limits,
    folder: PathBuf,
    progress: &'a dyn Fn(Progress),
}

impl<'a> BuildContext<'a> {
    pub fn new(
        runner: &'a mut Runner,
        path: &Path,
        language: SourceLanguage,
        limits: Limits,
        progress: &'a dyn Fn(Progress),
    ) -> Result<Self, CommandError> {
        Ok(Self {
            folder: runner.folder().into(),
            runner,
            path: path.into(),
            source: read(path)?,
            language,
            limits,
            progress,
        })
    }

    /// For the kit's template, in a folder apart from the user's build.
    pub fn for_template(
        runner: &'a mut Runner,
        language: SourceLanguage,
        limits: Limits,
    ) -> Result<Self, CommandError> {
        let folder = runner.folder().join("template");
        let path = folder.join("vial").with_extension(language.extension());
        write(&path, language.template())?;
        Ok(Self {
            folder,
            ..Self::new(runner, &path, language, limits, &|_| {})?
        })
    }

    pub fn plan(&mut self) -> Result<Plan, CommandError> {
        match self.language {
            SourceLanguage::Cpp => cpp::plan(self),
            SourceLanguage::Java => java::plan(self),
            SourceLanguage::Python => python::plan(self),
        }
    }

    /// Each form is built and run in a folder of its own.
    pub fn folder(&self, form: Form) -> PathBuf {
        self.folder.join(match form {
            Form::Function => "function",
            Form::WholeProgram => "program",
        })
    }

    pub fn write(
        &self,
        form: Form,
        name: &str,
        content: impl AsRef<[u8]>,
    ) -> Result<OsString, CommandError> {
        let path = self.folder(form).join(name);
        write(&path, content)?;
        Ok(path.into())
    }

    pub fn recipe(&self, form: Form, compile: Vec<OsString>, run: Vec<OsString>) -> Recipe {
        let program = Program::built(run, self.folder(form));
        Recipe {
            form,
            compile,
            program,
        }
    }

    pub fn compile(&mut self, recipe: &Recipe, plan: &Plan) -> Result<Build, CommandError> {
        (self.progress)(Progress::Compiling(command_line(&recipe.compile)));
        let (mut error, mut log) = self.run_tool(&recipe.compile)?;
        // Java's grader looks for the function only when it runs.
        if error.is_none() && (self.language, recipe.form) == (SourceLanguage::Java, Form::Function)
        {
            let output = self.runner.execute(&recipe.program, self.limits, SAMPLE)?;
            let stderr = String::from_utf8_lossy(&output.stderr);
            if stderr.contains(java::NO_FUNCTION) {
                error = Some(RunFailure::Exit(1));
                log = stderr.into();
            }
        }
        // The temporary folder's name would only make the messages longer.
        let folder = format!("{}{MAIN_SEPARATOR}", self.folder(recipe.form).display());
        let log = log.replace(&folder, "");
        let cause = error.and_then(|_| self.cause_of(&log, recipe.form, plan));
        Ok(Build {
            recipe: recipe.clone(),
            error,
            log,
            opens_files: plan.opens_files,
            notes: Vec::from_iter(cause),
        })
    }

    /// The cause of a compile error, where the compiler's message does not make it plain.
    fn cause_of(&self, log: &str, form: Form, plan: &Plan) -> Option<Note> {
        let is_utf16 = self.source.iter().take(4).any(|&byte| byte == 0);
        let has_bom = self.source.starts_with("\u{feff}".as_bytes());
        let is_about_the_call = match self.language {
            SourceLanguage::Cpp => cpp::misses_the_function(log),
            SourceLanguage::Java => java::misses_the_function(log),
            SourceLanguage::Python => false,
        };
        if is_utf16 {
            Some(Note::Utf16)
        } else if has_bom && self.language == SourceLanguage::Java {
            Some(Note::ByteOrderMark)
        } else if cpp::has_too_large_an_array(log) {
            Some(Note::ArrayTooLarge {
                mebibytes: self.limits.memory >> 20,
            })
        } else if form == Form::Function && is_about_the_call {
            Some(plan.if_not_callable)
        } else {
            None
        }
    }

    /// Runs a compiler, and returns how it failed, if it did, and its standard error.
    pub fn run_tool(
        &mut self,
        command: &[OsString],
    ) -> Result<(Option<RunFailure>, String), CommandError> {
        let output = self.execute(&Program::tool(command.into()), "")?;
        let log = String::from_utf8_lossy(&output.stderr).into();
        Ok((run::failure(&output, COMPILER_LIMITS), log))
    }

    pub fn execute(&mut self, tool: &Program, input: &str) -> Result<ProcessOutput, CommandError> {
        self.runner.execute(tool, COMPILER_LIMITS, input)
    }
}

fn read(path: &Path) -> Result<Vec<u8>, CommandError> {
    let mut source = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(MAX_SOURCE as u64 + 1).read_to_end(&mut source));
    if read.map_err(|error| CommandError::file(path, error))? > MAX_SOURCE {
        let mebibytes = MAX_SOURCE >> 20;
        let fault = Fault::new(BodyFault::FileTooLarge { mebibytes });
        return Err(CommandError::InFile {
            name: shown(path),
            fault,
        });
    }
    Ok(source)
}

fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), CommandError> {
    let folder = path.parent().expect("it is in the temporary folder");
    let written = fs::create_dir_all(folder).and_then(|()| fs::write(path, content));
    written.map_err(|error| CommandError::file(path, error))
}
