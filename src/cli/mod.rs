//! The command line: one file for each subcommand.

mod check;
mod console;
mod grade;
mod health;
mod helpers;
mod input;
mod kit;
mod options;
mod package;
mod serve;
mod solve;
mod spanish;
mod suite;
mod validate;
mod variables;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use console::Console;

use crate::message::{CommandError, Language};

/// HTTP service, solver and judge for "Señalizando un camino...", by Laura Rivero (OIA 2022, task vial)
#[derive(Parser)]
#[command(
    name = "vial",
    version,
    after_help = "To start the service: vial serve. Then:
  curl --data-binary '9 4 1 1  A 0  10 A  30 a' http://127.0.0.1:8080/v1/solve

To practise the problem: vial kit cpp, vial kit java or vial kit python.
Each command's --help has examples."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The language of messages: en or es [default: the locale's]
    #[arg(long, global = true, env = "VIAL_LANG", value_parser = console::language_tag)]
    lang: Option<String>,
}

#[derive(Subcommand)]
enum Command {
    Serve(serve::Serve),
    Solve(solve::Solve),
    Validate(validate::Validate),
    Check(check::Check),
    Tests(suite::Tests),
    Kit(kit::WriteKit),
    Grade(grade::Grade),
    Package(package::Package),
    Health(health::Health),
    #[command(flatten)]
    Helper(helpers::Helper),
}

/// An exit code, or the message to fail with.
type CommandResult = Result<ExitCode, CommandError>;

fn exit_code(is_success: bool) -> ExitCode {
    if is_success {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

/// The whole `vial` command. Not part of the library's interface.
#[doc(hidden)]
pub fn run_cli() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    // To a judge that runs `vial check`, 1 and 2 are verdicts on the contestant.
    let failure = |usual: u8| {
        let is_checking = subcommand(&arguments).is_some_and(|name| name == "check");
        ExitCode::from(if is_checking {
            check::JUDGES_FAULT
        } else {
            usual
        })
    };
    let cli = match parse(Cli::command, &arguments) {
        Ok(cli) => cli,
        Err(usage) => {
            print_usage(&usage, &arguments);
            return if usage.use_stderr() {
                failure(2)
            } else {
                ExitCode::SUCCESS
            };
        }
    };
    let console = Console::new(cli.lang.as_deref());
    let result = match cli.command {
        Command::Serve(command) => command.run(),
        Command::Solve(command) => command.run(console),
        Command::Validate(command) => command.run(console),
        Command::Check(command) => command.run(console),
        Command::Tests(command) => command.run(console),
        Command::Kit(command) => command.run(console),
        Command::Grade(command) => command.run(console),
        Command::Package(command) => command.run(console),
        Command::Health(command) => command.run(),
        Command::Helper(command) => command.run(),
    };
    result.unwrap_or_else(|error| {
        console.error(&error);
        failure(1)
    })
}

/// The name of the subcommand, even among arguments that cannot be parsed.
fn subcommand(arguments: &[OsString]) -> Option<&OsString> {
    let cli = Cli::command();
    arguments
        .iter()
        .skip(1)
        .find(|word| cli.find_subcommand(word).is_some())
}

/// `build` makes clap's tree, which a parse uses up.
fn parse(build: fn() -> clap::Command, arguments: &[OsString]) -> Result<Cli, clap::Error> {
    let matches = build().try_get_matches_from(arguments);
    Cli::from_arg_matches(&matches.map_err(|it| variables::blame(&build(), arguments, it))?)
}

/// Prints the help, the version or a usage error. Those of `serve` are in English, like its logs.
fn print_usage(english: &clap::Error, arguments: &[OsString]) {
    let console = Console::before_parsing(arguments);
    let is_serving = subcommand(arguments).is_some_and(|name| name == "serve");
    if console.language == Language::English || is_serving {
        english.print().ok();
        return;
    }
    let build = || spanish::translated(Cli::command());
    let translated = parse(build, arguments).err();
    let usage = translated.as_ref().unwrap_or(english);
    match usage.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
        | ErrorKind::DisplayVersion => drop(usage.print()),
        ErrorKind::MissingSubcommand => console.note(&build().render_help().to_string()),
        _ => console.note(&spanish::usage_error(usage).to_string()),
    }
}
