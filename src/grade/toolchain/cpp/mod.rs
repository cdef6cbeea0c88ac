//! C++. It is built as the recipe's C++17, or else as the C++11 of CMS and OIAJ.

mod compiler;
mod size;
mod symptom;

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;

use compiler::Standard::{self, Cpp11, Cpp14, Cpp17};
use compiler::{COPY, Compiler};
use symptom::symptom;

use super::tokens::Tokens;
use super::{Compilation, Definition, Outline, Toolchain};
use crate::grade::context::{Context, words};
use crate::grade::excerpt::{self, count_errors};
use crate::grade::process::Program;
use crate::message::{CommandError, Departure, Note, RunFailure, shown};
use crate::problem::SAMPLE;
use crate::submission::{Form, Invocation, ProgrammingLanguage};

/// How `watch.h` and `stack.cpp` end a program, when they see what they watch for.
const SEEN: RunFailure = RunFailure::Exit(86);

/// The preprocessor's output.
const EXPANDED: &str = "expanded.ii";

pub(super) struct Cpp;

impl Toolchain for Cpp {
    fn extensions(&self) -> &'static [&'static str] {
        &["cpp", "cc", "cxx", "c++"]
    }

    fn language(&self) -> ProgrammingLanguage {
        ProgrammingLanguage::Cpp
    }

    /// The file is preprocessed first, as its `main` may be under `#ifndef EVAL`.
    fn outline(&self, context: &mut Context) -> Result<Outline, CommandError> {
        let text = context.source.text();
        let written = Tokens::of(&text).contents().functions.into_iter();
        let definitions: Vec<Definition> = written.map(|function| function.definition).collect();

        // The grader is built meanwhile, if it is likely to be needed.
        let mut tools = vec![preprocessor(context, Cpp17)?];
        if definitions.iter().any(|it| it.name == "vial") {
            tools.push(compiler::grader(context, Cpp17)?.1);
        }
        context.run_tools(&tools)?;
        if context.run_tool(&tools[0])?.failure.is_some() {
            // If this fails too, so will the build, with the same message.
            let standard = newest_that_works(context)?;
            context.run_tool(&preprocessor(context, standard)?)?;
        }
        let expanded = std::fs::read(context.folder.join(EXPANDED));
        let code = own_code(expanded.as_ref().unwrap_or(&context.source.bytes));

        let compiled = Tokens::of(&code).contents().functions;
        let defines = |name| {
            let mut all = compiled.iter();
            all.any(|function| function.definition.name == name && function.classes.is_empty())
        };
        Ok(Outline {
            has_main: defines("main"),
            has_function: defines("vial"),
            definitions,
        })
    }

    fn compile(
        &self,
        context: &mut Context,
        outline: &Outline,
        form: Form,
    ) -> Result<Compilation, CommandError> {
        compile_as_best(context, outline, form)
    }

    fn on_this_machine(
        &self,
        context: &mut Context,
        command: &Invocation,
    ) -> Result<Program, CommandError> {
        if command.tool.starts_with("./") {
            return Ok(Program::isolated(words(command.words())));
        }
        let rest = [words(&command.operands), compiler::linking(context)];
        Ok(Compiler::by_recipe(context, Cpp17)?.with(rest.concat()))
    }

    fn opens_a_file(
        &self,
        context: &mut Context,
        compilation: &Compilation,
    ) -> Result<bool, CommandError> {
        let watch = context.write_shared("watch.h", include_str!("watch.h"))?;
        is_seen(
            context,
            compilation,
            vec!["-include".into(), watch.into()],
            SAMPLE,
        )
    }

    fn overflows_stack(
        &self,
        context: &mut Context,
        compilation: &Compilation,
        input: &str,
    ) -> Result<bool, CommandError> {
        let watch = context.write_shared("stack.cpp", include_str!("stack.cpp"))?;
        is_seen(context, compilation, vec![watch.into()], input)
    }
}

/// Builds the program again with something that watches it, and runs that.
fn is_seen(
    context: &mut Context,
    compilation: &Compilation,
    watch: Vec<OsString>,
    input: &str,
) -> Result<bool, CommandError> {
    let watched = context.folder.join(format!("watched{EXE_SUFFIX}"));
    let mut compiler = compilation.compiler.clone();
    // The last word is the name of the output.
    compiler.command.pop();
    compiler.command.push(watched.clone().into());
    compiler.command.extend(watch);
    if context.run_tool(&compiler)?.failure.is_some() {
        return Ok(false);
    }
    let watched = Program::isolated(vec![watched.into()]);
    Ok(context.run(&watched, input)?.failure == Some(SEEN))
}

fn compile_as_best(
    context: &mut Context,
    outline: &Outline,
    form: Form,
) -> Result<Compilation, CommandError> {
    let is_refused = |it: &Compilation| matches!(it.result.failure, Some(RunFailure::Exit(_)));
    let usual = compile_as(Cpp17, context, outline, form)?;
    if !is_refused(&usual) {
        return Ok(usual);
    }
    let newest = newest_that_works(context)?;
    let mut chosen = compile_as(newest, context, outline, form)?;
    let mut standard = newest;
    if is_refused(&chosen) {
        let oldest = compile_as(Cpp11, context, outline, form)?;
        let has_fewer_errors = count_errors(&oldest.result.log) < count_errors(&chosen.result.log);
        if oldest.result.failure.is_none() || has_fewer_errors {
            (chosen, standard) = (oldest, Cpp11);
        }
    }
    if newest != Cpp17 {
        chosen.warnings.push(Note::OldCompiler(standard as u8));
    } else if chosen.result.failure.is_none() {
        let error = excerpt::one_line(&excerpt::first_error(&usual.result.log));
        chosen.warnings.push(Note::OnlyCpp11(error));
    }
    Ok(chosen)
}

fn compile_as(
    standard: Standard,
    context: &mut Context,
    outline: &Outline,
    form: Form,
) -> Result<Compilation, CommandError> {
    let mut options = compiler::diagnostics(context.limits.memory);
    let mut failed_grader = None;
    if form == Form::Function {
        if outline.has_main {
            // Under another name, it needs the leniency that only `main` gets.
            options.extend(words(["-Dmain=unused_main", "-fpermissive"]));
        }
        let (object, tool) = compiler::grader(context, standard)?;
        failed_grader = context.run_tool(&tool)?.failure.map(|_| tool);
        options.push(object.into());
    }
    let program = context.folder.join(format!("vial{EXE_SUFFIX}"));
    options.extend(compiler::linking(context));
    options.extend(["-o".into(), program.clone().into()]);
    let compiler = Compiler::new(context, standard)?.on_source(context, options)?;
    // Its message is then the one to show.
    let compiler = failed_grader.unwrap_or(compiler);
    let check = Compiler::of_oiaj(context)?.on_source(context, words(["-fsyntax-only"]))?;
    let check = (outline.has_function && standard != Cpp11).then_some(check);
    context.run_tools(check.iter().chain([&compiler]))?;

    let mut result = context.run_tool(&compiler)?;
    // The messages name the student's file, and not our copy.
    let name = shown(&context.source.path);
    result.log = (result.log).replace(&format!("{COPY}:"), &format!("{name}:"));
    let has_set_main_aside = form == Form::Function && outline.has_main;
    let may_be_the_function = outline.has_function && context.asked != Some(Form::WholeProgram);
    let mut warnings = Vec::new();
    if result.failure.is_none() {
        if has_set_main_aside || (outline.has_main && may_be_the_function) {
            warnings.push(Note::SecondMain);
        }
        if let Some(check) = check
            && context.run_tool(&check)?.failure.is_some()
        {
            warnings.push(Note::NotCpp11);
        }
    }
    let mut departures = Vec::new();
    if standard == Cpp17 && !has_set_main_aside && includes_dmojs_header(context) {
        departures.push(Departure::Header);
    }
    Ok(Compilation {
        departures,
        declared_memory: size::in_memory(&program).unwrap_or_default(),
        symptom: symptom(&context.source.text(), form, &result.log),
        compiler,
        result,
        warnings,
        program: Program::isolated(vec![program.into()]),
    })
}

/// The preprocessor's output names each file that was included.
fn includes_dmojs_header(context: &Context) -> bool {
    let expanded = std::fs::read(context.folder.join(EXPANDED)).unwrap_or_default();
    memchr::memmem::find(&expanded, b"dmoj/vial.h\"").is_some()
}

/// The newest standard in which the compiler takes an empty program. GCC 4.9 has no C++17, and
/// MinGW-w64 8.1 cannot compile its own headers in it. That is by public reports: the tests use scripts that fail alike.
fn newest_that_works(context: &mut Context) -> Result<Standard, CommandError> {
    let empty = context.write_shared("empty.cpp", "#include <bits/stdc++.h>\nint main() {}\n")?;
    for standard in [Cpp17, Cpp14, Cpp11] {
        let probe =
            Compiler::new(context, standard)?.with(["-fsyntax-only".into(), empty.clone().into()]);
        if context.run_tool(&probe)?.failure.is_none() {
            return Ok(standard);
        }
    }
    Ok(Cpp17)
}

fn preprocessor(context: &Context, standard: Standard) -> Result<Program, CommandError> {
    let options = [
        "-E".into(),
        "-o".into(),
        context.folder.join(EXPANDED).into(),
    ];
    Compiler::new(context, standard)?.on_source(context, options)
}

/// A preprocessed file, without its pragmas and the system's headers.
fn own_code(expanded: &[u8]) -> String {
    let mut code = String::new();
    let mut is_system = false;
    for line in String::from_utf8_lossy(expanded).lines() {
        // A marker such as `# 12 "vector" 1 3` has flag 3 for a system header.
        match line
            .strip_prefix("# ")
            .and_then(|marker| marker.rsplit_once('"'))
        {
            Some((_, flags)) => is_system = flags.contains('3'),
            None if is_system || line.starts_with("#pragma") => {}
            None => code.extend([line, "\n"]),
        }
    }
    code
}
