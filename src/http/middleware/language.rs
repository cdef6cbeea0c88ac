//! Writes each error in the request's language, and sets `Content-Language`.

use axum::extract::Request;
use axum::http::{HeaderValue, header};
use axum::middleware::Next;
use axum::response::Response;

use crate::http::error;
use crate::http::extract::language;

pub(super) async fn localize(request: Request, next: Next) -> Response {
    let language = language::of(request.uri(), request.headers());
    let is_api = request.uri().path().starts_with("/v1/");
    let mut response = next.run(request).await;
    let is_error = error::write_problem(&mut response, language);
    if is_api || is_error {
        // Keep the headers that a handler has set itself.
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
