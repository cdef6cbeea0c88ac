//! `vial serve`.

use std::process::ExitCode;

use tracing::Level;
use tracing_appender::non_blocking::NonBlockingBuilder;

use super::{Outcome, Seed, Style};
use crate::http;

/// Run the HTTP service
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vial serve
  VIAL_TOKEN=secret vial serve --listen 0.0.0.0:8080 --log-format json")]
pub(super) struct Serve {
    #[command(flatten)]
    config: http::Config,
    #[command(flatten)]
    seed: Seed,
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
    pub fn run(self) -> Outcome {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        restart_with_one_heap();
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
        http::serve(self.config, self.seed.suite())?;
        Ok(ExitCode::SUCCESS)
    }
}

/// glibc keeps a heap for each thread and holds on to what each has freed, so the peak under load
/// would grow with the number of cores. It reads these settings only as a process starts.
/// An operator's own MALLOC_ARENA_MAX is respected, and if the restart fails the service just runs.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn restart_with_one_heap() {
    use std::env;
    use std::os::unix::process::CommandExt;

    // An ordinary instance's memory is reused, which is quick. Anything larger goes back to the system.
    let settings = [
        ("MALLOC_ARENA_MAX", 1),
        ("MALLOC_MMAP_THRESHOLD_", 5 << 20),
        ("MALLOC_TRIM_THRESHOLD_", 32 << 20),
    ];
    if let (None, Ok(program)) = (env::var_os(settings[0].0), env::current_exe()) {
        let settings = settings.map(|(name, value): (_, u32)| (name, value.to_string()));
        let _ = std::process::Command::new(program)
            .args(env::args_os().skip(1))
            .envs(settings)
            .exec();
    }
}
