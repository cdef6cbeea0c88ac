//! Python. The recipe's `check.py` stands for a compiler, and `helper.py` tells all else about the file.

use std::ffi::OsString;

use super::setting::command_in;
use super::{Compilation, Outline, Symptom, Toolchain};
use crate::grade::context::{Context, words};
use crate::grade::process::Program;
use crate::message::{CommandError, Departure, RunFailure};
use crate::problem::SAMPLE;
use crate::submission::{Form, Invocation, PYTHON_CHECK, ProgrammingLanguage};

// The exit statuses of those two.
const OPENED_A_FILE: RunFailure = RunFailure::Exit(86);
const NOT_CALLABLE: RunFailure = RunFailure::Exit(87);
const NOT_UTF8: RunFailure = RunFailure::Exit(88);

pub(super) struct Python;

impl Toolchain for Python {
    fn extensions(&self) -> &'static [&'static str] {
        &["py"]
    }

    fn language(&self) -> ProgrammingLanguage {
        ProgrammingLanguage::Python
    }

    fn outline(&self, context: &mut Context) -> Result<Outline, CommandError> {
        let helper = helper(context, "outline")?;
        let log = context.run_tool(&helper)?.log;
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
        let mut command = python(context)?;
        let mut departures = Vec::new();
        match form {
            Form::Function => {
                command.push(context.write("grader.py", self.language().grader())?.into());
                // Imported as it is, a top level that reads would leave no input for the grader.
                if context.asked.is_some() && outline.has_main {
                    command = helper(context, "call")?.command;
                    departures.push(Departure::TopLevel);
                }
            }
            Form::WholeProgram => {
                command = context.source.interpreter.clone().unwrap_or(command);
                command.push(copy(context)?);
            }
        }
        let compiler = on_the_file(context, "check.py", form.id())?;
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
            warnings: Vec::new(),
            departures,
            declared_memory: 0,
            program: Program::isolated(command),
        })
    }

    fn on_this_machine(
        &self,
        context: &mut Context,
        command: &Invocation,
    ) -> Result<Program, CommandError> {
        let operands = words(&command.operands);
        Ok(Program::isolated([python(context)?, operands].concat()))
    }

    fn opens_a_file(&self, context: &mut Context, _: &Compilation) -> Result<bool, CommandError> {
        let watched = helper(context, "watch")?;
        Ok(context.run(&watched, SAMPLE)?.failure == Some(OPENED_A_FILE))
    }
}

/// As on a judge, the file is alone. Beside it, a `token.py` would hide the standard module.
fn copy(context: &Context) -> Result<OsString, CommandError> {
    Ok(context.write("vial.py", &context.source.bytes)?.into())
}

fn helper(context: &mut Context, task: &str) -> Result<Program, CommandError> {
    context.write("helper.py", include_str!("helper.py"))?;
    on_the_file(context, "helper.py", task)
}

/// Each of our scripts is `check.py`, or imports it.
fn on_the_file(context: &mut Context, script: &str, task: &str) -> Result<Program, CommandError> {
    context.write("check.py", PYTHON_CHECK)?;
    let mut command = python(context)?;
    command.extend([
        context.folder.join(script).into(),
        task.into(),
        copy(context)?,
    ]);
    Ok(Program::isolated(command))
}

fn python(context: &mut Context) -> Result<Vec<OsString>, CommandError> {
    let recipe = context
        .recipe(ProgrammingLanguage::Python, Form::Function)
        .run;
    let mut command = match command_in("PYTHON")? {
        Some(command) => command,
        // On Windows, `python` may be missing, or may only open the Store.
        None if cfg!(windows) && !starts(context, "python")? && starts(context, "py")? => {
            words(["py", "-3"])
        }
        None if cfg!(windows) => words(["python"]),
        None => words([recipe.tool]),
    };
    command.extend(words(recipe.options));
    Ok(command)
}

fn starts(context: &mut Context, python: &str) -> Result<bool, CommandError> {
    match context.run_tool(&Program::isolated(words([python, "-c", "pass"]))) {
        Err(CommandError::Interrupted) => Err(CommandError::Interrupted),
        run => Ok(run.is_ok_and(|run| run.failure.is_none())),
    }
}
