//! The command line: one file for each subcommand.

mod check;
mod console;
mod grade;
mod health;
mod helpers;
mod input;
mod options;
mod package;
mod serve;
mod solve;
mod suite;
mod validate;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use console::Console;

use crate::message::CommandError;

/// Solver and judge for "Señalizando un camino...", by Laura Rivero (OIA 2022, task vial)
#[derive(Parser)]
#[command(
    name = "vial",
    version,
    after_help = "Each command's --help has examples."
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
    Grade(grade::Grade),
    Package(package::Package),
    Health(health::Health),
    #[command(flatten)]
    Helper(helpers::Helper),
}

/// An exit code, or the message to fail with.
type CommandResult = Result<ExitCode, CommandError>;

/// The whole `vial` command. Not part of the library's interface.
#[doc(hidden)]
pub fn run_cli() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    // To a judge that runs `vial check`, 1 and 2 are verdicts on the contestant.
    let is_checking = subcommand(&arguments).is_some_and(|name| name == "check");
    let failure = |usual: u8| {
        ExitCode::from(if is_checking {
            check::JUDGES_FAULT
        } else {
            usual
        })
    };
    let cli = match parse(&arguments) {
        Ok(cli) => cli,
        Err(usage) => {
            usage.print().ok();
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

fn parse(arguments: &[OsString]) -> Result<Cli, clap::Error> {
    let mut cli = Cli::try_parse_from(arguments)?;
    if let Command::Grade(grade) = &mut cli.command
        && let Some(reordered) = grade.reorder_flags(arguments)
    {
        return match Cli::try_parse_from(reordered) {
            // A script that can be run as it is may have flags of its own.
            Err(_) if grade.is_script() => Ok(cli),
            parsed => parsed,
        };
    }
    Ok(cli)
}
