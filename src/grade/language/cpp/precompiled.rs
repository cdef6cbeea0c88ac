//! A fast path for a class: GCC reads `bits/stdc++.h` once, and not three times for each file.
//!
//! Only a file that starts with that header gets it, so nothing that a student defines or asks for
//! before an `#include` can lose its effect. A compiler that cannot use it reads the header as usual.

use std::ffi::OsString;

use super::compiler::{Compiler, Standard};
use crate::grade::context::Context;
use crate::grade::language::tokens::Tokens;
use crate::grade::process::Program;
use crate::message::CommandError;

/// With fewer, making it takes longer than it saves.
const LEAST_SOURCES: usize = 4;

pub(super) const INCLUDE: &str = "#include <bits/stdc++.h>\n";

fn applies(context: &Context) -> bool {
    let starts_with_it = || {
        Tokens::of(&context.source.text())
            .words
            .starts_with(&Tokens::of(INCLUDE).words)
    };
    context.workspace.sources >= LEAST_SOURCES && starts_with_it()
}

/// The commands that make it, for the build and for the check as C++11.
pub(super) fn tools(context: &Context) -> Result<Vec<Program>, CommandError> {
    if !applies(context) {
        return Ok(Vec::new());
    }
    // GCC takes whichever file in `NAME.gch/` suits its options, or else `NAME` itself.
    let plain = "#pragma GCC system_header\n#include_next <bits/stdc++.h>\n";
    context.write_shared("precompiled/bits/stdc++.h", plain)?;
    let source = context.write_shared("precompiled/all.h", INCLUDE)?;
    let tool = |name: &str, compiler: Compiler| {
        let output = context.write_shared(&format!("precompiled/bits/stdc++.h.gch/{name}"), "")?;
        Ok(compiler.with([
            "-xc++-header".into(),
            source.clone().into(),
            "-o".into(),
            output.into(),
        ]))
    };
    Ok(vec![
        tool("build", Compiler::new(context, Standard::Cpp17)?)?,
        tool("check", Compiler::of_judges(context)?)?,
    ])
}

pub(super) fn options(context: &Context) -> Vec<OsString> {
    if !applies(context) {
        return Vec::new();
    }
    vec![
        "-I".into(),
        context.shared("precompiled").into(),
        "-fpch-preprocess".into(),
    ]
}
