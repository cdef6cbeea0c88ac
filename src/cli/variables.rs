//! clap blames a flag for a bad value that came from the flag's variable. This names the variable.

use std::ffi::{OsStr, OsString};

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command, Error};

/// A variable is at fault if the error goes away without it.
pub(super) fn blame(command: &Command, arguments: &[OsString], mut error: Error) -> Error {
    let is_at_fault = |variable: &&OsStr| {
        let again = without(command.clone(), variable).try_get_matches_from(arguments);
        again
            .err()
            .is_none_or(|it| it.to_string() != error.to_string())
    };
    let commands = command.get_subcommands().chain([command]);
    let variables = commands
        .flat_map(Command::get_arguments)
        .flat_map(Arg::get_env);
    let mut set = variables.filter(|it| error.use_stderr() && std::env::var_os(it).is_some());
    let Some(variable) = set.find(is_at_fault) else {
        return error;
    };
    let text = |text: &str| ContextValue::String(text.into());
    // That kind has no room for a name. The value may be a secret, so it is not shown.
    if error.kind() == ErrorKind::InvalidUtf8 {
        error = Error::new(ErrorKind::ValueValidation).with_cmd(command);
        error.insert(ContextKind::InvalidValue, text("\u{fffd}"));
    }
    error.insert(ContextKind::InvalidArg, text(&variable.to_string_lossy()));
    error
}

fn without(command: Command, variable: &OsStr) -> Command {
    let forget = |it: Arg| match it.get_env() == Some(variable) {
        true => it.env(None),
        false => it,
    };
    command
        .mut_args(forget)
        .mut_subcommands(|it| without(it, variable))
}
