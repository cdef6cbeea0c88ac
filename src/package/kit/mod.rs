//! What a contestant starts from in each language: a template of the function, and its grader.

mod known;

use std::io;

pub(crate) use known::is_a_kits_file;

use super::Files;
use crate::judge::TestFiles;
use crate::problem::{Instance, SAMPLE};
use crate::submission::{Form, MEBIBYTES, NAME, ProgrammingLanguage, Recipe};

/// The declaration of the function, which DMOJ puts before each submission.
pub(crate) const HEADER: &str = include_str!("vial.h");

pub(crate) const SAMPLE_FILE: &str = "ejemplo.in";
const ANSWER_FILE: &str = "ejemplo.out";
const INSTRUCTIONS_FILE: &str = "LEEME.txt";
const STATEMENT_FILE: &str = "enunciado.pdf";

impl ProgrammingLanguage {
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

    fn commands(self, form: Form) -> String {
        let recipe = Recipe::new(self, form, MEBIBYTES as usize);
        // Python shows a student the same errors as it runs the file.
        let compile = (self != Self::Python).then_some(recipe.compile);
        let commands = compile.into_iter().chain([recipe.run]);
        Vec::from_iter(commands.map(|command| command.words().join(" "))).join("\n    ")
    }

    /// A judge hands one kit to everyone, so it has the instructions for Windows too.
    fn on_windows(self) -> &'static str {
        match self {
            Self::Cpp => {
                " y escribí `solucion` en lugar de `./solucion`.\nSi dice que falta una DLL, compilá con -static."
            }
            Self::Java => ".",
            Self::Python => {
                " y escribí `py` en lugar de `python3`.\nSi no tenés `py`, escribí `python`."
            }
        }
    }

    fn instructions(self, form: Form) -> String {
        let (file, commands) = (self.file_name(), self.commands(form));
        let on_windows = self.on_windows();
        // Without it, `grade` would warn of judges that take only the function.
        let flag = if form == Form::WholeProgram {
            " --whole-program"
        } else {
            ""
        };
        let mut text = format!(
            "\
Completá la función de {file} y enviá solo ese archivo. Para probarla:

    {commands} < {SAMPLE_FILE}

La salida debe ser igual a {ANSWER_FILE}.

En Windows, usá cmd (y no PowerShell){on_windows}

Si tenés el programa vial, `vial grade {file}{flag}` te da el puntaje.
"
        );
        if self == Self::Cpp {
            text += "
Si enviás a OIAJ, o si tu compilador no acepta gnu++17, usá -std=gnu++11.
";
        }
        if self == Self::Java {
            text += "
No uses tildes ni eñes, ni en los comentarios: algunos jueces no las compilan.
Si cambiás la firma de la función, un juez puede dar un error de ejecución.
";
        }
        if !form.languages().contains(&self) {
            text += "
Los jueces aceptan Python solo como programa completo. Para enviar tu función,
ponela en lugar de la que escribe `vial kit python --whole-program --out envio`.
";
        }
        text
    }

    /// For a student who has no judge to show the statement.
    pub fn with_statement(self, form: Form) -> Files<'static> {
        let mut files = in_one_folder(form, &[self]);
        files.bytes(STATEMENT_FILE, form.pdf());
        files
    }
}

/// The C++ file to send, given one that has the function alone.
pub(super) fn cpp_in(form: Form, function: &str) -> String {
    match form {
        Form::Function => function.into(),
        Form::WholeProgram => format!("{function}\n{}", ProgrammingLanguage::Cpp.grader()),
    }
}

/// These languages' kits together, with the sample and the instructions.
pub(super) fn in_one_folder(form: Form, languages: &[ProgrammingLanguage]) -> Files<'static> {
    let sample = Instance::parse(SAMPLE.as_bytes()).expect("the sample is legal");
    let TestFiles { input, answer } = TestFiles::of(&sample);
    let mut files = Files::default();
    files.text(SAMPLE_FILE, input);
    files.text(ANSWER_FILE, answer);
    for language in languages {
        files.text(language.file_name(), language.template(form));
        if form == Form::Function {
            files.text(language.grader_name(), language.grader());
        }
    }
    let instructions: Vec<String> = languages
        .iter()
        .map(|language| language.instructions(form))
        .collect();
    files.text(INSTRUCTIONS_FILE, instructions.join("\n\n"));
    files
}

/// A zip of each language's kit.
pub(super) fn zips(form: Form, languages: &[ProgrammingLanguage]) -> io::Result<Files<'static>> {
    let mut zips = Files::default();
    for language in languages {
        zips.bytes(
            format!("{NAME}-{}.zip", language.extension()),
            in_one_folder(form, &[*language]).zipped()?,
        );
    }
    Ok(zips)
}
