//! `?fingerprint=`, by which a client says which seed's tests it means.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;

use super::language;
use super::query::Query;
use crate::http::Shared;
use crate::message::{Excerpt, Language, RequestFault};

/// Refuses a request for another seed's tests. It holds the language of the reply.
pub(crate) struct SameSeed(pub Language);

impl FromRequestParts<Shared> for SameSeed {
    type Rejection = RequestFault;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self, RequestFault> {
        let query = Query::new(&parts.uri, &["fingerprint", "lang"])?;
        query.lang()?;
        let own = &app.suite.fingerprint;
        match query.text("fingerprint") {
            Some(found) if !found.eq_ignore_ascii_case(own) => {
                Err(RequestFault::WrongFingerprint {
                    own: own.clone(),
                    found: Excerpt::of(found),
                })
            }
            _ => Ok(Self(language::of(&parts.uri, &parts.headers))),
        }
    }
}
