//! The command line: one file for each subcommand.

mod files;
mod health;
mod serve;
mod solve;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

/// Solver and judge for "Señalizando un camino...", by Laura Rivero (OIA 2022, task vial)
#[derive(Parser)]
#[command(name = "vial", version, after_help = "Each command's --help has examples.")]
enum Command {
    Serve(serve::Serve),
    Solve(solve::Solve),
    Health(health::Health),
}

/// An exit code, or the message to fail with.
type Outcome = Result<ExitCode, String>;

/// The whole `vial` command. Not part of the library's interface.
#[doc(hidden)]
pub fn run_cli() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Serve(command) => command.run(),
        Command::Solve(command) => command.run(),
        Command::Health(command) => command.run(),
    };
    outcome.unwrap_or_else(|message| {
        note(format_args!("vial: {message}"));
        ExitCode::FAILURE
    })
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn note(message: impl std::fmt::Display) {
    writeln!(std::io::stderr(), "{message}").ok();
}
