//! Refusals that need no look at the body.

use axum::body::HttpBody;
use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderValue, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

use super::Shared;
use super::connection::Standing;
use super::error::{Error, Refusal};

pub(super) async fn gate(State(app): State<Shared>, request: Request, next: Next) -> Response {
    let has_body = !request.body().is_end_stream();
    let guarded = request.uri().path().starts_with("/v1/");
    let mut response = match request.extensions().get() {
        _ if !guarded => next.run(request).await,
        _ if !authorized(request.headers(), app.config.token.as_deref()) => {
            Error::Unauthorized.into_response()
        }
        Some(Standing::OverTheCap) => Error::TooManyConnections.into_response(),
        Some(Standing::TooLate) => Error::Stopping.into_response(),
        Some(Standing::Admitted) | None => next.run(request).await,
    };
    // The rest of the body is still on its way, so the connection can carry no further request.
    if has_body
        && response
            .extensions()
            .get::<Refusal>()
            .is_some_and(|refusal| !refusal.body_was_read)
    {
        response
            .headers_mut()
            .insert(header::CONNECTION, HeaderValue::from_static("close"));
    }
    response
}

fn authorized(headers: &HeaderMap, token: Option<&str>) -> bool {
    let Some(token) = token else { return true };
    let credentials = headers
        .get(header::AUTHORIZATION)
        .and_then(|value| value.to_str().ok()?.split_once(' '));
    // Comparing digests hides the token's length as well as its bytes.
    credentials.is_some_and(|(scheme, given)| {
        scheme.eq_ignore_ascii_case("bearer")
            && Sha256::digest(given.trim())
                .ct_eq(&Sha256::digest(token))
                .into()
    })
}
