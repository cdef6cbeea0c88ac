//! From a source file to a command that runs it.
//!
//! Each language makes a [`Plan`]: how to build the file as a whole program, as the function with
//! the grader, or both. If it could be either, [`form`] tries both.

mod context;
mod cpp;
mod form;
mod java;
mod python;
mod tokens;

use std::ffi::OsString;
use std::path::Path;

use context::BuildContext;

use super::Program;
use super::process::{Limits, Runner};
use super::report::excerpt;
use crate::message::{CommandError, Note, Progress, RunFailure, shown};
use crate::package::{Form, SourceLanguage};
use crate::problem::SAMPLE;

/// By the file's extension.
pub(crate) fn source_language(path: &Path) -> Option<SourceLanguage> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "cpp" | "cc" | "cxx" | "c++" => Some(SourceLanguage::Cpp),
        "java" => Some(SourceLanguage::Java),
        "py" => Some(SourceLanguage::Python),
        _ => None,
    }
}

/// The ways to build a file. At least one of the two is there.
struct Plan {
    program: Option<Recipe>,
    function: Option<Recipe>,
    /// What to say if the grader cannot call the function.
    if_not_callable: Note,
    opens_files: bool,
    /// For C++ that has the function: a command that fails if the file is not C++11.
    check_cpp11: Option<Vec<OsString>>,
}

#[derive(Clone)]
pub(super) struct Recipe {
    pub form: Form,
    pub compile: Vec<OsString>,
    pub program: Program,
}

/// A recipe, and what came of it.
pub(super) struct Build {
    pub recipe: Recipe,
    /// Why it did not compile.
    pub error: Option<RunFailure>,
    /// The compiler's errors or warnings.
    pub log: String,
    pub opens_files: bool,
    pub notes: Vec<Note>,
}

pub(super) fn build(
    runner: &mut Runner,
    path: &Path,
    language: SourceLanguage,
    limits: Limits,
    progress: &dyn Fn(Progress),
) -> Result<Build, CommandError> {
    let mut context = BuildContext::new(runner, path, language, limits, progress)?;
    let plan = context.plan()?;
    let mut build = form::choose(&mut context, &plan)?;
    if build.error.is_some() {
        check_tools(runner, language, limits)?;
        return Ok(build);
    }
    if let Some(command) = &plan.check_cpp11 {
        if plan.program.is_some() {
            build.notes.push(Note::SecondMain);
        }
        if context.run_tool(command)?.0.is_some() {
            build.notes.push(Note::NotCpp11);
        }
    }
    let command = command_line(&build.recipe.program.command);
    progress(match build.recipe.form {
        Form::Function => Progress::RunningFunction(command),
        Form::WholeProgram => Progress::RunningProgram(command),
    });
    Ok(build)
}

/// Builds and runs the kit's template. If even that fails, the fault is the machine's.
pub(super) fn check_tools(
    runner: &mut Runner,
    language: SourceLanguage,
    limits: Limits,
) -> Result<(), CommandError> {
    let mut context = BuildContext::for_template(runner, language, limits)?;
    let recipe = context
        .plan()?
        .function
        .expect("the template is a function");
    let compiler = Program::tool(recipe.compile);
    let compiled = context.execute(&compiler, "")?;
    let mut tool = &compiler.command[0];
    let mut printed = [compiled.stdout, compiled.stderr].concat();
    if compiled.exit.is_success() {
        let ran = context.execute(&recipe.program, SAMPLE)?;
        if ran.stdout.trim_ascii() == b"0" {
            return Ok(());
        }
        if printed.is_empty() {
            tool = &recipe.program.command[0];
        }
        printed.extend([ran.stdout, ran.stderr].concat());
    }
    Err(CommandError::BrokenTool {
        name: shown(tool),
        output: excerpt::ends(&printed),
    })
}

/// As it would be typed into a shell.
pub(super) fn command_line(command: &[OsString]) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "+-_=./:,".contains(c) || c == std::path::MAIN_SEPARATOR;
    let quoted = |word: &OsString| {
        let word = shown(word);
        if word.chars().all(is_plain) {
            return word;
        }
        format!("'{}'", word.replace('\'', r"'\''"))
    };
    command.iter().map(quoted).collect::<Vec<_>>().join(" ")
}

fn words<const N: usize>(words: [&str; N]) -> Vec<OsString> {
    words.map(OsString::from).into()
}
