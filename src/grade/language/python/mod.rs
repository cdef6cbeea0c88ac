//! Python. `helper.py` examines the file with Python's own parser, so that a syntax error is one
//! message, and not a crash on every test.

use std::ffi::OsString;
use std::time::Duration;

use super::{Compilation, Outline, ProgrammingLanguage, Symptom};
use crate::grade::context::{Context, words};
use crate::grade::process::{Program, interpreter_of};
use crate::message::{CommandError, RunFailure};
use crate::package::{Form, Kit};
use crate::problem::SAMPLE;

const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

// The exit statuses of `helper.py`.
const OPENED_A_FILE: RunFailure = RunFailure::Exit(86);
const NOT_CALLABLE: RunFailure = RunFailure::Exit(87);
const NOT_UTF8: RunFailure = RunFailure::Exit(88);

pub(super) struct Python;

impl ProgrammingLanguage for Python {
    fn extensions(&self) -> &'static [&'static str] {
        &["py"]
    }

    fn kit(&self) -> Kit {
        Kit::Python
    }

    fn time_limit(&self) -> Duration {
        Duration::from_secs(4)
    }

    fn outline(&self, context: &mut Context) -> Result<Outline, CommandError> {
        let log = context.run_tool(&helper(context, "outline")?)?.log;
        // Any warnings come after the first line.
        let outline = serde_json::from_str(log.lines().next().unwrap_or_default());
        Ok(outline.unwrap_or_else(|_| {
            let has_function = context.source.text().contains("def vial(");
            Outline {
                has_main: !has_function,
                has_function,
                definitions: Vec::new(),
            }
        }))
    }

    fn compile(
        &self,
        context: &mut Context,
        outline: &Outline,
        form: Form,
    ) -> Result<Compilation, CommandError> {
        // `-E` ignores variables such as PYTHONPATH.
        let mut command = words([PYTHON, "-E"]);
        let compiler = match form {
            Form::Function => {
                command.push(context.write("grader.py", Kit::Python.grader())?.into());
                // Imported as it is, a top level that reads would leave no input for the grader.
                if context.asked.is_some() && outline.has_main {
                    command = helper(context, "call")?.command;
                }
                helper(context, "function")?
            }
            Form::WholeProgram => {
                command = interpreter_of(&context.source.path).unwrap_or(command);
                command.push(copy(context)?);
                helper(context, "program")?
            }
        };
        let result = context.run_tool(&compiler)?;
        let symptom = match result.failure {
            Some(NOT_CALLABLE) => Some(Symptom::NoEntryPoint),
            Some(NOT_UTF8) => Some(Symptom::NotUtf8),
            _ => None,
        };
        Ok(Compilation {
            compiler,
            result,
            symptom,
            program: Program::isolated(command),
        })
    }

    fn opens_a_file(&self, context: &mut Context, _: &Compilation) -> Result<bool, CommandError> {
        let watched = helper(context, "watch")?;
        Ok(context.run(&watched, context.limits, SAMPLE)?.failure == Some(OPENED_A_FILE))
    }
}

/// As on a judge, the file is alone. Beside it, a `token.py` would hide the standard module.
fn copy(context: &Context) -> Result<OsString, CommandError> {
    Ok(context.write("vial.py", &context.source.bytes)?.into())
}

fn helper(context: &Context, task: &str) -> Result<Program, CommandError> {
    let helper = context.write("helper.py", include_str!("helper.py"))?;
    let mut command = words([PYTHON, "-E"]);
    command.extend([helper.into(), task.into(), copy(context)?]);
    Ok(Program::isolated(command))
}
