//! Python. Compiling it first makes a syntax error one message, and not a crash on every test.

use super::{BuildContext, Plan, Recipe, words};
use crate::grade::launch;
use crate::message::{CommandError, Note};
use crate::package::{Form, SourceLanguage};

const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

pub(super) fn plan(context: &BuildContext) -> Result<Plan, CommandError> {
    let recipe = |form: Form, run| -> Result<Recipe, CommandError> {
        // The copy keeps the compiled file out of the user's folder.
        let mut compile = words([PYTHON, "-m", "py_compile"]);
        compile.push(context.write(form, "vial.py", &context.source)?);
        Ok(context.recipe(form, compile, run))
    };
    let path = std::path::absolute(&context.path);
    let path = path.map_err(|error| CommandError::file(&context.path, error))?;
    let mut script = vec![path.into()];
    if !launch::is_script(&context.path) {
        script.insert(0, PYTHON.into());
    }
    let grader = context.write(Form::Function, "grader.py", SourceLanguage::Python.grader())?;
    Ok(Plan {
        program: Some(recipe(Form::WholeProgram, script)?),
        function: Some(recipe(Form::Function, vec![PYTHON.into(), grader])?),
        if_not_callable: Note::Signature(SourceLanguage::Python.signature()),
        opens_files: String::from_utf8_lossy(&context.source).contains("open("),
        check_cpp11: None,
    })
}
