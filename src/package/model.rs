//! The problem as every judge needs it: its name, limits and tests, and what contestants send.

use super::Kit;
use crate::judge::{Edition, Suite, TestFiles};

pub(super) const NAME: &str = "vial";
pub(super) const TITLE: &str = "Señalizando un camino...";
pub(super) const AUTHOR: &str = "Laura Rivero";
pub(super) const SOURCE: &str =
    "Olimpíada Informática Argentina (OIA), certamen nacional 2022, nivel 2";

/// The OIA's default is one second, but a contestant's correct solution took 0.85 s.
pub(crate) const SECONDS: u32 = 2;
pub(crate) const MEBIBYTES: u32 = 512;

/// What a contestant sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// The contest's function, which the judge builds with a grader.
    Function,
    /// A program from standard input to standard output, in any language.
    WholeProgram,
}

impl Form {
    /// The languages that get a starter kit.
    pub(super) fn languages(self) -> &'static [Kit] {
        match self {
            Self::Function => &[Kit::Cpp, Kit::Java],
            Self::WholeProgram => &[Kit::Cpp, Kit::Java, Kit::Python],
        }
    }
}

pub(super) struct PackagedTest {
    /// The test's name after its index, so that names sort in the suite's order.
    pub name: String,
    pub files: TestFiles,
    pub subtasks: Vec<u8>,
}

pub(crate) struct Task {
    pub(super) form: Form,
    /// The first is the statement's sample.
    pub(super) cases: Vec<PackagedTest>,
    /// The names of the cases that only later editions have.
    pub(super) later_cases: Vec<String>,
}

impl Task {
    pub fn new(suite: &Suite, form: Form) -> Self {
        let mut cases = Vec::new();
        let mut later_cases = Vec::new();
        for (index, test) in Edition::LATEST.tests().enumerate() {
            let name = format!("{index:02}-{}", test.name);
            if suite.edition.test(test.name).is_none() {
                later_cases.push(name);
                continue;
            }
            let instance = suite.instance(test);
            cases.push(PackagedTest {
                name,
                files: TestFiles::of(&instance),
                subtasks: instance.subtasks(),
            });
        }
        Self {
            form,
            cases,
            later_cases,
        }
    }

    /// The cases that count for a subtask, each with its index among them all.
    pub(super) fn cases_of(&self, subtask: u8) -> impl Iterator<Item = (usize, &PackagedTest)> {
        let cases = self.cases.iter().enumerate();
        cases.filter(move |(_, case)| case.subtasks.contains(&subtask))
    }
}
