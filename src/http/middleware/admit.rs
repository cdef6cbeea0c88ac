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
    if let Some(token) = &app.config.token {
        let given = bearer_token(request.headers()).ok_or(RequestFault::Unauthorized)?;
        // Comparing digests hides the token's length as well as its bytes.
        if !bool::from(Sha256::digest(given).ct_eq(&Sha256::digest(token))) {
            return Err(RequestFault::WrongToken);
        }
    }
    if let Some(slot) = request.extensions().get::<Arc<Slot>>() {
        if let Some(refusal) = &slot.refusal {
            return Err(refusal.clone());
        }
        slot.begin_work();
    }
    Ok(request)
}

fn bearer_token(headers: &HeaderMap) -> Option<&[u8]> {
    let credentials = headers.get(header::AUTHORIZATION)?.as_bytes();
    let (scheme, token) = credentials.split_at_checked("bearer ".len())?;
    (scheme.eq_ignore_ascii_case(b"bearer ")).then(|| token.trim_ascii())
}
