//! C++. The file is preprocessed first, as its `main` may be under `#ifndef EVAL`.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::Path;

use super::tokens::Tokens;
use super::{BuildContext, Plan, Recipe, words};
use crate::message::{CommandError, Note};
use crate::package::{Form, HEADER, SourceLanguage};

pub(super) fn plan(context: &mut BuildContext) -> Result<Plan, CommandError> {
    // A solution for DMOJ may include the first. Apple's compiler lacks the second.
    context.write(Form::WholeProgram, "vial.h", HEADER)?;
    context.write(
        Form::WholeProgram,
        "bits/stdc++.h",
        include_str!("stdc++.h"),
    )?;
    let mut compile = compiler();
    compile.extend([
        "-idirafter".into(),
        context.folder(Form::WholeProgram).into(),
    ]);
    compile.push(context.path.clone().into());

    let code = preprocess(context, compile.clone())?;
    let tokens = Tokens::of(&code);
    let defines = |name| tokens.scopes(&[name, "("]).iter().any(Vec::is_empty);
    let opens_files = ["freopen", "fopen", "ifstream", "ofstream", "fstream"]
        .iter()
        .any(|name| tokens.has(&[name]));

    let mut plan = Plan {
        program: None,
        function: None,
        if_not_callable: why_not_callable(context),
        opens_files,
        check_cpp11: None,
    };
    if defines("vial") {
        let options = words(["-std=gnu++11", "-fsyntax-only"]);
        plan.check_cpp11 = Some([compile.clone(), options].concat());
    }
    compile.extend(words([
        "-Wall",
        "-Wno-sign-compare",
        "-Wno-unused",
        "-Wno-unused-result",
    ]));
    if defines("main") {
        plan.program = Some(link(context, Form::WholeProgram, compile.clone()));
        // A `main` that opens a file is there to read the test, and is not just the author's own.
        if opens_files || !defines("vial") {
            return Ok(plan);
        }
        // Under another name, it needs the leniency that only `main` gets.
        compile.extend(words(["-Dmain=unused_main", "-fpermissive"]));
    }
    let grader = format!("#undef main\n{}", SourceLanguage::Cpp.grader());
    compile.push(context.write(Form::Function, "grader.cpp", grader)?);
    plan.function = Some(link(context, Form::Function, compile));
    Ok(plan)
}

/// `CXX` may have several words, as in `ccache g++ -std=gnu++20`. Its options override ours.
fn compiler() -> Vec<OsString> {
    let setting = std::env::var("CXX").unwrap_or_default();
    let given: Vec<&str> = if setting.trim().is_empty() {
        vec!["g++"]
    } else if Path::new(&setting).is_file() {
        vec![&setting]
    } else {
        setting.split_whitespace().collect()
    };
    let options = given
        .iter()
        .position(|word| word.starts_with('-'))
        .unwrap_or(given.len());
    let mut command: Vec<OsString> = given.into_iter().map(OsString::from).collect();
    command.splice(options..options, words(["-DEVAL", "-std=gnu++17", "-O2"]));
    command
}

/// The preprocessed file, without the system's headers.
fn preprocess(
    context: &mut BuildContext,
    mut command: Vec<OsString>,
) -> Result<String, CommandError> {
    let output = context.folder(Form::WholeProgram).join("expanded.ii");
    command.extend(["-E".into(), "-o".into(), output.clone().into()]);
    // If this fails, so will the build, with the same message.
    context.run_tool(&command)?;
    let expanded = std::fs::read(output).unwrap_or_else(|_| context.source.clone());

    let mut code = String::new();
    let mut is_system = false;
    for line in String::from_utf8_lossy(&expanded).lines() {
        // A marker such as `# 12 "vector" 1 3` has flag 3 for a system header.
        match line
            .strip_prefix("# ")
            .and_then(|marker| marker.rsplit_once('"'))
        {
            Some((_, flags)) => is_system = flags.contains('3'),
            None if is_system => {}
            None => code.extend([line, "\n"]),
        }
    }
    Ok(code)
}

fn link(context: &BuildContext, form: Form, mut command: Vec<OsString>) -> Recipe {
    // Outside Linux, the size of the stack is set in the program. macOS allows 512 MiB.
    let stack = context.limits.memory >> 20 << 20;
    if cfg!(windows) {
        command.push(format!("-Wl,--stack,{}", stack.min(1 << 30)).into());
    } else if cfg!(target_os = "macos") {
        command.push(format!("-Wl,-stack_size,{:#x}", stack.min(512 << 20)).into());
    }
    let program = context.folder(form).join(format!("vial{EXE_SUFFIX}"));
    command.extend(["-o".into(), program.clone().into()]);
    context.recipe(form, command, vec![program.into()])
}

fn why_not_callable(context: &BuildContext) -> Note {
    let source = String::from_utf8_lossy(&context.source);
    let tokens = Tokens::of(&source);
    if let Some(after_define) = tokens.after(&["#", "define", "int"])
        && let Some(after_name) = after_define.after(&["vial", "("])
        && after_name.before(")").has(&["int"])
        && !after_define.before("vial").has(&["undef", "int"])
    {
        return Note::DefineInt;
    }
    Note::Signature(SourceLanguage::Cpp.signature())
}

/// Whether the linker says that the grader calls a function that is not there.
pub(super) fn misses_the_function(log: &str) -> bool {
    (log.contains("grader.") || log.contains("grader-")) && log.contains("vial(int, int")
}

/// By the words of GCC, Clang and their linkers. The names of relocations are never translated.
pub(super) fn has_too_large_an_array(log: &str) -> bool {
    [
        "relocation truncated",
        "R_X86_64_PC32 ",
        "failed to convert GOTPCREL",
        "ADRP out of range",
        "reference out of range",
        "exceeds maximum object size",
        "array is too large",
        "too large for field",
    ]
    .iter()
    .any(|words| log.contains(words))
}
