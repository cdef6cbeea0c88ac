//! From a source to a program that runs it, in the form that [`form`] chooses.

use super::context::{Context, Workspace};
use super::excerpt;
use super::form;
use super::process::{Folder, Limits};
use super::source::Source;
use super::toolchain::{Compilation, Outline, Symptom, Toolchain};
use crate::message::{CommandError, FormReason, shown};
use crate::problem::{Instance, SAMPLE};
use crate::submission::Form;

/// A source, and what came of compiling it.
pub(super) struct Build {
    pub source: Source,
    pub toolchain: &'static dyn Toolchain,
    pub outline: Outline,
    pub form: Form,
    pub form_reason: FormReason,
    pub compilation: Compilation,
    folder: Folder,
}

impl Build {
    pub fn new(
        workspace: &mut Workspace,
        source: Source,
        toolchain: &'static dyn Toolchain,
        asked: Option<Form>,
        limits: Limits,
    ) -> Result<Self, CommandError> {
        workspace.forget_failures();
        let folder = workspace.runner.new_folder()?;
        let context = &mut Context {
            workspace,
            source: &source,
            folder: folder.path(),
            asked,
            limits,
        };
        let outline = toolchain.outline(context)?;
        let (form, form_reason, compilation) = match form::by_outline(asked, &outline) {
            Some((form, reason)) => (form, reason, toolchain.compile(context, &outline, form)?),
            None => compile_with_both(context, toolchain, &outline)?,
        };
        Ok(Self {
            source,
            toolchain,
            outline,
            form,
            form_reason,
            compilation,
            folder,
        })
    }

    pub fn has_failed(&self) -> bool {
        self.compilation.result.failure.is_some()
    }

    pub fn cannot_start(&self) -> bool {
        use Symptom::{NoEntryPoint, NotJavasMain, WrongClassName};
        let symptom = self.compilation.symptom;
        self.has_failed() || matches!(symptom, Some(NoEntryPoint | NotJavasMain | WrongClassName))
    }

    /// For a program that has not read its input: whether it opens a file in its place.
    pub fn opens_a_file(
        &self,
        workspace: &mut Workspace,
        limits: Limits,
    ) -> Result<bool, CommandError> {
        if self.cannot_start() || self.form == Form::Function {
            return Ok(false);
        }
        if self.form_reason == FormReason::MainOpensAFile {
            return Ok(true);
        }
        self.toolchain
            .opens_a_file(&mut self.context(workspace, limits), &self.compilation)
    }

    /// For a program that crashes on this instance: whether it runs out of stack.
    pub fn overflows_stack(
        &self,
        workspace: &mut Workspace,
        limits: Limits,
        instance: &Instance,
    ) -> Result<bool, CommandError> {
        let context = &mut self.context(workspace, limits);
        self.toolchain
            .overflows_stack(context, &self.compilation, &instance.to_string())
    }

    pub fn context<'a>(&'a self, workspace: &'a mut Workspace, limits: Limits) -> Context<'a> {
        Context {
            workspace,
            source: &self.source,
            folder: self.folder.path(),
            asked: None,
            limits,
        }
    }
}

/// Builds and runs the kit's template. If even that fails, the fault is the machine's.
pub(super) fn check_tools(
    workspace: &mut Workspace,
    toolchain: &dyn Toolchain,
) -> Result<(), CommandError> {
    let language = toolchain.language();
    // In the shared folder its commands are always the same, so it is built once.
    let folder = workspace.runner.shared_folder().join(language.extension());
    let source = Source {
        path: folder.join(language.file_name()),
        bytes: language.template(Form::Function).into(),
        interpreter: None,
    };
    let context = &mut Context {
        workspace,
        source: &source,
        folder: &folder,
        asked: None,
        limits: Limits::OF_TOOLS,
    };
    let template = toolchain.compile(context, &Outline::default(), Form::Function)?;

    let mut tool = &template.compiler;
    let mut printed = template.result.log;
    if template.result.failure.is_none() {
        let ran = workspace
            .runner
            .execute(&template.program, Limits::OF_TOOLS, SAMPLE)?;
        if ran.stdout.trim_ascii() == b"0" {
            return Ok(());
        }
        if printed.is_empty() {
            tool = &template.program;
        }
        printed += &String::from_utf8_lossy(&[ran.stdout, ran.stderr].concat());
    }
    Err(CommandError::BrokenTool {
        name: shown(&tool.command[0]),
        output: excerpt::ends(printed.as_bytes()),
    })
}

/// A file with both a `main` and the function is built as it is written, to see what `main` reads.
fn compile_with_both(
    context: &mut Context,
    toolchain: &dyn Toolchain,
    outline: &Outline,
) -> Result<(Form, FormReason, Compilation), CommandError> {
    let as_written = toolchain.compile(context, outline, Form::WholeProgram)?;
    if as_written.result.failure.is_some() {
        return Ok((Form::WholeProgram, FormReason::Unknown, as_written));
    }
    let on_the_sample =
        context
            .workspace
            .runner
            .execute(&as_written.program, context.limits, SAMPLE)?;
    let opens_a_file = || toolchain.opens_a_file(context, &as_written);
    let (form, reason) = form::by_reading(on_the_sample.has_read_input, opens_a_file)?;
    if form == Form::WholeProgram {
        return Ok((form, reason, as_written));
    }
    let mut as_function = toolchain.compile(context, outline, form)?;
    if as_function.result.failure.is_none() {
        // Setting `main` aside can cause warnings that are not the student's.
        as_function.result = as_written.result;
    }
    Ok((form, reason, as_function))
}
