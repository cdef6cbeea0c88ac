//! C++. It is built as C++17, or else as the C++11 of CMS and OIAJ.

mod symptom;

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use symptom::symptom;

use super::tokens::Tokens;
use super::{Compilation, Outline, ProgrammingLanguage};
use crate::grade::context::{Context, words};
use crate::grade::excerpt::count_errors;
use crate::grade::process::Program;
use crate::message::{CommandError, Note, RunFailure};
use crate::package::{Form, HEADER, Kit};
use crate::problem::SAMPLE;

const CPP17: &str = "-std=gnu++17";
const CPP11: &str = "-std=gnu++11";

/// How `watch.h` ends a program that opens a file.
const OPENED_A_FILE: RunFailure = RunFailure::Exit(86);

pub(super) struct Cpp;

impl ProgrammingLanguage for Cpp {
    fn extensions(&self) -> &'static [&'static str] {
        &["cpp", "cc", "cxx", "c++"]
    }

    fn kit(&self) -> Kit {
        Kit::Cpp
    }

    fn time_limit(&self) -> Duration {
        Duration::from_secs(2)
    }

    /// The file is preprocessed first, as its `main` may be under `#ifndef EVAL`.
    fn outline(&self, context: &mut Context) -> Result<Outline, CommandError> {
        // A solution for DMOJ may include the first. Apple's compiler lacks the second.
        context.write("include/vial.h", HEADER)?;
        context.write("include/bits/stdc++.h", include_str!("stdc++.h"))?;
        let code = preprocess(context)?;
        let compiled = Tokens::of(&code).contents().functions;
        let defines = |name| {
            let mut all = compiled.iter();
            all.any(|function| function.definition.name == name && function.classes.is_empty())
        };
        let text = context.source.text();
        let written = Tokens::of(&text).contents().functions.into_iter();
        Ok(Outline {
            has_main: defines("main"),
            has_function: defines("vial"),
            definitions: written.map(|function| function.definition).collect(),
        })
    }

    fn compile(
        &self,
        context: &mut Context,
        outline: &Outline,
        form: Form,
    ) -> Result<Compilation, CommandError> {
        let newer = compile_as(CPP17, context, outline, form)?;
        if !matches!(newer.result.failure, Some(RunFailure::Exit(_))) {
            return Ok(newer);
        }
        let older = compile_as(CPP11, context, outline, form)?;
        let has_fewer_errors = count_errors(&older.result.log) < count_errors(&newer.result.log);
        Ok(if older.result.failure.is_none() || has_fewer_errors {
            older
        } else {
            newer
        })
    }

    fn opens_a_file(
        &self,
        context: &mut Context,
        compilation: &Compilation,
    ) -> Result<bool, CommandError> {
        let watch = context.write("watch.h", include_str!("watch.h"))?;
        let watched = context.folder.join(format!("watched{EXE_SUFFIX}"));
        let mut compiler = compilation.compiler.clone();
        // The last word is the name of the output.
        compiler.command.pop();
        let rest = [watched.clone().into(), "-include".into(), watch.into()];
        compiler.command.extend(rest);
        if context.run_tool(&compiler)?.failure.is_some() {
            return Ok(false);
        }
        let watched = Program::isolated(vec![watched.into()]);
        Ok(context.run(&watched, context.limits, SAMPLE)?.failure == Some(OPENED_A_FILE))
    }

    fn warnings(
        &self,
        context: &mut Context,
        outline: &Outline,
        compilation: &Compilation,
    ) -> Result<Vec<Note>, CommandError> {
        let mut warnings = Vec::new();
        if outline.has_main && outline.has_function && context.asked != Some(Form::WholeProgram) {
            warnings.push(Note::SecondMain);
        }
        if !compilation.compiler.command.contains(&CPP17.into()) {
            warnings.push(Note::OnlyCpp11);
        } else if outline.has_function {
            let mut check = compiler(CPP17, context)?;
            check.extend(words([CPP11, "-fsyntax-only"]));
            if context.run_tool(&Program::tool(check))?.failure.is_some() {
                warnings.push(Note::NotCpp11);
            }
        }
        Ok(warnings)
    }
}

fn compile_as(
    standard: &str,
    context: &mut Context,
    outline: &Outline,
    form: Form,
) -> Result<Compilation, CommandError> {
    let mut command = compiler(standard, context)?;
    command.extend(diagnostics(context.limits.memory));
    if form == Form::Function {
        if outline.has_main {
            // Under another name, it needs the leniency that only `main` gets.
            command.extend(words(["-Dmain=unused_main", "-fpermissive"]));
        }
        let grader = format!("#undef main\n{}", Kit::Cpp.grader());
        command.push(context.write("grader.cpp", grader)?.into());
    }
    // Outside Linux, the size of the stack is set in the program. macOS allows 512 MiB.
    let stack = context.limits.memory >> 20 << 20;
    if cfg!(windows) {
        command.push(format!("-Wl,--stack,{}", stack.min(1 << 30)).into());
    } else if cfg!(target_os = "macos") {
        command.push(format!("-Wl,-stack_size,{:#x}", stack.min(512 << 20)).into());
    }
    let program = context.folder.join(format!("vial{EXE_SUFFIX}"));
    command.extend(["-o".into(), program.clone().into()]);

    let compiler = Program::tool(command);
    let result = context.run_tool(&compiler)?;
    Ok(Compilation {
        symptom: symptom(&context.source.text(), &result.log),
        compiler,
        result,
        program: Program::isolated(vec![program.into()]),
    })
}

/// The compiler, its options and the source. The options in `CXX` override ours.
fn compiler(standard: &str, context: &Context) -> Result<Vec<OsString>, CommandError> {
    let given = split_setting(&std::env::var("CXX").unwrap_or_default())?;
    let options = given.iter().position(|word| word.starts_with('-'));
    let options = options.unwrap_or(given.len());
    let mut command: Vec<OsString> = given.into_iter().map(OsString::from).collect();
    command.splice(options..options, words(["-DEVAL", standard, "-O2"]));
    command.extend(["-idirafter".into(), context.folder.join("include").into()]);
    // The compiler does not know every spelling of the extension, such as `.CC`.
    command.extend(["-xc++".into(), as_operand(&context.source.path)]);
    Ok(command)
}

/// `CXX` is a path, or words as a shell would split them: `ccache "/my tools/g++" -std=gnu++20`.
fn split_setting(setting: &str) -> Result<Vec<String>, CommandError> {
    if setting.trim().is_empty() {
        return Ok(vec!["g++".into()]);
    }
    if Path::new(setting).is_file() {
        return Ok(vec![setting.into()]);
    }
    // On Windows a backslash separates folders, and escapes nothing.
    let separator = if cfg!(windows) { "/" } else { "\\" };
    let words = shlex::split(&setting.replace('\\', separator));
    words
        .filter(|words| !words.is_empty())
        .ok_or(CommandError::BadCxx)
}

/// A compiler would take `-a.cpp` for an option, and `@a.cpp` for a file of options.
fn as_operand(path: &Path) -> OsString {
    if path.to_string_lossy().starts_with(['-', '@']) {
        return Path::new(".").join(path).into();
    }
    path.into()
}

fn diagnostics(memory: usize) -> Vec<OsString> {
    let most = memory.min(i32::MAX as usize);
    words([
        "-Wall",
        "-Wno-sign-compare",
        "-Wno-unused",
        "-Wno-unused-result",
        "-Wno-unknown-pragmas",
        &format!("-Wlarger-than={most}"),
        &format!("-Wframe-larger-than={most}"),
    ])
}

/// The preprocessed file, without its pragmas and the system's headers.
fn preprocess(context: &mut Context) -> Result<String, CommandError> {
    let output = context.folder.join("expanded.ii");
    let mut command = compiler(CPP17, context)?;
    command.extend(["-E".into(), "-o".into(), output.clone().into()]);
    // If this fails, so will the build, with the same message.
    context.run_tool(&Program::tool(command))?;
    let expanded = std::fs::read(output).unwrap_or_else(|_| context.source.bytes.clone());

    let mut code = String::new();
    let mut is_system = false;
    for line in String::from_utf8_lossy(&expanded).lines() {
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
    Ok(code)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cxx_is_split_as_a_shell_would() {
        let words = split_setting("ccache \"/my tools/g++\" '-DA=b c'").unwrap();
        assert_eq!(words, ["ccache", "/my tools/g++", "-DA=b c"]);
        assert!(split_setting("\"g++").is_err());
    }
}
