//! Java. The file is copied under the name of its public class, whatever it was called.

mod entry_point;

use std::ffi::OsString;

use entry_point::entry_points;

use super::tokens::{Contents, Function, Tokens, is_in_name};
use super::{Compilation, Outline, Symptom, Toolchain};
use crate::grade::context::{Context, words};
use crate::grade::process::Program;
use crate::message::{CommandError, Departure, Note, printable};
use crate::problem::SAMPLE;
use crate::submission::{Form, Invocation, ProgrammingLanguage};

/// What the grader throws if the class has no function that it can call.
const NO_FUNCTION: &str = "NoSuchMethodException: vial";

/// It is in a folder of its own, because the student's class may have its name.
const GRADER: &str = "judge/grader.java";

pub(super) struct Java;

impl Toolchain for Java {
    fn extensions(&self) -> &'static [&'static str] {
        &["java"]
    }

    fn language(&self) -> ProgrammingLanguage {
        ProgrammingLanguage::Java
    }

    fn outline(&self, context: &mut Context) -> Result<Outline, CommandError> {
        let text = context.source.text();
        let contents = Tokens::of(&text).contents();
        let mut has_main = contents.functions.iter().any(is_named_main);
        if has_main {
            let javac = isolated(javac(context, &contents)?);
            has_main =
                entry_points(context, &contents, &javac)?.is_none_or(|found| !found.is_empty());
        }
        Ok(Outline {
            has_main,
            has_function: contents.functions.iter().any(is_the_function),
            definitions: (contents.functions.into_iter())
                .filter(|function| !is_constructor(function))
                .map(|function| function.definition)
                .collect(),
        })
    }

    fn compile(
        &self,
        context: &mut Context,
        outline: &Outline,
        form: Form,
    ) -> Result<Compilation, CommandError> {
        let text = context.source.text();
        let tokens = Tokens::of(&text);
        let contents = tokens.contents();
        let mut javac = javac(context, &contents)?;
        let mut warnings = Vec::new();
        let package = package(&tokens.words);
        let class: String = match form {
            Form::Function => {
                let header = package.as_ref().map(|name| format!("package {name}; "));
                let grader = header.unwrap_or_default() + ProgrammingLanguage::Java.grader();
                javac.push(context.write(GRADER, grader)?.into());
                (package.as_ref()).map_or("grader".into(), |name| format!("{name}.grader"))
            }
            Form::WholeProgram => {
                let found = entry_points(context, &contents, &isolated(javac.clone()))?;
                let found = found.unwrap_or_default();
                if is_compact(&contents) || found.first().is_some_and(|it| !it.is_classic) {
                    warnings.push(Note::NeedsJava25);
                }
                if let [first, _, ..] = &found[..] {
                    warnings.push(Note::SeveralMains(printable(&first.class, 200)));
                }
                let first = found.into_iter().next();
                first.map_or(file_stem(&contents).into(), |it| it.class)
            }
        };

        let starts_elsewhere =
            form == Form::WholeProgram && class.rsplit('.').next() != Some("vial");
        let departures = [
            package.map(|_| Departure::Package),
            (!context.source.is_utf8()).then_some(Departure::Encoding),
            (starts_elsewhere || file_stem(&contents) != "vial").then_some(Departure::ClassName),
        ];
        let compiler = isolated(javac);
        let program = isolated(java(context, class));
        let result = context.run_tool(&compiler)?;
        let symptom = if result.failure.is_some() {
            symptom(&text, &contents, outline, &result.log)
        } else if misses_entry_point(context, outline, form, &program)? {
            Some(why_not_callable(&contents, outline, form))
        } else {
            None
        };
        Ok(Compilation {
            compiler,
            result,
            symptom,
            warnings,
            departures: departures.into_iter().flatten().collect(),
            declared_memory: 0,
            program,
        })
    }

    fn on_this_machine(
        &self,
        _: &mut Context,
        command: &Invocation,
    ) -> Result<Program, CommandError> {
        Ok(isolated(words(command.words())))
    }

    /// The program runs in an empty folder, and the JVM can log even an exception that is caught.
    /// A file that exists elsewhere is not seen.
    fn opens_a_file(
        &self,
        context: &mut Context,
        compilation: &Compilation,
    ) -> Result<bool, CommandError> {
        let mut watched = compilation.program.clone();
        // Java 8 has no such log, and shows only an exception that is not caught.
        let options = words(["-XX:+IgnoreUnrecognizedVMOptions", "-Xlog:exceptions"]);
        watched.command.splice(1..1, options);
        let log = context.run(&watched, SAMPLE)?.log;
        Ok(log.contains("FileNotFoundException") || log.contains("NoSuchFileException"))
    }
}

/// One of Java's commands, which leaves no temporary file outside its own folder.
fn isolated(mut command: Vec<OsString>) -> Program {
    let to_the_jvm = if command[0] == "javac" { "-J" } else { "" };
    command.insert(1, format!("{to_the_jvm}-Djava.io.tmpdir=.").into());
    Program::isolated(command)
}

fn javac(context: &Context, contents: &Contents) -> Result<Vec<OsString>, CommandError> {
    let recipe = context
        .recipe(ProgrammingLanguage::Java, Form::Function)
        .compile;
    let mut command = [words([recipe.tool]), words(recipe.options)].concat();
    if !context.source.is_utf8() {
        // The last one counts.
        command.extend(words(["-encoding", "ISO-8859-1"]));
    }
    let file = format!("{}.java", file_stem(contents));
    command.extend(["-cp".into(), context.folder.into()]);
    command.extend(["-d".into(), context.folder.into()]);
    command.push(context.write(&file, &context.source.bytes)?.into());
    Ok(command)
}

fn file_stem<'a>(contents: &Contents<'a>) -> &'a str {
    let classes = contents.classes.iter();
    if is_compact(contents) {
        // The file's name becomes that of a class around all the others.
        let is_taken = classes.clone().any(|class| class.name == "vial");
        return if is_taken { "vial_" } else { "vial" };
    }
    // A file named vial.java that has no such class would confuse the compiler.
    let class = classes.max_by_key(|class| (class.is_public, class.name == "vial"));
    // A name that no file can have is left for the compiler to refuse.
    let name = class.map(|class| class.name);
    let name = name.filter(|name| name.len() < 200 && name.chars().all(is_in_name));
    name.unwrap_or("vial")
}

fn java(context: &Context, class: String) -> Vec<OsString> {
    let recipe = context
        .recipe(ProgrammingLanguage::Java, Form::Function)
        .run;
    let mut command = [words([recipe.tool]), words(recipe.options)].concat();
    command.extend(["-cp".into(), context.folder.into(), class.into()]);
    command
}

/// Java misses one only when it runs, so on a judge that is a runtime error. With no input, the
/// grader looks for the function and does not call it.
fn misses_entry_point(
    context: &mut Context,
    outline: &Outline,
    form: Form,
    program: &Program,
) -> Result<bool, CommandError> {
    Ok(match form {
        Form::WholeProgram => !outline.has_main,
        Form::Function => context.run_tool(program)?.log.contains(NO_FUNCTION),
    })
}

fn symptom(source: &str, contents: &Contents, outline: &Outline, log: &str) -> Option<Symptom> {
    let mut errors = log.lines().filter(|line| line.contains(": error"));
    let is_about_the_call = errors.next()?.replace('\\', "/").starts_with(GRADER);
    if source.starts_with('\u{feff}') {
        Some(Symptom::ByteOrderMark)
    } else {
        is_about_the_call.then(|| why_not_callable(contents, outline, Form::Function))
    }
}

fn why_not_callable(contents: &Contents, outline: &Outline, form: Form) -> Symptom {
    let mut functions = contents.functions.iter().filter(|it| is_the_function(it));
    let is_elsewhere = outline.has_function && functions.all(|it| it.classes != ["vial"]);
    let needs_main = form == Form::WholeProgram || !(outline.has_function || outline.has_main);
    if form == Form::Function && is_elsewhere {
        Symptom::WrongClassName
    } else if needs_main && contents.functions.iter().any(is_named_main) {
        Symptom::NotJavasMain
    } else {
        Symptom::NoEntryPoint
    }
}

fn package(words: &[&str]) -> Option<String> {
    let rest = words.strip_prefix(&["package"])?;
    Some(rest.split(|&word| word == ";").next()?.concat())
}

/// Whether its `main` is outside any class, as Java 25 allows.
fn is_compact(contents: &Contents) -> bool {
    let mut functions = contents.functions.iter();
    functions.any(|function| is_named_main(function) && function.classes.is_empty())
}

fn is_named_main(function: &Function) -> bool {
    function.definition.name == "main"
}

fn is_the_function(function: &Function) -> bool {
    function.definition.name == "vial" && !is_constructor(function)
}

/// The function has its class's name too, but also its parameters.
fn is_constructor(function: &Function) -> bool {
    let definition = &function.definition;
    function.classes.last() == Some(&&*definition.name) && definition.parameters == 0
}
