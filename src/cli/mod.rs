//! The command line: one file for each subcommand.

mod check;
mod files;
mod grade;
mod health;
mod package;
mod serve;
mod solve;
mod tests;
mod validate;

use std::io::Write;
use std::process::ExitCode;

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, Parser, ValueEnum};

use crate::judge::{Edition, PUBLIC_SEED, Suite};

/// Solver and judge for "Señalizando un camino...", by Laura Rivero (OIA 2022, task vial)
#[derive(Parser)]
#[command(
    name = "vial",
    version,
    after_help = "Each command's --help has examples."
)]
enum Command {
    Serve(serve::Serve),
    Solve(solve::Solve),
    Validate(validate::Validate),
    Check(check::Check),
    Tests(tests::Tests),
    Grade(grade::Grade),
    Package(package::Package),
    Health(health::Health),
}

#[derive(Args)]
struct Seed {
    /// Any text. The default, 2022, is public: choose a long secret one for a contest
    #[arg(long, env = "VIAL_SEED", hide_env_values = true, default_value = PUBLIC_SEED, hide_default_value = true)]
    #[arg(value_parser = NonEmptyStringValueParser::new())]
    seed: String,
    /// The edition of the suite. A contest that has begun should keep its own
    #[arg(long, env = "VIAL_EDITION", value_name = "N", value_parser = edition)]
    #[arg(default_value = "2")]
    edition: Edition,
}

fn edition(text: &str) -> Result<Edition, String> {
    let edition = text.parse().ok().and_then(Edition::numbered);
    edition.ok_or_else(|| format!("the editions are 1 to {}", Edition::LATEST.number()))
}

impl Seed {
    fn suite(&self) -> Suite {
        Suite::new(self.seed.clone(), self.edition)
    }
}

/// The form of a report.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Style {
    Text,
    Json,
}

/// An exit code, or the message to fail with.
type Outcome = Result<ExitCode, String>;

/// The whole `vial` command. Not part of the library's interface.
#[doc(hidden)]
pub fn run_cli() -> ExitCode {
    // To a judge that runs `vial check`, 1 and 2 are verdicts on the contestant.
    let checking = std::env::args_os()
        .nth(1)
        .is_some_and(|name| name == "check");
    let failure = |usual: u8| ExitCode::from(if checking { check::JUDGES_FAULT } else { usual });
    let outcome = match Command::try_parse() {
        Ok(Command::Serve(command)) => command.run(),
        Ok(Command::Solve(command)) => command.run(),
        Ok(Command::Validate(command)) => command.run(),
        Ok(Command::Check(command)) => command.run(),
        Ok(Command::Tests(command)) => command.run(),
        Ok(Command::Grade(command)) => command.run(),
        Ok(Command::Package(command)) => command.run(),
        Ok(Command::Health(command)) => command.run(),
        Err(usage) => {
            usage.print().ok();
            Ok(if usage.use_stderr() {
                failure(2)
            } else {
                ExitCode::SUCCESS
            })
        }
    };
    outcome.unwrap_or_else(|message| {
        note(format_args!("vial: {message}"));
        failure(1)
    })
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn note(message: impl std::fmt::Display) {
    writeln!(std::io::stderr(), "{message}").ok();
}
