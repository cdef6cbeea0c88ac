//! The address of the service.

use std::io;
use std::net::{Ipv4Addr, SocketAddr, ToSocketAddrs};

use crate::message::{CommandError, Excerpt};

#[derive(clap::Args)]
pub(crate) struct Listen {
    /// Where to listen; :: is every address, of IPv6 and IPv4. Without a port, $PORT is used, or else 8080
    #[arg(
        long,
        env = "VIAL_LISTEN",
        value_name = "ADDR",
        default_value = "127.0.0.1"
    )]
    listen: String,
}

impl Listen {
    pub fn address(&self) -> Result<SocketAddr, CommandError> {
        let host = self.listen.trim_matches(['[', ']']);
        // The colons of `::1` do not set off a port.
        if let Ok(ip) = host.parse() {
            return Ok(SocketAddr::new(ip, port()?));
        }
        let refusal = || CommandError::BadAddress(Excerpt::of(&self.listen));
        // The resolver would take a bare port for an address in decimal.
        if host.parse::<u32>().is_ok() {
            return Err(refusal());
        }
        let resolved = match self.listen.to_socket_addrs() {
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => {
                (host, port()?).to_socket_addrs()
            }
            resolved => resolved,
        };
        let mut addresses = resolved.map_err(|_| refusal())?;
        addresses.next().ok_or_else(refusal)
    }

    /// The address by which this machine reaches a server that is bound to `bound`.
    pub fn local(bound: SocketAddr) -> SocketAddr {
        // `::` takes IPv4 too, and can be bound where there is no `::1`.
        if bound.ip().is_unspecified() {
            return (Ipv4Addr::LOCALHOST, bound.port()).into();
        }
        bound
    }
}

fn port() -> Result<u16, CommandError> {
    let Ok(port) = std::env::var("PORT") else {
        return Ok(8080);
    };
    port.parse()
        .map_err(|_| CommandError::BadPort(Excerpt::of(&port)))
}
