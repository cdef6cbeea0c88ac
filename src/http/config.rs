//! Every setting of the service, each with a flag and a variable.

use std::num::NonZeroU16;
use std::path::PathBuf;
use std::time::Duration;

use axum::http::HeaderValue;
use clap::Args;
use clap::builder::BoolishValueParser;

use super::Listen;
use super::limits::runtime;
use super::middleware::cors;
use crate::message::CommandError;
use crate::os::{secret, threads};
use crate::units::{bytes, seconds};

#[derive(Args)]
pub(crate) struct Config {
    #[command(flatten)]
    pub listen: Listen,

    /// Require this bearer token on every /v1 route. Prefer the variable: other users can see flags
    #[arg(long, env = "VIAL_TOKEN", hide_env_values = true)]
    pub token: Option<String>,

    /// Read the token from this file
    #[arg(long, env = "VIAL_TOKEN_FILE", value_name = "FILE")]
    token_file: Option<PathBuf>,

    /// Serve a secret seed's tests beyond loopback with no token, on a network that is closed by other means
    #[arg(long, env = "VIAL_ALLOW_NO_TOKEN", value_parser = BoolishValueParser::new())]
    pub allow_no_token: bool,

    /// Let pages on this origin call the service, or on any with *. Separate several with commas
    #[arg(long, env = "VIAL_CORS_ORIGIN", value_name = "ORIGIN", value_delimiter = ',', value_parser = cors::origin)]
    pub cors_origin: Vec<HeaderValue>,

    /// Requests that are worked on at once [default: one for each core]
    #[arg(long, env = "VIAL_WORKERS", value_name = "COUNT")]
    workers: Option<NonZeroU16>,

    /// How long a request waits for a worker before it gets 503
    #[arg(long, env = "VIAL_QUEUE_TIMEOUT", value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    pub queue_timeout: Duration,

    /// The largest body, before and after decompression
    #[arg(long, env = "VIAL_MAX_BODY", value_name = "BYTES", default_value = "64MiB", value_parser = bytes)]
    pub max_body: usize,

    /// Memory for all uploads, unsent replies and kept tests together; at least twice --max-body
    #[arg(long, env = "VIAL_MAX_BUFFERED", value_name = "BYTES", default_value = "144MiB", value_parser = bytes)]
    pub max_buffered: usize,

    /// Open connections. Waiting ones are closed to make room, and with none a new one gets 503
    #[arg(
        long,
        env = "VIAL_MAX_CONNECTIONS",
        value_name = "COUNT",
        default_value = "512"
    )]
    pub max_connections: NonZeroU16,

    /// How long a new or idle connection has to send a request's headers. Keep it above your load balancer's
    #[arg(long, env = "VIAL_HEADER_TIMEOUT", value_name = "SECONDS", default_value = "75", value_parser = seconds)]
    pub header_timeout: Duration,

    /// How long a whole upload may take before it gets 408
    #[arg(long, env = "VIAL_UPLOAD_TIMEOUT", value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub upload_timeout: Duration,

    /// How long a client may leave a reply unread before it is disconnected
    #[arg(long, env = "VIAL_SEND_TIMEOUT", value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub send_timeout: Duration,

    /// After SIGTERM, how long to keep serving with /readyz failing, for load balancers to notice
    #[arg(long, env = "VIAL_SHUTDOWN_DELAY", value_name = "SECONDS", default_value = "0", value_parser = seconds)]
    pub shutdown_delay: Duration,

    /// After that, how long requests in flight have to finish
    #[arg(long, env = "VIAL_SHUTDOWN_TIMEOUT", value_name = "SECONDS", default_value = "8", value_parser = seconds)]
    pub shutdown_timeout: Duration,
}

impl Config {
    pub fn workers(&self) -> usize {
        match self.workers {
            Some(workers) => workers.get().into(),
            None => runtime::cores(),
        }
    }

    /// Call it before any thread is started.
    pub fn check_threads(&self) -> Result<(), CommandError> {
        let count = runtime::threads_for(self.workers());
        threads::check(count).map_err(|error| CommandError::NoThreads { count, error })
    }

    /// Reads the token, and makes the checks that involve several flags or must not print a value.
    pub fn resolve(mut self) -> Result<Self, CommandError> {
        let (value, file) = (self.token.as_deref(), self.token_file.as_deref());
        self.token = secret::resolve(("--token", "VIAL_TOKEN"), value, file)?;
        if let Some(token) = &self.token
            && (token.is_empty() || !token.bytes().all(|byte| byte.is_ascii_graphic()))
        {
            return Err(CommandError::BadToken);
        }
        if self.max_buffered / 2 < self.max_body {
            return Err(CommandError::BufferTooSmall);
        }
        for (timeout, variable, flag) in [
            (
                self.header_timeout,
                "VIAL_HEADER_TIMEOUT",
                "--header-timeout",
            ),
            (
                self.upload_timeout,
                "VIAL_UPLOAD_TIMEOUT",
                "--upload-timeout",
            ),
            (self.send_timeout, "VIAL_SEND_TIMEOUT", "--send-timeout"),
        ] {
            if timeout.is_zero() {
                return Err(CommandError::ZeroTimeout { variable, flag });
            }
        }
        Ok(self)
    }
}
