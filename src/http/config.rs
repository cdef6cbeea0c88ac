//! Every setting of the service, each with a flag and a variable.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, ToSocketAddrs};
use std::num::NonZeroU16;
use std::time::Duration;

use clap::Args;

#[derive(Args)]
pub(crate) struct Listen {
    /// Where to listen. Without a port, $PORT is used, or else 8080
    #[arg(
        long,
        env = "VIAL_LISTEN",
        value_name = "ADDR",
        default_value = "127.0.0.1"
    )]
    listen: String,
}

impl Listen {
    pub fn address(&self) -> Result<SocketAddr, String> {
        let port = || match std::env::var("PORT") {
            Ok(port) => port
                .parse()
                .map_err(|_| format!("PORT must be a port number, found {port:?}")),
            Err(_) => Ok(8080),
        };
        let resolved = match self.listen.to_socket_addrs() {
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => {
                (self.listen.trim_matches(['[', ']']), port()?).to_socket_addrs()
            }
            resolved => resolved,
        };
        let first = resolved
            .ok()
            .filter(|_| self.listen.parse::<u32>().is_err())
            .and_then(|mut all| all.next());
        first.ok_or_else(|| {
            format!(
                "cannot listen on {:?}: expected an address such as 127.0.0.1:8080",
                self.listen
            )
        })
    }

    /// The address by which this machine reaches a server that is bound to `bound`.
    pub fn local(bound: SocketAddr) -> SocketAddr {
        let ip = match bound.ip() {
            IpAddr::V4(Ipv4Addr::UNSPECIFIED) => Ipv4Addr::LOCALHOST.into(),
            IpAddr::V6(Ipv6Addr::UNSPECIFIED) => Ipv6Addr::LOCALHOST.into(),
            ip => ip,
        };
        SocketAddr::new(ip, bound.port())
    }
}

#[derive(Args)]
pub(crate) struct Config {
    #[command(flatten)]
    pub listen: Listen,

    /// Require this bearer token on every /v1 route. Prefer the variable: other users can see flags
    #[arg(long, env = "VIAL_TOKEN", hide_env_values = true)]
    pub token: Option<String>,

    /// Blocking jobs at once [default: one for each core]
    #[arg(long, env = "VIAL_WORKERS", value_name = "COUNT")]
    workers: Option<NonZeroU16>,

    /// How long a request waits for a worker before it gets 503
    #[arg(long, env = "VIAL_QUEUE_TIMEOUT", value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    pub queue_timeout: Duration,

    /// The largest body, before and after decompression
    #[arg(long, env = "VIAL_MAX_BODY", value_name = "BYTES", default_value = "64MiB", value_parser = bytes)]
    pub max_body: usize,

    /// Memory for all uploads and unsent replies together; at least twice --max-body
    #[arg(long, env = "VIAL_MAX_BUFFERED", value_name = "BYTES", default_value = "144MiB", value_parser = bytes)]
    pub max_buffered: usize,

    /// Open connections; further ones get 503
    #[arg(
        long,
        env = "VIAL_MAX_CONNECTIONS",
        value_name = "COUNT",
        default_value = "512"
    )]
    pub max_connections: NonZeroU16,

    /// How long a new or idle connection has to send a request's headers
    #[arg(long, env = "VIAL_HEADER_TIMEOUT", value_name = "SECONDS", default_value = "10", value_parser = seconds)]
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
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.workers
            .map_or_else(cores, |workers| workers.get().into())
    }

    /// The checks that span flags, or whose message must not show the value.
    pub fn check(&self) -> Result<(), String> {
        if self
            .token
            .as_ref()
            .is_some_and(|t| t.is_empty() || !t.bytes().all(|b| b.is_ascii_graphic()))
        {
            return Err("the token must be visible ASCII with no spaces, and not empty".into());
        }
        if self.max_buffered / 2 < self.max_body {
            return Err(
                "--max-buffered must be at least twice --max-body, to hold a body and its contents"
                    .into(),
            );
        }
        if [self.header_timeout, self.upload_timeout, self.send_timeout].contains(&Duration::ZERO) {
            return Err("the header, upload and send timeouts must be above zero".into());
        }
        Ok(())
    }
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let seconds = seconds.filter(|seconds| (0.0..=86_400.0).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("expected seconds from 0 to 86400, such as 5 or 0.5")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let mut units = [
        ("KiB", 1 << 10),
        ("MiB", 1 << 20),
        ("GiB", 1 << 30),
        ("", 1),
    ]
    .into_iter();
    let size = units.find_map(|(unit, size)| {
        text.strip_suffix(unit)?
            .parse::<usize>()
            .ok()?
            .checked_mul(size)
    });
    size.filter(|&size| size > 0)
        .ok_or("expected a size such as 4096, 512KiB or 64MiB")
}
