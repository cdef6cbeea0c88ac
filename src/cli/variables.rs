//! clap blames a flag for a bad value that came from the flag's variable, and counts a good variable
//! among the flags that were typed. This names the first, and leaves the second out of an error.

use std::ffi::{OsStr, OsString};

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command, Error};

/// The error of a bad variable, or else the one that the arguments have with no variable.
pub(super) fn blame(command: &Command, arguments: &[OsString], error: Error) -> Error {
    if matches!(
        error.kind(),
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion
    ) {
        return error;
    }
    let error_with = |variable: Option<&OsStr>| {
        let command = with_only(command.clone(), variable);
        command.try_get_matches_from(arguments).err()
    };
    let with_none = error_with(None);
    let is_a_new_bad_value = |error: &Error| {
        use ErrorKind::{InvalidUtf8, InvalidValue, ValueValidation};
        matches!(error.kind(), InvalidUtf8 | InvalidValue | ValueValidation)
            && with_none.as_ref().map(Error::to_string) != Some(error.to_string())
    };
    let commands = command.get_subcommands().chain([command]);
    let variables = commands
        .flat_map(Command::get_arguments)
        .flat_map(Arg::get_env);
    for variable in variables.filter(|it| std::env::var_os(it).is_some()) {
        if let Some(error) = error_with(Some(variable)).filter(is_a_new_bad_value) {
            return naming(variable, command, error);
        }
    }
    with_none.unwrap_or(error)
}

fn naming(variable: &OsStr, command: &Command, mut error: Error) -> Error {
    let text = |text: &str| ContextValue::String(text.into());
    // That kind has no room for a name. The value may be a secret, so it is not shown.
    if error.kind() == ErrorKind::InvalidUtf8 {
        error = Error::new(ErrorKind::ValueValidation).with_cmd(command);
        error.insert(ContextKind::InvalidValue, text("\u{fffd}"));
    }
    error.insert(ContextKind::InvalidArg, text(&variable.to_string_lossy()));
    error
}

fn with_only(command: Command, variable: Option<&OsStr>) -> Command {
    let forget_others = |it: Arg| match it.get_env() == variable {
        true => it,
        false => it.env(None),
    };
    command
        .mut_args(forget_others)
        .mut_subcommands(|it| with_only(it, variable))
}
