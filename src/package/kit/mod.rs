//! What a contestant starts from in each language: a template of the function, and its grader.

use std::io;

use super::{Files, Form, NAME, Problem};

/// The declaration of the function, which DMOJ puts before each submission.
pub(crate) const HEADER: &str = include_str!("vial.h");

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kit {
    Cpp,
    Java,
    Python,
}

impl Kit {
    /// The name of the contestant's file.
    pub fn file_name(self) -> String {
        format!("{NAME}.{}", self.extension())
    }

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
        if self == Self::Python {
            // The template's annotations are optional, and would hide what differs from a student's line.
            return "def vial(K, C, tipo, cuantos, pos, queHay)";
        }
        let line = self.function().lines().find(|line| line.contains(" vial("));
        line.expect("the template has it").trim_matches([' ', '{'])
    }

    fn function(self) -> &'static str {
        match self {
            Self::Cpp => include_str!("vial.cpp"),
            Self::Java => include_str!("vial.java"),
            Self::Python => include_str!("vial.py"),
        }
    }

    /// The file that a contestant fills in.
    pub fn template(self, form: Form) -> String {
        let function = self.function();
        match (self, form) {
            (Self::Cpp, _) => cpp_in(form, function),
            (_, Form::Function) => function.into(),
            (Self::Java, Form::WholeProgram) => include_str!("whole/vial.java").into(),
            (Self::Python, Form::WholeProgram) => {
                (self.grader()).replace("from vial import vial\n", &format!("\n{function}"))
            }
        }
    }

    /// The template, and the grader if that is a file of its own.
    pub(super) fn sources(self, form: Form) -> Files<'static> {
        let extension = self.extension();
        let mut files = Files::default();
        files.text(self.file_name(), self.template(form));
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

/// The C++ file to send, given one that has the function alone.
pub(super) fn cpp_in(form: Form, function: &str) -> String {
    match form {
        Form::Function => function.into(),
        Form::WholeProgram => format!("{function}\n{}", Kit::Cpp.grader()),
    }
}

/// A starter kit for each language, each a zip with the sample and instructions.
pub(super) fn zips(problem: &Problem, languages: &[Kit]) -> io::Result<Files<'static>> {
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
