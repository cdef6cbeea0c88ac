//! Python. Compiling it first makes a syntax error one message, and not a crash on every test.

use super::tokens::Tokens;
use super::{Build, Workshop, words};
use crate::grade::launch;
use crate::message::CommandError;
use crate::package::{Dialect, Form};

const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

pub(super) fn plan(workshop: &Workshop) -> Result<Build, CommandError> {
    let source = String::from_utf8_lossy(&workshop.source);
    let tokens = Tokens::of(&source, Dialect::Python);
    let reads = ["input", "stdin", "open", "read", "fileinput"]
        .iter()
        .any(|name| tokens.has(&[name]));
    let calls_it = tokens.count(&["vial"]) > 1;
    let is_function = tokens.has(&["def", "vial", "("]) && !(reads && calls_it);

    // The copy keeps the compiled file out of the user's folder.
    let mut compile = words([PYTHON, "-m", "py_compile"]);
    compile.push(workshop.write("vial.py", &workshop.source)?);
    let mut form = Form::WholeProgram;
    let mut run = words([PYTHON]);
    if is_function {
        form = Form::Function;
        run.push(workshop.write("grader.py", Dialect::Python.grader())?);
    } else if launch::is_script(workshop.path) {
        run = vec![workshop.path.into()];
    } else {
        run.push(workshop.path.into());
    }
    Ok(Build {
        dialect: Dialect::Python,
        form,
        compile,
        run,
        error: None,
    })
}
