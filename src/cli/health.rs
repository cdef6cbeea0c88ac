//! `vial health`, for an image that has no curl.

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::process::ExitCode;
use std::time::Duration;

use super::CommandResult;
use crate::http::Listen;
use crate::message::CommandError;

/// A flood of slow uploads can delay the answer by 5 s.
const TIMEOUT: Duration = Duration::from_secs(8);

/// Exit 0 if the service on this machine answers /healthz
#[derive(clap::Args)]
#[command(after_help = "Example:\n  vial health --listen 127.0.0.1:8080")]
pub(super) struct Health {
    #[command(flatten)]
    listen: Listen,
}

impl Health {
    pub fn run(self) -> CommandResult {
        let address = Listen::local(self.listen.address()?);
        let reply = probe(address).map_err(|error| CommandError::NoAnswer { address, error })?;
        if !reply.starts_with(b"HTTP/1.1 200") {
            return Err(CommandError::Unhealthy(address));
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn probe(address: SocketAddr) -> io::Result<Vec<u8>> {
    let mut socket = TcpStream::connect_timeout(&address, TIMEOUT)?;
    socket.set_read_timeout(Some(TIMEOUT))?;
    socket.write_all(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")?;
    let mut reply = Vec::new();
    socket.take(4096).read_to_end(&mut reply)?;
    Ok(reply)
}
