//! The one rule for whether a file is a whole program or the function.
//!
//! Which form would give the better answer never decides.

use super::language::Outline;
use crate::message::FormReason;
use crate::package::Form;

/// Where a `main` looked for its input, when it was run on the sample.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    StandardInput,
    File,
    Nothing,
}

/// The form that needs no run to tell. It is `None` for a file with both `main` and the function.
pub(super) fn by_outline(asked: Option<Form>, outline: &Outline) -> Option<(Form, FormReason)> {
    match (asked, outline.has_main, outline.has_function) {
        (Some(form), _, _) => Some((form, FormReason::Asked)),
        (None, false, _) => Some((Form::Function, FormReason::NoMain)),
        (None, true, false) => Some((Form::WholeProgram, FormReason::NoFunction)),
        (None, true, true) => None,
    }
}

/// The form of a file that has both.
pub(super) fn by_reading(reading: Reading) -> (Form, FormReason) {
    match reading {
        Reading::StandardInput => (Form::WholeProgram, FormReason::MainReads),
        Reading::File => (Form::WholeProgram, FormReason::MainOpensAFile),
        Reading::Nothing => (Form::Function, FormReason::MainDoesNotRead),
    }
}
