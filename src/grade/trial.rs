//! Holds a file that passed some tests to the [`Recipe`], wherever its own build was more lenient.
//!
//! A warning needs a failure that was seen. A [`Departure`] only says when to look, and what to change.

use super::context::Context;
use super::excerpt;
use super::process::{Limits, Program};
use super::run::Run;
use super::selection::Case;
use super::toolchain::{Compilation, Toolchain};
use crate::judge::JudgeVerdict;
use crate::message::{CommandError, Departure, Note};
use crate::problem::{Instance, SAMPLE};
use crate::submission::{Form, Recipe};

pub(super) struct Trial<'a> {
    pub context: Context<'a>,
    pub toolchain: &'static dyn Toolchain,
    pub form: Form,
}

impl Trial<'_> {
    /// The warning, if the recipe fails the file on one of these cases.
    pub fn run(
        &mut self,
        compilation: &Compilation,
        passed: &[&Case],
    ) -> Result<Option<Note>, CommandError> {
        let warning = match &compilation.departures[..] {
            [] => self.with_own_build(&compilation.program, passed)?,
            departures => self.with_new_build(departures, passed)?,
        };
        Ok(match warning {
            Some(warning) if self.runs_the_template()? => Some(warning),
            _ => None,
        })
    }

    /// Only the limit on declared memory is left to try, and the largest case declares the most.
    fn with_own_build(
        &mut self,
        program: &Program,
        passed: &[&Case],
    ) -> Result<Option<Note>, CommandError> {
        let size = |case: &&&Case| (case.instance.signs(), case.instance.types().len());
        match passed.iter().max_by_key(size) {
            Some(case) if self.limits().bounds_address_space => self.on_case(program, case, &[]),
            _ => Ok(None),
        }
    }

    fn with_new_build(
        &mut self,
        departures: &[Departure],
        passed: &[&Case],
    ) -> Result<Option<Note>, CommandError> {
        let program = match self.build("by-recipe", &self.context.source.bytes)? {
            Ok(program) => program,
            Err(error) => {
                let changes = departures.into();
                return Ok(Some(Note::JudgeCannotCompile { changes, error }));
            }
        };
        let mut warnings = passed
            .iter()
            .map(|it| self.on_case(&program, it, departures));
        warnings.find_map(Result::transpose).transpose()
    }

    fn on_case(
        &mut self,
        program: &Program,
        case: &Case,
        departures: &[Departure],
    ) -> Result<Option<Note>, CommandError> {
        let (test, own_limits) = (case.name.clone(), self.context.limits);
        let run = self.run_on(program, self.limits(), &case.instance)?;
        let Some(failure) = run.failure else {
            return Ok(None);
        };
        // A run that is near the time limit may pass or fail by chance.
        if self.limits().bounds_address_space
            && run.verdict() != JudgeVerdict::TimeLimitExceeded
            && (self.run_on(program, own_limits, &case.instance)?.failure).is_none()
        {
            let mebibytes = own_limits.memory >> 20;
            return Ok(Some(Note::DeclaresTooMuch { test, mebibytes }));
        }
        Ok((!departures.is_empty()).then(|| Note::JudgeFails {
            changes: departures.into(),
            test,
            failure,
            error: excerpt::exception(&run.output.stderr),
        }))
    }

    /// If even the kit's template fails, this machine cannot follow the recipe, and the file is not at fault.
    fn runs_the_template(&mut self) -> Result<bool, CommandError> {
        let template = self.toolchain.language().template(self.form);
        let Ok(program) = self.build("kit-template", template.as_bytes())? else {
            return Ok(false);
        };
        let sample = SAMPLE.parse().expect("the sample is legal");
        Ok(self.run_on(&program, self.limits(), &sample)?.number == Some(0))
    }

    /// Follows the recipe in a new folder. It gives the program, or the compiler's first error.
    fn build(
        &mut self,
        name: &str,
        source: &[u8],
    ) -> Result<Result<Program, String>, CommandError> {
        let (recipe, context) = (self.recipe(), &mut self.context);
        context.write(&format!("{name}/{}", recipe.source), source)?;
        if let Some((grader, text)) = &recipe.grader {
            context.write(&format!("{name}/{grader}"), text)?;
        }
        let folder = context.folder.join(name);
        if let Some(compile) = &recipe.compile {
            let compiler = self.toolchain.on_this_machine(context, compile)?;
            let result = context.run_tool(&compiler.inside(&folder))?;
            if result.failure.is_some() {
                return Ok(Err(excerpt::one_line(&excerpt::first_error(&result.log))));
            }
        }
        let program = self.toolchain.on_this_machine(context, &recipe.run)?;
        Ok(Ok(program.inside(&folder)))
    }

    fn run_on(
        &mut self,
        program: &Program,
        limits: Limits,
        instance: &Instance,
    ) -> Result<Run, CommandError> {
        let runner = &mut self.context.workspace.runner;
        Run::new(runner, program, limits, instance)
    }

    fn recipe(&self) -> Recipe {
        self.context.recipe(self.toolchain.language(), self.form)
    }

    /// Only Linux keeps to a limit on the address space.
    fn limits(&self) -> Limits {
        Limits {
            bounds_address_space: cfg!(target_os = "linux") && self.recipe().bounds_address_space,
            ..self.context.limits
        }
    }
}
