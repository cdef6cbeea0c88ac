//! From a source to a program that runs it, in the form that [`form`] chooses.

use tempfile::TempDir;

use super::context::Context;
use super::excerpt;
use super::form::{self, Reading};
use super::language::{Compilation, Outline, ProgrammingLanguage};
use super::process::{Limits, Runner};
use super::source::Source;
use crate::message::{CommandError, FormReason, Note, shown};
use crate::package::Form;
use crate::problem::SAMPLE;

/// A source, and what came of compiling it.
pub(super) struct Build {
    pub source: Source,
    pub language: &'static dyn ProgrammingLanguage,
    pub outline: Outline,
    pub form: Form,
    pub form_reason: FormReason,
    pub compilation: Compilation,
    /// What a real judge would refuse.
    pub warnings: Vec<Note>,
    limits: Limits,
    folder: TempDir,
}

impl Build {
    pub fn new(
        runner: &mut Runner,
        source: Source,
        language: &'static dyn ProgrammingLanguage,
        asked: Option<Form>,
        limits: Limits,
    ) -> Result<Self, CommandError> {
        let folder = runner.new_folder()?;
        let context = &mut Context {
            runner,
            source: &source,
            folder: folder.path(),
            asked,
            limits,
        };
        let outline = language.outline(context)?;
        let (form, form_reason, compilation) = match form::by_outline(asked, &outline) {
            Some((form, reason)) => (form, reason, language.compile(context, &outline, form)?),
            None => compile_with_both(context, language, &outline)?,
        };
        let mut warnings = Vec::new();
        if compilation.result.failure.is_none() {
            warnings = language.warnings(context, &outline, &compilation)?;
        }
        Ok(Self {
            source,
            language,
            outline,
            form,
            form_reason,
            compilation,
            warnings,
            limits,
            folder,
        })
    }

    pub fn has_failed(&self) -> bool {
        self.compilation.result.failure.is_some()
    }

    /// For a program that has not read its input: whether it opens a file in its place.
    pub fn opens_a_file(&self, runner: &mut Runner) -> Result<bool, CommandError> {
        if self.form == Form::Function || self.form_reason == FormReason::MainOpensAFile {
            return Ok(self.form == Form::WholeProgram);
        }
        let context = &mut Context {
            runner,
            source: &self.source,
            folder: self.folder.path(),
            asked: None,
            limits: self.limits,
        };
        self.language.opens_a_file(context, &self.compilation)
    }

    /// Builds and runs the kit's template. If even that fails, the fault is the machine's.
    pub fn check_tools(&self, runner: &mut Runner) -> Result<(), CommandError> {
        let folder = runner.new_folder()?;
        let kit = self.language.kit();
        let path = folder.path().join(kit.file_name());
        std::fs::write(&path, kit.template(Form::Function))
            .map_err(|error| CommandError::file(&path, error))?;
        let source = Source::read(&path)?;
        let asked = Some(Form::Function);
        let template = Self::new(runner, source, self.language, asked, Limits::OF_TOOLS)?;

        let Compilation {
            compiler,
            result,
            program,
            ..
        } = &template.compilation;
        let mut tool = compiler;
        let mut printed = result.log.clone().into_bytes();
        if !template.has_failed() {
            let ran = runner.execute(program, Limits::OF_TOOLS, SAMPLE)?;
            if ran.stdout.trim_ascii() == b"0" {
                return Ok(());
            }
            if printed.is_empty() {
                tool = program;
            }
            printed.extend([ran.stdout, ran.stderr].concat());
        }
        Err(CommandError::BrokenTool {
            name: shown(&tool.command[0]),
            output: excerpt::ends(&printed),
        })
    }
}

/// A file with both a `main` and the function is built as it is written, to see what `main` reads.
fn compile_with_both(
    context: &mut Context,
    language: &dyn ProgrammingLanguage,
    outline: &Outline,
) -> Result<(Form, FormReason, Compilation), CommandError> {
    let as_written = language.compile(context, outline, Form::WholeProgram)?;
    if as_written.result.failure.is_some() {
        return Ok((Form::WholeProgram, FormReason::Unknown, as_written));
    }
    let on_the_sample = (context.runner).execute(&as_written.program, context.limits, SAMPLE)?;
    let reading = if on_the_sample.has_read_input {
        Reading::StandardInput
    } else if language.opens_a_file(context, &as_written)? {
        Reading::File
    } else {
        Reading::Nothing
    };
    let (form, reason) = form::by_reading(reading);
    if form == Form::WholeProgram {
        return Ok((form, reason, as_written));
    }
    let mut as_function = language.compile(context, outline, form)?;
    if as_function.result.failure.is_none() {
        // Setting `main` aside can cause warnings that are not the student's.
        as_function.result = as_written.result;
    }
    Ok((form, reason, as_function))
}
