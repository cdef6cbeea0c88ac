//! The options of the service's sockets.

use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};

use socket2::SockRef;
use tokio::net::{TcpListener, TcpSocket, TcpStream};

/// `::` means every address: those of IPv4 too, and those alone on a machine with no IPv6.
pub(crate) fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    match listen_on(address) {
        Err(error)
            if address.ip() == Ipv6Addr::UNSPECIFIED && error.kind() != ErrorKind::AddrInUse =>
        {
            listen_on((Ipv4Addr::UNSPECIFIED, address.port()).into())
        }
        listener => listener,
    }
}

fn listen_on(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = match address {
        SocketAddr::V4(_) => TcpSocket::new_v4()?,
        SocketAddr::V6(_) => TcpSocket::new_v6()?,
    };
    if address.is_ipv6() {
        // The default depends on the system.
        SockRef::from(&socket).set_only_v6(false)?;
    }
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(4096)
}

pub(crate) fn tune(stream: &TcpStream) {
    stream.set_nodelay(true).ok();
    // Without this, Linux wakes a writer only after a third of its 4 MB buffer has been sent. A slow
    // but steady reader would then look stalled to the send timeout.
    #[cfg(target_os = "linux")]
    SockRef::from(stream).set_tcp_notsent_lowat(128 << 10).ok();
}
