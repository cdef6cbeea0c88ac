//! The language of a reply: `?lang=`, or else `Accept-Language`, or else English.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, Uri, header};

use super::negotiate::{self, Specificity};
use super::query::{self, Query};
use crate::message::{Language, RequestFault};

/// An unknown `lang` is ignored here, so that the error about it has a language too.
pub(crate) fn of(uri: &Uri, headers: &HeaderMap) -> Language {
    let asked = query::pairs(uri).find(|(name, _)| name == "lang");
    if let Some(language) = asked.and_then(|(_, tag)| Language::from_tag(&tag)) {
        return language;
    }
    negotiate::choose(
        headers,
        header::ACCEPT_LANGUAGE,
        &Language::ALL,
        specificity,
    )
}

fn specificity(tag: &str, language: Language) -> Option<Specificity> {
    if Language::from_tag(tag) == Some(language) {
        Some(Specificity::Exact)
    } else if tag == "*" {
        Some(Specificity::Wildcard)
    } else {
        None
    }
}

/// The extractor for a route whose only query parameter is `lang`.
pub(crate) struct ReplyLanguage(pub Language);

impl<S: Sync> FromRequestParts<S> for ReplyLanguage {
    type Rejection = RequestFault;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, RequestFault> {
        Query::new(&parts.uri, &["lang"])?.lang()?;
        Ok(Self(of(&parts.uri, &parts.headers)))
    }
}
