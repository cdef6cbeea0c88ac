//! The one rule for whether a file is a whole program or the function.
//!
//! Which form would give the better answer never decides.

use super::toolchain::Outline;
use crate::message::{CommandError, FormReason};
use crate::submission::Form;

/// The form that needs no run to tell. It is `None` for a file with both `main` and the function.
pub(super) fn by_outline(asked: Option<Form>, outline: &Outline) -> Option<(Form, FormReason)> {
    match (asked, outline.has_main, outline.has_function) {
        (Some(form), _, _) => Some((form, FormReason::Asked)),
        (None, false, _) => Some((Form::Function, FormReason::NoMain)),
        (None, true, false) => Some((Form::WholeProgram, FormReason::NoFunction)),
        (None, true, true) => None,
    }
}

/// The form of a file that has both, by where its `main` looks for input when it is run.
pub(super) fn by_reading(
    reads_standard_input: bool,
    opens_a_file: impl FnOnce() -> Result<bool, CommandError>,
) -> Result<(Form, FormReason), CommandError> {
    Ok(if reads_standard_input {
        (Form::WholeProgram, FormReason::MainReads)
    } else if opens_a_file()? {
        (Form::WholeProgram, FormReason::MainOpensAFile)
    } else {
        (Form::Function, FormReason::MainDoesNotRead)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_file_with_both_and_no_flag_has_to_be_run() {
        use Form::*;
        for (has_main, has_function, expected) in [
            (false, false, Some(Function)),
            (false, true, Some(Function)),
            (true, false, Some(WholeProgram)),
            (true, true, None),
        ] {
            let outline = Outline {
                has_main,
                has_function,
                ..Outline::default()
            };
            let form = |asked| by_outline(asked, &outline).map(|(form, _)| form);
            assert_eq!(form(None), expected);
            assert_eq!(form(Some(WholeProgram)), Some(WholeProgram));
        }
    }
}
