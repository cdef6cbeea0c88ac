//! Java. The file is copied under the name of its public class, whatever it was called.

use super::tokens::Tokens;
use super::{Build, BuildContext, words};
use crate::message::CommandError;
use crate::package::{Form, SourceLanguage};

pub(super) fn plan(context: &BuildContext) -> Result<Build, CommandError> {
    let source = String::from_utf8_lossy(&context.source);
    let tokens = Tokens::of(&source, SourceLanguage::Java);
    let package = package(&tokens);
    let encoding = if source.contains('\u{fffd}') {
        "ISO-8859-1"
    } else {
        "UTF-8"
    };

    let folder = context.runner.folder();
    let mut compile = words(["javac", "-encoding", encoding, "-d"]);
    compile.push(folder.into());
    let name = public_class(&tokens).unwrap_or("vial");
    compile.push(context.write(&format!("{name}.java"), &context.source)?);

    // Beside the function, a `main` that reads nothing is only the author's own test.
    let is_only_a_test = tokens.has(&["int", "vial", "("]) && !tokens.has(&[".", "in"]);
    let (form, class) = match main_class(&tokens) {
        Some(class) if !is_only_a_test => (Form::WholeProgram, class),
        _ => {
            let mut grader = SourceLanguage::Java.grader().to_owned();
            if let Some(package) = &package {
                grader.insert_str(0, &format!("package {package}; "));
            }
            compile.push(context.write("grader.java", grader)?);
            (Form::Function, "grader".to_owned())
        }
    };

    // A small heap that grows by need keeps garbage from counting as memory in use.
    let mebibytes = context.limits.memory >> 20;
    let heap = format!("-Xmx{}m", mebibytes.max(16));
    let stack = format!("-Xss{}m", mebibytes.min(1024));
    let mut run = words([
        "java",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-Xms16m",
        &heap,
        &stack,
        "-cp",
    ]);
    run.push(folder.into());
    run.push(match package {
        Some(package) => format!("{package}.{class}").into(),
        None => class.into(),
    });
    Ok(Build {
        language: SourceLanguage::Java,
        form,
        compile,
        run,
        error: None,
    })
}

fn package(tokens: &Tokens) -> Option<String> {
    let rest = tokens.0.strip_prefix(&["package"])?;
    Some(
        rest.iter()
            .copied()
            .take_while(|&token| token != ";")
            .collect(),
    )
}

fn public_class<'a>(tokens: &Tokens<'a>) -> Option<&'a str> {
    let mut depth = 0;
    for index in 0..tokens.0.len() {
        match tokens.0[index..] {
            ["public", "class", name, ..] | ["public", _, "class", name, ..] if depth == 0 => {
                return Some(name);
            }
            ["{", ..] => depth += 1,
            ["}", ..] => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The class that has `main`, by the name that the JVM gives it.
fn main_class(tokens: &Tokens) -> Option<String> {
    let scopes = tokens.scopes(&["void", "main", "("]);
    let outermost = scopes.into_iter().min_by_key(Vec::len)?;
    let names: Vec<&str> = outermost.into_iter().flatten().collect();
    Some(names.join("$"))
}
