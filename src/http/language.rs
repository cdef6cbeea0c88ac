//! The language of a reply: `?lang=`, or else `Accept-Language`, or else English.

use axum::extract::Request;
use axum::http::{HeaderMap, HeaderValue, Uri, header};
use axum::middleware::Next;
use axum::response::Response;

use super::accept::{self, Naming};
use super::{error, query};
use crate::message::Language;

/// A `lang` that is not known is passed over here, so that its refusal has a language too.
pub(super) fn of(uri: &Uri, headers: &HeaderMap) -> Language {
    let asked = query::pairs(uri).find(|(name, _)| name == "lang");
    if let Some(language) = asked.and_then(|(_, tag)| Language::from_tag(&tag)) {
        return language;
    }
    let choices = [Language::English, Language::Spanish];
    accept::choose(
        headers,
        header::ACCEPT_LANGUAGE,
        &choices,
        |tag, language| {
            if Language::from_tag(tag) == Some(language) {
                Some(Naming::Exactly)
            } else if tag == "*" {
                Some(Naming::Anything)
            } else {
                None
            }
        },
    )
}

/// Puts every error into words, and says which language an error or a reply of `/v1` is in.
pub(super) async fn speak(request: Request, next: Next) -> Response {
    let language = of(request.uri(), request.headers());
    let is_api = request.uri().path().starts_with("/v1/");
    let mut response = next.run(request).await;
    let is_error = error::put_into_words(&mut response, language);
    if is_api || is_error {
        // A handler may have said otherwise.
        let headers = response.headers_mut();
        headers
            .entry(header::CONTENT_LANGUAGE)
            .or_insert(HeaderValue::from_static(language.tag()));
        headers
            .entry(header::VARY)
            .or_insert(HeaderValue::from_static("accept-language"));
    }
    response
}
