//! Admits a request to `/v1`, or refuses it for its token, the cap on connections or a shutdown.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderMap, header};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

use crate::http::Shared;
use crate::http::limits::slots::Slot;
use crate::message::RequestFault;

pub(super) async fn admit(
    State(app): State<Shared>,
    request: Request,
) -> Result<Request, RequestFault> {
    if !request.uri().path().starts_with("/v1/") {
        return Ok(request);
    }
    if let Some(token) = &app.config.token
        && !has_token(request.headers(), token)
    {
        return Err(RequestFault::Unauthorized);
    }
    if let Some(slot) = request.extensions().get::<Arc<Slot>>() {
        if let Some(refusal) = &slot.refusal {
            return Err(refusal.clone());
        }
        slot.begin_work();
    }
    Ok(request)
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
