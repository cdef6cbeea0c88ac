//! clap's help and usage errors in Spanish. The words are in `message/command/help.rs`.

mod errors;

use clap::builder::StyledStr;
use clap::{Arg, Command};
pub(super) use errors::usage_error;

use crate::message::help::{self, DEFAULT, USAGE, VALUES, VARIABLE};

/// The same command, but for its words.
pub(super) fn translated(mut command: Command) -> Command {
    // Building adds `--help`, `--version`, `help` and the global flags, so that they are translated too.
    command.build();
    translate(command)
}

fn translate(mut command: Command) -> Command {
    let name = command.get_name().to_owned();
    let Some(words) = help::command(&name) else {
        return command;
    };
    let heading = command.get_styles().get_usage();
    let template =
        format!("{{about}}\n\n{heading}{USAGE}{heading:#} {{usage}}\n\n{{all-args}}{{after-help}}");
    let usage = usage(&command.render_usage());
    command
        .about(words.about)
        .after_help((!words.after.is_empty()).then_some(words.after))
        .help_template(StyledStr::from(template))
        .override_usage(usage)
        .subcommand_help_heading(help::SUBCOMMANDS)
        .mut_args(|argument| translate_argument(&name, argument))
        .mut_subcommands(translate)
}

/// From `Usage: vial solve [OPTIONS] [FILE]`, all but the heading.
fn usage(english: &StyledStr) -> String {
    let usage = english
        .to_string()
        .replace("Usage: ", "")
        .replace("\n  ", "\n");
    let pieces = usage.split_inclusive(|c: char| !c.is_ascii_alphabetic());
    let translate = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
        piece.replacen(word, help::placeholder(word).unwrap_or(word), 1)
    };
    pieces.map(translate).collect()
}

/// clap has no setting for the words of `[default: ...]` and the like, so we write those ourselves.
fn translate_argument(command: &str, mut argument: Arg) -> Arg {
    let Some(words) = help::argument(command, argument.get_id().as_str()) else {
        return argument;
    };
    let mut text = words.to_owned();
    if let Some(variable) = argument.get_env() {
        text += &format!(" [{VARIABLE}: {}]", variable.display());
        argument = argument.hide_env(true);
    }
    if argument.get_action().takes_values() {
        if let [default] = argument.get_default_values()
            && !argument.is_hide_default_value_set()
        {
            text += &format!(" [{DEFAULT}: {}]", default.display());
        }
        let values = argument.get_possible_values();
        let names: Vec<&str> = values.iter().map(|value| value.get_name()).collect();
        if !names.is_empty() {
            text += &format!(" [{VALUES}: {}]", names.join(", "));
        }
        let placeholder = argument
            .get_value_names()
            .and_then(|names| help::placeholder(&names[0]));
        if let Some(placeholder) = placeholder {
            argument = argument.value_name(placeholder);
        }
        argument = argument.hide_default_value(true).hide_possible_values(true);
    }
    let heading = if argument.is_positional() {
        help::ARGUMENTS
    } else {
        help::OPTIONS
    };
    argument.help(text).long_help(None).help_heading(heading)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::cli::Cli;

    #[test]
    fn every_command_flag_and_placeholder_has_its_spanish() {
        let mut vial = Cli::command();
        vial.build();
        for command in vial
            .get_subcommands()
            .chain([&vial])
            .filter(|it| !it.is_hide_set())
        {
            let name = command.get_name();
            let words = help::command(name).unwrap_or_else(|| panic!("{name}"));
            if name == "serve" {
                continue;
            }
            assert_eq!(
                command.get_after_help().is_none(),
                words.after.is_empty(),
                "{name}"
            );
            for argument in command.get_arguments() {
                let id = argument.get_id().as_str();
                assert!(help::argument(name, id).is_some(), "{name}: {id}");
                let placeholders = argument.get_value_names().unwrap_or_default();
                for placeholder in placeholders
                    .iter()
                    .filter(|_| argument.get_action().takes_values())
                {
                    assert!(
                        help::placeholder(placeholder).is_some(),
                        "{name}: {placeholder}"
                    );
                }
            }
            for (id, _) in words.arguments {
                assert!(
                    command.get_arguments().any(|it| it.get_id() == id),
                    "{name}: stale {id}"
                );
            }
        }
    }
}
