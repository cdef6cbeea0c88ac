//! Lets pages on other origins call the service.

use std::time::Duration;

use axum::http::{HeaderValue, Method, Uri, header};
use tower_http::cors::{AllowHeaders, AllowOrigin, CorsLayer};

use super::logging::REQUEST_ID;

/// An origin as a browser writes it, or `*`, or nothing.
pub(crate) fn origin(text: &str) -> Result<HeaderValue, &'static str> {
    const EXPECTED: &str = "expected * or an origin such as https://example.org, with no path";
    let mut origin = text.trim().trim_end_matches('/').to_ascii_lowercase();
    if !origin.is_empty() && origin != "*" {
        let uri: Uri = origin.parse().map_err(|_| EXPECTED)?;
        let (Some(scheme), Some(host)) = (uri.scheme_str(), uri.host()) else {
            return Err(EXPECTED);
        };
        if uri.path() != "/" || origin.contains(['?', '#', '@', '*']) {
            return Err(EXPECTED);
        }
        if matches!(
            (scheme, uri.port_u16()),
            ("http", Some(80)) | ("https", Some(443))
        ) {
            origin = format!("{scheme}://{host}");
        }
    }
    origin.try_into().map_err(|_| EXPECTED)
}

/// `None` if no origin is allowed.
pub(crate) fn layer(origins: &[HeaderValue]) -> Option<CorsLayer> {
    if origins.iter().all(HeaderValue::is_empty) {
        return None;
    }
    let allowed = if origins.iter().any(|origin| origin == "*") {
        AllowOrigin::any()
    } else {
        AllowOrigin::list(origins.to_vec())
    };
    let layer = CorsLayer::new()
        .allow_origin(allowed)
        .allow_methods([Method::GET, Method::POST])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers([header::ETAG, header::RETRY_AFTER, REQUEST_ID])
        .max_age(Duration::from_secs(3600));
    Some(layer)
}
