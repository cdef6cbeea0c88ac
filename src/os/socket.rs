//! The options of the service's sockets.

use std::io;
use std::net::SocketAddr;

use tokio::net::{TcpListener, TcpSocket, TcpStream};

pub(crate) fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = match address {
        SocketAddr::V4(_) => TcpSocket::new_v4()?,
        SocketAddr::V6(_) => TcpSocket::new_v6()?,
    };
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(4096)
}

pub(crate) fn tune(stream: &TcpStream) {
    stream.set_nodelay(true).ok();
    // Without this, Linux wakes a writer only after a third of its 4 MB buffer has been sent. A slow
    // but steady reader would then look stalled to the send timeout.
    #[cfg(target_os = "linux")]
    socket2::SockRef::from(stream)
        .set_tcp_notsent_lowat(128 << 10)
        .ok();
}
