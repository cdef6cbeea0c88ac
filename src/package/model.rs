//! The problem as every judge needs it: its title, its credit and its tests.

use crate::judge::{Edition, Suite, TestFiles};
use crate::submission::{Form, ProgrammingLanguage};

pub(super) const TITLE: &str = "Señalizando un camino...";
pub(super) const AUTHOR: &str = "Laura Rivero";
pub(super) const SOURCE: &str =
    "Olimpíada Informática Argentina (OIA), certamen nacional 2022, nivel 2";

impl Form {
    /// The languages that get a starter kit.
    pub(super) fn languages(self) -> &'static [ProgrammingLanguage] {
        match self {
            Self::Function => &[ProgrammingLanguage::Cpp, ProgrammingLanguage::Java],
            Self::WholeProgram => &[
                ProgrammingLanguage::Cpp,
                ProgrammingLanguage::Java,
                ProgrammingLanguage::Python,
            ],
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
