//! What a contestant sends: its form, its language, its limits, and how it is built and run.

mod language;
mod limits;
mod recipe;

pub(crate) use language::ProgrammingLanguage;
pub(crate) use limits::*;
pub(crate) use recipe::{Invocation, NO_PERF_DATA, PYTHON_CHECK, Recipe};

/// Of the task, of its function and of the contestant's file.
pub(crate) const NAME: &str = "vial";

/// What a contestant sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// The contest's function, which the judge builds with a grader.
    Function,
    /// A program from standard input to standard output, in any language.
    WholeProgram,
}

impl Form {
    /// Its name in the API.
    pub fn id(self) -> &'static str {
        match self {
            Self::Function => "function",
            Self::WholeProgram => "whole_program",
        }
    }
}
