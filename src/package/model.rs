//! The problem as every judge needs it: tests, limits, statement, graders and kits.

use std::io;

use super::Files;
use crate::format::SAMPLE;
use crate::judge::{Suite, TestFiles};

pub(super) const NAME: &str = "vial";
pub(super) const TITLE: &str = "Señalizando un camino...";
pub(super) const AUTHOR: &str = "Laura Rivero";
pub(super) const SOURCE: &str =
    "Olimpíada Informática Argentina (OIA), certamen nacional 2022, nivel 2";

/// The OIA's default is one second, but a contestant's correct solution took 0.85 s.
pub(super) const SECONDS: u32 = 2;
pub(super) const MEBIBYTES: u32 = 512;

/// The one source of the statement. `statement/build.sh` makes the other two from it.
pub(super) const STATEMENT_MARKDOWN: &str = include_str!("statement/statement.md");
pub(super) const STATEMENT_TEX: &str = include_str!("statement/statement.tex");
pub(super) const STATEMENT_PDF: &[u8] = include_bytes!("statement/statement.pdf");

pub(super) struct Language {
    pub extension: &'static str,
    pub grader: &'static str,
    pub template: &'static str,
    commands: &'static str,
}

pub(super) const CPP: Language = Language {
    extension: "cpp",
    grader: include_str!("kit/grader.cpp"),
    template: include_str!("kit/vial.cpp"),
    commands: "g++ -DEVAL -std=gnu++11 -O2 -o vial grader.cpp vial.cpp\n    ./vial < ejemplo.in",
};

pub(super) const JAVA: Language = Language {
    extension: "java",
    grader: include_str!("kit/grader.java"),
    template: include_str!("kit/vial.java"),
    commands: "javac -encoding UTF-8 grader.java vial.java\n    java grader < ejemplo.in",
};

pub(super) const LANGUAGES: [Language; 2] = [CPP, JAVA];

pub(super) struct Case {
    /// The test's name after its index, so that names sort in the suite's order.
    pub name: String,
    pub input: String,
    pub answer: String,
    pub subtasks: Vec<u8>,
}

pub(crate) struct Problem {
    /// The first is the statement's sample.
    pub(super) cases: Vec<Case>,
}

impl Problem {
    pub fn new(suite: &Suite) -> Self {
        let cases = suite.edition.tests().enumerate().map(|(index, test)| {
            let instance = suite.instance(test);
            let TestFiles { input, answer } = TestFiles::of(&instance);
            Case {
                name: format!("{index:02}-{}", test.name),
                input,
                answer,
                subtasks: instance.subtasks(),
            }
        });
        Self {
            cases: cases.collect(),
        }
    }

    /// The cases that count for a subtask, each with its index among them all.
    pub(super) fn cases_of(&self, subtask: u8) -> impl Iterator<Item = (usize, &Case)> {
        self.cases
            .iter()
            .enumerate()
            .filter(move |(_, case)| case.subtasks.contains(&subtask))
    }

    /// A contestant's starter kit, zipped, with its file name.
    pub(super) fn kit(&self, language: &Language) -> io::Result<(String, Vec<u8>)> {
        let Language {
            extension,
            commands,
            ..
        } = language;
        let mut kit = Files::default();
        kit.text(format!("grader.{extension}"), language.grader);
        kit.text(format!("{NAME}.{extension}"), language.template);
        kit.text("ejemplo.in", SAMPLE);
        kit.text("ejemplo.out", &self.cases[0].answer);
        kit.text(
            "LEEME.txt",
            format!(
                "Completá la función de {NAME}.{extension} y enviá solo ese archivo. Para probarla:\n\n    \
                 {commands}\n\nLa salida debe ser igual a ejemplo.out.\n"
            ),
        );
        Ok((format!("{NAME}-{extension}.zip"), kit.zipped()?))
    }
}

#[cfg(test)]
mod tests {
    use sha2::{Digest, Sha256};

    use super::*;
    use crate::problem::SUBTASKS;

    #[test]
    fn the_tex_and_the_pdf_were_built_from_this_statement() {
        let digest: String = Sha256::digest(STATEMENT_MARKDOWN)
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        for built in [STATEMENT_TEX.as_bytes(), STATEMENT_PDF] {
            assert!(
                String::from_utf8_lossy(built).contains(&digest),
                "run src/package/statement/build.sh"
            );
        }
    }

    #[test]
    fn the_statement_has_the_facts_of_the_model() {
        let points = SUBTASKS
            .iter()
            .map(|subtask| format!("{}. ({} puntos)", subtask.id, subtask.points));
        let limits = [format!("{SECONDS} segundos"), format!("{MEBIBYTES} MiB")];
        for fact in points
            .chain(limits)
            .chain([TITLE, AUTHOR, SOURCE, SAMPLE, "40035600"].map(String::from))
        {
            assert!(STATEMENT_MARKDOWN.contains(&fact), "{fact}");
        }
    }
}
