//! The compiler's commands.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::grade::context::{Context, words};
use crate::grade::process::Program;
use crate::grade::toolchain::setting::command_in;
use crate::message::CommandError;
use crate::package::HEADER;
use crate::submission::{Form, ProgrammingLanguage};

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
    /// With the header that a solution for DMOJ may include.
    pub fn new(context: &Context, standard: Standard) -> Result<Self, CommandError> {
        let Self(mut command) = Self::by_recipe(context, standard)?;
        context.write_shared("dmoj/vial.h", HEADER)?;
        command.extend(["-idirafter".into(), context.shared("dmoj").into()]);
        Ok(Self(command))
    }

    /// The words of `CXX` stay together, as they may start with a wrapper such as `nice -n 10`.
    /// So that its options win, the recipe's are left out where it has the like.
    pub fn by_recipe(context: &Context, standard: Standard) -> Result<Self, CommandError> {
        let recipe = context
            .recipe(ProgrammingLanguage::Cpp, Form::Function)
            .compile;
        let mut command = command_in("CXX")?.unwrap_or(words([recipe.tool]));
        for mut option in recipe.options {
            if option.starts_with("-std=") {
                option = format!("-std=gnu++{}", standard as u8);
            }
            let is_its_rival = |word: &OsString| are_rivals(&option, &word.to_string_lossy());
            if !command.iter().any(is_its_rival) {
                command.push(option.into());
            }
        }
        // Every judge has this header, and Apple's compiler lacks it. In the tests, Clang with libc++ stands in for that.
        context.write_shared("include/bits/stdc++.h", include_str!("stdc++.h"))?;
        command.extend(["-idirafter".into(), context.shared("include").into()]);
        Ok(Self(command))
    }

    /// As OIAJ has it: C++11, whatever `CXX` says.
    pub fn of_oiaj(context: &Context) -> Result<Self, CommandError> {
        let Self(mut command) = Self::new(context, Standard::Cpp11)?;
        command.push("-std=gnu++11".into());
        Ok(Self(command))
    }

    pub fn with(&self, rest: impl IntoIterator<Item = OsString>) -> Program {
        Program::tool(self.0.iter().cloned().chain(rest).collect())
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

/// Whether a word of `CXX` sets what this option of the recipe's does.
fn are_rivals(ours: &str, theirs: &str) -> bool {
    let starts: &[&str] = match ours {
        "-DEVAL" => &["-DEVAL=", "-UEVAL"],
        _ if ours.starts_with("-std=") => &["-std=", "--std", "-ansi"],
        _ if ours.starts_with("-O") => &["-O"],
        _ => &[],
    };
    starts.iter().any(|start| theirs.starts_with(start))
}

/// The grader as an object file, and the command that makes it. A class shares it, which saves 0.4 s a file.
pub(super) fn grader(
    context: &Context,
    standard: Standard,
) -> Result<(PathBuf, Program), CommandError> {
    let source = context.write_shared("grader.cpp", ProgrammingLanguage::Cpp.grader())?;
    let object = context.shared(&format!("grader{}.o", standard as u8));
    let rest = [
        "-c".into(),
        source.into(),
        "-o".into(),
        object.clone().into(),
    ];
    Ok((object, Compiler::new(context, standard)?.with(rest)))
}

/// What this system needs to make a program.
pub(super) fn linking(context: &Context) -> Vec<OsString> {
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
    options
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
