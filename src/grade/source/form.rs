//! Whether a file is a whole program or the function, found by running it both ways.

use super::{Build, BuildContext, Plan};
use crate::grade::run::Run;
use crate::judge::Verdict;
use crate::message::CommandError;
use crate::package::SourceLanguage;
use crate::problem::{Instance, SAMPLE};

/// How a build behaves on the sample, from worst to best.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Behaviour {
    FailsBeforeReading,
    ReadsNothing,
    PrintsTheSameForAnyInput,
    UsesTheInput,
    Passes,
}

pub(super) fn choose(context: &mut BuildContext, plan: &Plan) -> Result<Build, CommandError> {
    let (Some(program), Some(function)) = (&plan.program, &plan.function) else {
        let only = plan.program.as_ref().or(plan.function.as_ref());
        return context.compile(only.expect("a plan has a recipe"), plan);
    };
    let mut program = context.compile(program, plan)?;
    if program.error.is_some() {
        return Ok(program);
    }
    // A judge allows a `main` beside the function, except in C++. There, one that reads the input
    // shows that the file is meant as a whole program.
    let enough = match context.language {
        SourceLanguage::Cpp => Behaviour::UsesTheInput,
        _ => Behaviour::Passes,
    };
    let as_program = behaviour(context, &program)?;
    if as_program >= enough {
        return Ok(program);
    }

    let mut function = context.compile(function, plan)?;
    if function.error.is_none() && behaviour(context, &function)? > as_program {
        // The warnings about the file as it was written.
        function.log = program.log;
        return Ok(function);
    }
    if as_program == Behaviour::ReadsNothing {
        program.notes.push(plan.if_not_callable);
    }
    Ok(program)
}

fn behaviour(context: &mut BuildContext, build: &Build) -> Result<Behaviour, CommandError> {
    // With other costs, so that a `main` that has the sample written in it does not pass.
    let mut run = |costs: &str| {
        let text = SAMPLE.replacen("340 40", costs, 1);
        let instance = Instance::parse(text.as_bytes()).expect("the costs are legal");
        Run::new(
            context.runner,
            &build.recipe.program,
            context.limits,
            &instance,
        )
    };
    let first = run("341 43")?;
    Ok(if first.verdict == Verdict::Accepted {
        Behaviour::Passes
    } else if !first.has_read_input && first.has_finished() {
        Behaviour::ReadsNothing
    } else if !first.has_read_input {
        Behaviour::FailsBeforeReading
    } else if run("7 3")?.stdout == first.stdout {
        Behaviour::PrintsTheSameForAnyInput
    } else {
        Behaviour::UsesTheInput
    })
}
