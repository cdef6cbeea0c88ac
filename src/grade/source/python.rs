//! Python. Compiling it first makes a syntax error one message, and not a crash on every test.

use super::tokens::Tokens;
use super::{Build, Workshop, words};
use crate::message::Notice;
use crate::package::{Dialect, Form};

const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

pub(super) fn plan(workshop: &Workshop) -> Result<Build, Notice> {
    let source = String::from_utf8_lossy(&workshop.source);
    let tokens = Tokens::of(&source, Dialect::Python);
    let reads = ["input", "stdin", "open", "read", "fileinput"]
        .iter()
        .any(|name| tokens.has(&[name]));
    let calls_it = tokens.count(&["vial"]) > 1;
    let is_function = tokens.has(&["def", "vial", "("]) && !(reads && calls_it);

    let copy = workshop.write("vial.py", &workshop.source)?;
    let mut compile = words([PYTHON, "-m", "py_compile"]);
    compile.push(copy.clone());
    let (form, script) = if is_function {
        (
            Form::Function,
            workshop.write("grader.py", Dialect::Python.grader())?,
        )
    } else {
        (Form::WholeProgram, copy)
    };
    Ok(Build {
        dialect: Dialect::Python,
        form,
        compile,
        run: vec![PYTHON.into(), script],
        error: None,
    })
}
