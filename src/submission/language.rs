//! The languages that a submission may be in, and the grader of each.

use clap::ValueEnum;

use super::{NAME, SECONDS};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum ProgrammingLanguage {
    #[value(alias = "c++")]
    Cpp,
    Java,
    #[value(alias = "py")]
    Python,
}

impl ProgrammingLanguage {
    /// Its name in the API, which is the one that `vial kit` takes.
    pub fn id(self) -> String {
        let value = self.to_possible_value().expect("no language is hidden");
        value.get_name().into()
    }

    /// The name of the contestant's file.
    pub fn file_name(self) -> String {
        format!("{NAME}.{}", self.extension())
    }

    pub fn grader_name(self) -> String {
        format!("grader.{}", self.extension())
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Cpp => "cpp",
            Self::Java => "java",
            Self::Python => "py",
        }
    }

    /// Its time limit, where a judge has one for each language.
    pub fn seconds(self) -> u32 {
        match self {
            Self::Cpp => SECONDS,
            Self::Java | Self::Python => 2 * SECONDS,
        }
    }

    /// A program that reads grader text, calls the function and prints its result.
    pub fn grader(self) -> &'static str {
        match self {
            Self::Cpp => include_str!("grader.cpp"),
            Self::Java => include_str!("grader.java"),
            Self::Python => include_str!("grader.py"),
        }
    }
}
