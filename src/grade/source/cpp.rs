//! C++. The preprocessor decides whether there is a `main`, as one may be under `#ifndef EVAL`.

use std::ffi::OsString;
use std::path::Path;

use super::tokens::Tokens;
use super::{Build, BuildContext, words};
use crate::message::CommandError;
use crate::package::{Form, HEADER, SourceLanguage};

pub(super) fn plan(context: &mut BuildContext) -> Result<Build, CommandError> {
    // A solution for DMOJ may include this.
    context.write("vial.h", HEADER)?;
    let mut compile = compiler();
    compile.extend([
        "-I".into(),
        context.runner.folder().into(),
        context.path.into(),
    ]);

    let expanded = context.place("expanded.ii");
    let mut preprocess = compile.clone();
    preprocess.extend(["-E".into(), "-o".into(), expanded.clone().into()]);
    // If this fails, so will the build, with the same message.
    context.run_tool(&preprocess)?;
    let source = std::fs::read(expanded).unwrap_or_else(|_| context.source.clone());
    let source = String::from_utf8_lossy(&source);
    let has_main = Tokens::of(&source, SourceLanguage::Cpp)
        .scopes(&["main", "("])
        .iter()
        .any(Vec::is_empty);

    let mut form = Form::WholeProgram;
    if !has_main {
        form = Form::Function;
        compile.push(context.write("grader.cpp", SourceLanguage::Cpp.grader())?);
    }
    let program = context.place(&format!("program{}", std::env::consts::EXE_SUFFIX));
    compile.extend(["-o".into(), program.clone().into()]);
    Ok(Build {
        language: SourceLanguage::Cpp,
        form,
        compile,
        run: vec![program.into()],
        error: None,
    })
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
