//! What a contestant starts from in each language: a template of the function, and its grader.

use std::io;

use super::{Files, Form, NAME, Problem};

/// The declaration of the function, which DMOJ puts before each submission.
pub(crate) const HEADER: &str = include_str!("vial.h");

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SourceLanguage {
    Cpp,
    Java,
    Python,
}

impl SourceLanguage {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Cpp => "cpp",
            Self::Java => "java",
            Self::Python => "py",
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

    /// The first line of the function.
    pub fn signature(self) -> &'static str {
        let line = self.template().lines().find(|line| line.contains(" vial("));
        line.expect("the template has it").trim_matches([' ', '{'])
    }

    pub fn template(self) -> &'static str {
        match self {
            Self::Cpp => include_str!("vial.cpp"),
            Self::Java => include_str!("vial.java"),
            Self::Python => include_str!("vial.py"),
        }
    }

    /// The file to send, given one of ours that has the function alone.
    pub(super) fn submission(self, form: Form, function: &str) -> String {
        let grader = self.grader();
        match (form, self) {
            (Form::Function, _) => function.to_owned(),
            (Form::WholeProgram, Self::Cpp) => format!("{function}\n{grader}"),
            (Form::WholeProgram, Self::Java) => {
                let open_class = function.strip_suffix("}\n").expect("a class");
                let (imports, _) = grader.split_once("/**").expect("a comment on the class");
                let (_, members) = grader.split_once("class grader {").expect("a class");
                // A whole program calls its function directly.
                let (reading, _) = members
                    .split_once("\n    /**")
                    .expect("a comment on `llamar`");
                let reading = reading.replace("llamar(", "vial(");
                let (_, open_class) = open_class.split_once("\n\n").expect("an import");
                format!("{imports}{open_class}{reading}}}\n")
            }
            (Form::WholeProgram, Self::Python) => {
                grader.replace("from vial import vial\n", &format!("\n{function}"))
            }
        }
    }

    /// The template, and the grader if that is a file of its own.
    pub(super) fn sources(self, form: Form) -> Files<'static> {
        let extension = self.extension();
        let mut files = Files::default();
        files.text(
            format!("{NAME}.{extension}"),
            self.submission(form, self.template()),
        );
        if form == Form::Function {
            files.text(format!("grader.{extension}"), self.grader());
        }
        files
    }

    fn commands(self, form: Form) -> String {
        let (grader, class) = match form {
            Form::Function => (format!("grader.{} ", self.extension()), "grader"),
            Form::WholeProgram => (String::new(), NAME),
        };
        match self {
            Self::Cpp => {
                format!("g++ -DEVAL -std=gnu++11 -O2 -o vial {grader}vial.cpp\n    ./vial")
            }
            Self::Java => format!("javac -encoding UTF-8 {grader}vial.java\n    java {class}"),
            Self::Python => format!("python3 {class}.py"),
        }
    }
}

/// A starter kit for each language, each a zip with the sample and instructions.
pub(super) fn zips(problem: &Problem, languages: &[SourceLanguage]) -> io::Result<Files<'static>> {
    let form = problem.form;
    let sample = &problem.cases[0].files;
    let mut zips = Files::default();
    for language in languages {
        let extension = language.extension();
        let commands = language.commands(form);
        let instructions = format!(
            "Completá la función de {NAME}.{extension} y enviá solo ese archivo. Para probarla:\n\n    \
             {commands} < ejemplo.in\n\nLa salida debe ser igual a ejemplo.out.\n"
        );
        let mut kit: Files = language.sources(form);
        kit.text("ejemplo.in", &sample.input);
        kit.text("ejemplo.out", &sample.answer);
        kit.text("LEEME.txt", instructions);
        zips.bytes(format!("{NAME}-{extension}.zip"), kit.zipped()?);
    }
    Ok(zips)
}
