//! Holds a file to the judges: to the recipe, if its own build was more lenient, and to DMOJ's count of memory.
//!
//! A warning needs a failure that was seen. A `Departure` only says when to look, and what to change.
//! Each one decides whether a program starts as it should, so one case is enough.

use super::build::Build;
use super::context::{Context, Workspace};
use super::excerpt;
use super::process::Limits;
use super::run::Run;
use super::selection::Case;
use crate::message::{CommandError, Note, RunFailure};

/// One for each way in which a judge would treat the file worse on this case.
pub(super) fn warnings(
    workspace: &mut Workspace,
    build: &Build,
    limits: Limits,
    case: &Case,
    own: &Run,
) -> Result<Vec<Note>, CommandError> {
    let by_recipe = by_recipe(&mut build.context(workspace, limits), build, case, own)?;
    let declared = build.compilation.declared_memory;
    let by_dmoj =
        (own.failure.is_none() && declared > limits.memory).then(|| Note::DeclaresTooMuch {
            declared: declared.div_ceil(1 << 20),
            mebibytes: limits.memory >> 20,
        });
    Ok(by_recipe.into_iter().chain(by_dmoj).collect())
}

/// The warning, if the recipe fails the file on this case otherwise than its `own` build did.
fn by_recipe(
    context: &mut Context,
    build: &Build,
    case: &Case,
    own: &Run,
) -> Result<Option<Note>, CommandError> {
    let changes = build.compilation.departures.clone();
    if changes.is_empty() {
        return Ok(None);
    }
    let recipe = context.recipe(build.toolchain.language(), build.form);
    let folder = context.folder.join("by-recipe");
    context.write(&format!("by-recipe/{}", recipe.source), &build.source.bytes)?;
    for (name, text) in &recipe.files {
        context.write(&format!("by-recipe/{name}"), text)?;
    }

    let compiler = build.toolchain.on_this_machine(context, &recipe.compile)?;
    let compiled = context.run_tool(&compiler.inside(&folder))?;
    if compiled.failure.is_some() {
        let error = excerpt::one_line(&excerpt::first_error(&compiled.log));
        return Ok(Some(Note::JudgeCannotCompile { changes, error }));
    }

    let program = build.toolchain.on_this_machine(context, &recipe.run)?;
    let runner = &mut context.workspace.runner;
    let run = Run::new(
        runner,
        &program.inside(&folder),
        context.limits,
        &case.instance,
    )?;
    // A program may be wrong, or slow, by chance.
    let is_evidence =
        |it: &RunFailure| !matches!(it, RunFailure::WrongNumber | RunFailure::OverTime { .. });
    Ok(run
        .failure
        .filter(|failure| is_evidence(failure) && run.verdict() != own.verdict())
        .map(|failure| Note::JudgeFails {
            changes,
            test: case.name.clone(),
            failure,
            error: excerpt::exception(&run.output.stderr),
        }))
}
