//! `?edition=` and `?fingerprint=`, by which a client says which tests it means.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;

use super::language;
use super::query::Query;
use crate::http::Shared;
use crate::judge::Edition;
use crate::message::{Excerpt, Language, RequestFault};

/// The query of the suite's routes. One that asks for another seed's tests is refused.
pub(crate) struct SuiteQuery {
    pub edition: Option<Edition>,
    pub language: Language,
}

impl FromRequestParts<Shared> for SuiteQuery {
    type Rejection = RequestFault;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self, RequestFault> {
        let query = Query::new(&parts.uri, &["edition", "fingerprint", "lang"])?;
        query.lang()?;
        let edition = query.text("edition").map(edition).transpose()?;
        app.suite.check_fingerprint(query.text("fingerprint"))?;
        let language = language::of(&parts.uri, &parts.headers);
        Ok(Self { edition, language })
    }
}

fn edition(text: &str) -> Result<Edition, RequestFault> {
    let edition = text.parse().ok().and_then(Edition::numbered);
    edition.ok_or_else(|| RequestFault::UnknownEdition {
        latest: Edition::LATEST.number(),
        found: Excerpt::of(text),
    })
}
