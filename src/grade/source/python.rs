//! Python. Compiling it first makes a syntax error one message, and not a crash on every test.

use super::tokens::Tokens;
use super::{Build, BuildContext, words};
use crate::grade::launch;
use crate::message::CommandError;
use crate::package::{Form, SourceLanguage};

const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

pub(super) fn plan(context: &BuildContext) -> Result<Build, CommandError> {
    let source = String::from_utf8_lossy(&context.source);
    let tokens = Tokens::of(&source, SourceLanguage::Python);
    let reads = ["input", "stdin", "open", "read", "fileinput"]
        .iter()
        .any(|name| tokens.has(&[name]));
    let calls_it = tokens.count(&["vial"]) > 1;
    let is_function = tokens.has(&["def", "vial", "("]) && !(reads && calls_it);

    // The copy keeps the compiled file out of the user's folder.
    let mut compile = words([PYTHON, "-m", "py_compile"]);
    compile.push(context.write("vial.py", &context.source)?);
    let mut form = Form::WholeProgram;
    let mut run = words([PYTHON]);
    if is_function {
        form = Form::Function;
        run.push(context.write("grader.py", SourceLanguage::Python.grader())?);
    } else if launch::is_script(context.path) {
        run = vec![context.path.into()];
    } else {
        run.push(context.path.into());
    }
    Ok(Build {
        language: SourceLanguage::Python,
        form,
        compile,
        run,
        error: None,
    })
}
