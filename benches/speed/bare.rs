//! The limit of each path: hyper with its default settings, and a handler that does no work.

use std::convert::Infallible;

use axum::body::Body;
use futures_util::{StreamExt, stream};
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, Response};
use hyper_util::rt::TokioIo;

static FILLER: [u8; 64 << 10] = [b'.'; 64 << 10];

/// Starts the server and gives its address. `/N` throws its body away and returns N bytes.
pub fn start() -> String {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let listener = runtime
        .block_on(tokio::net::TcpListener::bind("127.0.0.1:0"))
        .unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let accept = async move {
        while let Ok((socket, _)) = listener.accept().await {
            socket.set_nodelay(true).unwrap();
            tokio::spawn(
                http1::Builder::new().serve_connection(TokioIo::new(socket), service_fn(handle)),
            );
        }
    };
    std::thread::spawn(move || runtime.block_on(runtime.spawn(accept)));
    address
}

async fn handle(request: Request<Incoming>) -> Result<Response<Body>, Infallible> {
    let length: usize = request.uri().path()[1..].parse().unwrap();
    Body::new(request.into_body())
        .into_data_stream()
        .count()
        .await;
    let starts = (0..length).step_by(FILLER.len());
    let chunks =
        starts.map(move |start| Ok::<_, Infallible>(&FILLER[..FILLER.len().min(length - start)]));
    Ok(Response::new(Body::from_stream(stream::iter(chunks))))
}
