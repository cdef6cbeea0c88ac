//! The compiler's commands.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::PathBuf;

use crate::grade::context::{Context, words};
use crate::grade::language::setting::command_in;
use crate::grade::process::Program;
use crate::message::CommandError;
use crate::package::{HEADER, Kit};

/// As on a judge, the file is copied, and has no other beside it. The name is none that it would include.
pub(super) const COPY: &str = "vial-submission.cpp";

/// By its year.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standard {
    Cpp17 = 17,
    Cpp14 = 14,
    Cpp11 = 11,
}

/// The compiler, with the options that all its commands have.
pub(super) struct Compiler(Vec<OsString>);

impl Compiler {
    /// The words of `CXX` stay together, as they may start with a wrapper such as `nice -n 10`.
    /// So that its options win, ours are left out where it has the like.
    pub fn new(context: &Context, standard: Standard) -> Result<Self, CommandError> {
        let mut command = command_in("CXX")?.unwrap_or(words(["g++"]));
        let standard = format!("-std=gnu++{}", standard as u8);
        for (ours, rivals) in [
            ("-DEVAL", &["-DEVAL=", "-UEVAL"][..]),
            (&standard, &["-std=", "--std", "-ansi"]),
            ("-O2", &["-O"]),
        ] {
            let is_rival = |word: &OsString| {
                rivals
                    .iter()
                    .any(|it| word.to_string_lossy().starts_with(it))
            };
            if !command.iter().any(is_rival) {
                command.push(ours.into());
            }
        }
        // A solution for DMOJ may include the first. Apple's compiler lacks the second.
        context.write_shared("include/vial.h", HEADER)?;
        context.write_shared("include/bits/stdc++.h", include_str!("stdc++.h"))?;
        command.extend(["-idirafter".into(), context.shared("include").into()]);
        Ok(Self(command))
    }

    /// As the judges have it: C++11, whatever `CXX` says.
    pub fn of_judges(context: &Context) -> Result<Self, CommandError> {
        let Self(mut command) = Self::new(context, Standard::Cpp11)?;
        command.push("-std=gnu++11".into());
        Ok(Self(command))
    }

    /// It runs in English, because we read its messages.
    pub fn with(&self, rest: impl IntoIterator<Item = OsString>) -> Program {
        Program::tool(self.0.iter().cloned().chain(rest).collect())
            .with_variable("LC_ALL", Some("C"))
    }

    pub fn on_source(
        &self,
        context: &Context,
        rest: impl IntoIterator<Item = OsString>,
    ) -> Result<Program, CommandError> {
        let copy = context.write(COPY, &context.source.bytes)?;
        Ok(self.with([copy.into()].into_iter().chain(rest)))
    }
}

/// The grader as an object file, and the command that makes it. A class shares it, which saves 0.4 s a file.
pub(super) fn grader(
    context: &Context,
    standard: Standard,
) -> Result<(PathBuf, Program), CommandError> {
    let source = context.write_shared("grader.cpp", Kit::Cpp.grader())?;
    let object = context.shared(&format!("grader{}.o", standard as u8));
    let rest = [
        "-c".into(),
        source.into(),
        "-o".into(),
        object.clone().into(),
    ];
    Ok((object, Compiler::new(context, standard)?.with(rest)))
}

/// The options that make a program. The last is its path, which is given too.
pub(super) fn linking(context: &Context) -> (PathBuf, Vec<OsString>) {
    let mut options = Vec::new();
    // Outside Linux, the size of the stack is set in the program. macOS allows 512 MiB.
    let stack = context.limits.memory >> 20 << 20;
    if cfg!(windows) {
        options.push(format!("-Wl,--stack,{}", stack.min(1 << 30)).into());
        // MinGW's libraries are found only if its folder is on PATH.
        options.push("-static".into());
    } else if cfg!(target_os = "macos") {
        options.push(format!("-Wl,-stack_size,{:#x}", stack.min(512 << 20)).into());
    }
    let program = context.folder.join(format!("vial{EXE_SUFFIX}"));
    options.extend(["-o".into(), program.clone().into()]);
    (program, options)
}

pub(super) fn diagnostics(memory: usize) -> Vec<OsString> {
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
