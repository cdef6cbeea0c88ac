//! One connection, with a deadline at every stage.

use std::convert::Infallible;
use std::net::IpAddr;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use axum::Router;
use axum::body::{Body, HttpBody};
use axum::http::{HeaderValue, Request, Version, header};
use axum::response::Response;
use http_body_util::BodyExt;
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::AsyncReadExt;
use tokio::net::TcpStream;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutWriter;

use crate::http::limits::guard::with_guard;
use crate::http::limits::slots::{IDLE_GRACE, LOW_PRIORITY_GRACE, Slot};
use crate::http::metrics::GaugeGuard;
use crate::http::{Phase, Shared, router};

/// The size of hyper's buffers for a connection, and the limit on a request's headers.
const BUFFER: usize = 64 << 10;

pub(super) struct Connection {
    pub app: Shared,
    pub router: TowerToHyperService<Router>,
    pub peer: IpAddr,
    pub slot: Arc<Slot>,
    /// The last request's body has not been read to its end, so no other request can follow.
    pub has_unread_body: Arc<AtomicBool>,
}

impl Connection {
    pub async fn serve(self, mut socket: TcpStream) {
        let _counted = GaugeGuard::new(&self.app.metrics.connections);
        let serve = async {
            if let Err(error) = self.serve_http(&mut socket).await {
                tracing::debug!(%error, "connection ended");
            }
            if self.has_unread_body.load(Relaxed) {
                let _draining = self.slot.begin_request();
                timeout(self.app.config.upload_timeout, self.drain(&mut socket))
                    .await
                    .ok();
            }
        };
        // Poll the connection first, so that a request that has arrived is not evicted.
        tokio::select! {
            biased;
            () = serve => {}
            () = self.slot.evicted() => tracing::debug!("connection closed to make room"),
        }
    }

    async fn serve_http(&self, socket: &mut TcpStream) -> hyper::Result<()> {
        let is_within_cap = self.slot.refusal.is_none();
        let mut header_timeout = self.app.config.header_timeout;
        if !is_within_cap {
            header_timeout = LOW_PRIORITY_GRACE;
        }
        let mut io = TimeoutWriter::new(socket);
        io.set_timeout(Some(self.app.config.send_timeout));
        let io = TokioIo::new(Box::pin(io));
        let connection = http1::Builder::new()
            .timer(TokioTimer::new())
            .header_read_timeout(header_timeout)
            .keep_alive(is_within_cap)
            // A client may close its sending side and still wait for the reply.
            .half_close(true)
            .max_buf_size(BUFFER)
            .max_header_size(BUFFER)
            .serve_connection(io, service_fn(|request| self.respond(request)));
        let mut connection = pin!(connection);
        let closing = async {
            let mut phase = self.app.phase.subscribe();
            phase.wait_for(|&phase| phase == Phase::Closing).await.ok();
            sleep(IDLE_GRACE).await;
        };
        tokio::select! {
            result = &mut connection => return result,
            () = closing, if is_within_cap => connection.as_mut().graceful_shutdown(),
        }
        connection.await
    }

    async fn respond(&self, mut request: Request<Incoming>) -> Result<Response, Infallible> {
        let active = Arc::new(self.slot.begin_request());
        request.extensions_mut().insert(Arc::clone(&self.slot));
        request.extensions_mut().insert(self.peer);
        router::normalize(&mut request);
        let version = request.version();
        let has_unread_body = Arc::clone(&self.has_unread_body);
        has_unread_body.store(!request.body().is_end_stream(), Relaxed);
        // The future of the trailers runs when the body ends.
        let request = request.map(|body| {
            body.with_trailers(async move {
                has_unread_body.store(false, Relaxed);
                None
            })
        });

        let mut response = self.router.call(request).await?;
        let ends_by_closing =
            version == Version::HTTP_10 && response.body().size_hint().exact().is_none();
        // Only this header moves a pooled client safely: closing an idle connection can lose a request.
        if self.has_unread_body.load(Relaxed)
            || ends_by_closing
            || self.app.phase() != Phase::Serving
            || self.slot.must_make_room()
        {
            let close = HeaderValue::from_static("close");
            response.headers_mut().insert(header::CONNECTION, close);
            // For a client of HTTP/1.0, hyper adds `keep-alive` to any reply of a later version.
            *response.version_mut() = version;
        }
        let guard = move |data| with_guard(data, Arc::clone(&active));
        Ok(response.map(|body| Body::new(body.map_frame(move |frame| frame.map_data(&guard)))))
    }

    /// Discards the rest of a refused upload. Closing with unread bytes would reset the connection,
    /// and a client that is still writing would see a broken pipe in place of the refusal.
    async fn drain(&self, socket: &mut TcpStream) {
        let mut rest = socket.take(2 * self.app.config.max_body as u64);
        let mut scratch = vec![0; 16 << 10];
        while let Ok(Ok(1..)) = timeout(LOW_PRIORITY_GRACE, rest.read(&mut scratch)).await {}
    }
}
