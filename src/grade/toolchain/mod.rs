//! How `grade` builds each language. No code outside this folder asks which one it has.

mod cpp;
mod java;
mod python;
mod setting;
mod tokens;

use std::path::Path;

use serde::Deserialize;

use super::context::{Context, ToolRun};
use super::process::Program;
use crate::message::{CommandError, Departure, Note};
use crate::submission::{Form, Invocation, ProgrammingLanguage};

const ALL: [&dyn Toolchain; 3] = [&cpp::Cpp, &java::Java, &python::Python];

/// By the file's extension.
pub(crate) fn toolchain_of(path: &Path) -> Option<&'static dyn Toolchain> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    ALL.into_iter()
        .find(|toolchain| toolchain.extensions().contains(&&*extension))
}

pub(crate) trait Toolchain {
    /// In lower case.
    fn extensions(&self) -> &'static [&'static str];

    /// Its template, its grader and its time limit.
    fn language(&self) -> ProgrammingLanguage;

    /// What the source defines. For one that does not compile, any answer will do.
    fn outline(&self, context: &mut Context) -> Result<Outline, CommandError>;

    /// Builds the source alone, or with the grader.
    fn compile(
        &self,
        context: &mut Context,
        outline: &Outline,
        form: Form,
    ) -> Result<Compilation, CommandError>;

    /// One of the recipe's commands, with this machine's tool in place of a judge's.
    fn on_this_machine(
        &self,
        context: &mut Context,
        command: &Invocation,
    ) -> Result<Program, CommandError>;

    /// Runs a whole program on the sample, watched, and says whether it tried to read a file.
    fn opens_a_file(
        &self,
        context: &mut Context,
        compilation: &Compilation,
    ) -> Result<bool, CommandError>;

    /// Runs a program on this input, watched, and says whether it used up the system's stack.
    fn overflows_stack(
        &self,
        _context: &mut Context,
        _compilation: &Compilation,
        _input: &str,
    ) -> Result<bool, CommandError> {
        Ok(false)
    }
}

#[derive(Default, Deserialize)]
pub(crate) struct Outline {
    pub has_main: bool,
    /// It defines something named `vial`, whatever its parameters.
    pub has_function: bool,
    pub definitions: Vec<Definition>,
}

/// A function in the source.
#[derive(Deserialize)]
pub(crate) struct Definition {
    pub name: String,
    pub parameters: usize,
    /// Counted from 1.
    pub line: usize,
}

pub(crate) struct Compilation {
    pub(super) compiler: Program,
    pub(super) result: ToolRun,
    pub(super) symptom: Option<Symptom>,
    /// What was chosen for it, and what a real judge would refuse.
    pub(super) warnings: Vec<Note>,
    /// Where it was built or is run otherwise than by the recipe, unless a warning says so already.
    pub(super) departures: Vec<Departure>,
    /// The bytes that the built file takes before it starts, used or not. It is 0 where that is not known.
    pub(super) declared_memory: usize,
    /// What each test runs.
    pub(super) program: Program,
}

/// What a compiler's errors or warnings show, in terms that are the same for every language.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symptom {
    /// A whole program has no `main`, or the grader cannot call the function.
    NoEntryPoint,
    /// Its `main` is one by name alone.
    NotJavasMain,
    WrongClassName,
    /// A macro of this name changes the function's types.
    TypesRedefined(&'static str),
    ArrayTooLarge,
    NeedsAnotherFile,
    ByteOrderMark,
    NotUtf8,
}
