//! `vial serve`.

use std::process::ExitCode;

use tracing::Level;
use tracing_appender::non_blocking::NonBlockingBuilder;

use super::CommandResult;
use super::options::{Style, SuiteOptions};
use crate::http;
use crate::message::{Language, Message};
use crate::os::heap;

/// Run the HTTP service
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vial serve
  VIAL_TOKEN=secret vial serve --listen 0.0.0.0:8080 --log-format json")]
pub(super) struct Serve {
    #[command(flatten)]
    config: http::Config,
    #[command(flatten)]
    tests: SuiteOptions,
    /// How log lines are written to standard error
    #[arg(
        long,
        env = "VIAL_LOG_FORMAT",
        value_name = "FORMAT",
        default_value = "text"
    )]
    log_format: Style,
    /// The least level that is logged: debug, info, warn or error
    #[arg(
        long,
        env = "VIAL_LOG_LEVEL",
        value_name = "LEVEL",
        default_value = "info"
    )]
    log_level: Level,
}

impl Serve {
    pub fn run(self) -> CommandResult {
        heap::tune();
        self.config.check_threads()?;
        // If nobody reads the log, lines are dropped and the service goes on.
        let (writer, _flush) = NonBlockingBuilder::default()
            .buffered_lines_limit(8192)
            .finish(std::io::stderr());
        let log = tracing_subscriber::fmt()
            .with_writer(writer)
            .with_max_level(self.log_level)
            .with_target(false);
        match self.log_format {
            Style::Text => log.init(),
            Style::Json => log.json().flatten_event(true).with_span_list(false).init(),
        }
        // A panic's message can quote a body, so only its place is logged.
        std::panic::set_hook(Box::new(|panic| {
            tracing::warn!(at = panic.location().map(tracing::field::display), "panic");
        }));
        let suite = self
            .tests
            .suite(|warning| tracing::warn!("{}", warning.text(Language::English)))?;
        http::serve(self.config, suite)?;
        Ok(ExitCode::SUCCESS)
    }
}
