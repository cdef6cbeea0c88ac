//! Java. The file is copied under the name of its public class, whatever it was called.

use std::ffi::OsString;

use super::tokens::Tokens;
use super::{BuildContext, Plan, Recipe, words};
use crate::message::{CommandError, Note};
use crate::package::{Form, SourceLanguage};

/// What the grader throws if the class has no function that it can call.
pub(super) const NO_FUNCTION: &str = "NoSuchMethodException: vial";

pub(super) fn plan(context: &BuildContext) -> Result<Plan, CommandError> {
    let source = String::from_utf8_lossy(&context.source);
    let tokens = Tokens::of(&source);
    let package = package(&tokens);
    let encoding = if source.contains('\u{fffd}') {
        "ISO-8859-1"
    } else {
        "UTF-8"
    };
    let file = format!("{}.java", public_class(&tokens).unwrap_or("vial"));

    let recipe = |form: Form, class: &str| -> Result<Recipe, CommandError> {
        let mut compile = words(["javac", "-encoding", encoding, "-d"]);
        compile.push(context.folder(form).into());
        compile.push(context.write(form, &file, &context.source)?);
        let mut grader = SourceLanguage::Java.grader().to_owned();
        let mut class = class.to_owned();
        if let Some(package) = &package {
            grader.insert_str(0, &format!("package {package}; "));
            class.insert_str(0, &format!("{package}."));
        }
        if form == Form::Function {
            compile.push(context.write(form, "grader.java", grader)?);
        }
        Ok(context.recipe(form, compile, run(context, form, class)))
    };

    let mut plan = Plan {
        program: None,
        function: None,
        if_not_callable: Note::Signature(SourceLanguage::Java.signature()),
        opens_files: tokens.0.iter().any(|token| token.starts_with("File")),
        check_cpp11: None,
    };
    if let Some(class) = main_class(&tokens) {
        plan.program = Some(recipe(Form::WholeProgram, &class)?);
    }
    if plan.program.is_none() || tokens.has(&["vial", "("]) {
        plan.function = Some(recipe(Form::Function, "grader")?);
    }
    if !tokens.has(&["class", "vial"]) {
        plan.if_not_callable = Note::ClassName;
    }
    Ok(plan)
}

fn run(context: &BuildContext, form: Form, class: String) -> Vec<OsString> {
    let mebibytes = context.limits.memory >> 20;
    // A small heap that grows by need keeps garbage from counting as memory in use. A small young
    // generation leaves nearly all of the heap for one large array.
    let heap = format!("-Xmx{}m", mebibytes.max(16));
    let young = format!("-XX:MaxNewSize={}m", (mebibytes / 16).max(6));
    let stack = format!("-Xss{}m", mebibytes.min(1024));
    let mut run = words(["java", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xms16m"]);
    run.extend(words([&heap, &young, &stack, "-cp"]));
    run.extend([context.folder(form).into(), class.into()]);
    run
}

/// Whether the first error is the grader's, and so about the class or the function that it needs.
pub(super) fn misses_the_function(log: &str) -> bool {
    log.contains(NO_FUNCTION) || log.starts_with("grader.java")
}

fn package(tokens: &Tokens) -> Option<String> {
    let rest = Tokens(tokens.0.strip_prefix(&["package"])?.into());
    Some(rest.before(";").0.concat())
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
