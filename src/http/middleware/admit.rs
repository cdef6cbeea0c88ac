//! Refuses a request without reading its body: for its token, the cap on connections, or a shutdown.

use axum::body::HttpBody;
use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderValue, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

use crate::http::server::Admission;
use crate::http::{Config, Shared};
use crate::message::{Fault, FaultKind, RequestFault};

pub(super) async fn admit(State(app): State<Shared>, request: Request, next: Next) -> Response {
    let has_body = !request.body().is_end_stream();
    let mut response = match refusal(&request, &app.config) {
        Some(refusal) => refusal.into_response(),
        None => next.run(request).await,
    };
    // The rest of the body is still on its way, so the connection can carry no further request.
    if has_body
        && let Some(fault) = response.extensions().get::<Fault>()
        && matches!(*fault.kind, FaultKind::Request(_))
    {
        response
            .headers_mut()
            .insert(header::CONNECTION, HeaderValue::from_static("close"));
    }
    response
}

fn refusal(request: &Request, config: &Config) -> Option<RequestFault> {
    if !request.uri().path().starts_with("/v1/") {
        return None;
    }
    if let Some(token) = &config.token
        && !has_token(request.headers(), token)
    {
        return Some(RequestFault::Unauthorized);
    }
    match request.extensions().get()? {
        Admission::Admitted => None,
        Admission::OverTheCap => Some(RequestFault::TooManyConnections),
        Admission::TooLate => Some(RequestFault::Stopping),
    }
}

fn has_token(headers: &HeaderMap, token: &str) -> bool {
    let credentials = headers
        .get(header::AUTHORIZATION)
        .and_then(|value| value.to_str().ok());
    let Some((scheme, given)) = credentials.unwrap_or_default().split_once(' ') else {
        return false;
    };
    // Comparing digests hides the token's length as well as its bytes.
    let is_same = Sha256::digest(given.trim()).ct_eq(&Sha256::digest(token));
    scheme.eq_ignore_ascii_case("bearer") && is_same.into()
}
