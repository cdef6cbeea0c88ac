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

#[cfg(test)]
mod tests {
    use super::*;

    fn form(asked: Option<Form>, has_main: bool, has_function: bool) -> Option<Form> {
        let outline = Outline {
            has_main,
            has_function,
            ..Outline::default()
        };
        by_outline(asked, &outline).map(|(form, _)| form)
    }

    #[test]
    fn a_file_with_one_entry_point_is_that_and_one_with_both_must_be_run() {
        assert_eq!(form(None, true, false), Some(Form::WholeProgram));
        assert_eq!(form(None, false, true), Some(Form::Function));
        assert_eq!(form(None, false, false), Some(Form::Function));
        assert_eq!(form(None, true, true), None);
    }

    #[test]
    fn a_flag_decides_whatever_the_file_has() {
        for asked in [Some(Form::Function), Some(Form::WholeProgram)] {
            for (has_main, has_function) in [(true, true), (true, false), (false, true)] {
                assert_eq!(form(asked, has_main, has_function), asked);
            }
        }
    }

    #[test]
    fn a_main_that_looks_for_input_anywhere_makes_a_whole_program() {
        assert_eq!(by_reading(Reading::StandardInput).0, Form::WholeProgram);
        assert_eq!(by_reading(Reading::File).0, Form::WholeProgram);
        assert_eq!(by_reading(Reading::Nothing).0, Form::Function);
    }
}
