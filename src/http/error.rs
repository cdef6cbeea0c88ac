//! A failed request, and its RFC 9457 problem document.

use axum::Extension;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use crate::message::{Fault, FaultKind, Language, Medium, RequestFault};
use crate::write::json;

/// Its response has the fault as an extension, and no body until [`write_problem`] gives it one.
#[derive(Debug, PartialEq)]
pub(super) struct Error(pub Fault);

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self(fault)
    }
}

impl From<RequestFault> for Error {
    fn from(refusal: RequestFault) -> Self {
        Self(Fault::new(refusal))
    }
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let status =
            StatusCode::from_u16(self.0.code().status()).expect("each code has a real status");
        let advice = match (status, &*self.0.kind) {
            (_, FaultKind::Request(RequestFault::NeverFits { .. })) => None,
            (_, FaultKind::Request(RequestFault::WrongToken)) => {
                Some([(header::WWW_AUTHENTICATE, r#"Bearer error="invalid_token""#)])
            }
            (StatusCode::UNAUTHORIZED, _) => Some([(header::WWW_AUTHENTICATE, "Bearer")]),
            (StatusCode::UNSUPPORTED_MEDIA_TYPE, _) => Some([(header::ACCEPT_ENCODING, "gzip")]),
            (StatusCode::SERVICE_UNAVAILABLE, _) => Some([(header::RETRY_AFTER, "1")]),
            _ => None,
        };
        (status, advice, Extension(self.0), ()).into_response()
    }
}

impl IntoResponse for RequestFault {
    fn into_response(self) -> Response {
        Error::from(self).into_response()
    }
}

/// An RFC 9457 problem document.
#[derive(Serialize, ToSchema)]
pub(super) struct Problem {
    /// The HTTP status.
    status: u16,
    /// Its reason phrase.
    title: &'static str,
    #[serde(flatten)]
    #[schema(inline)]
    fault: json::Fault,
}

impl Problem {
    pub fn of(fault: &Fault, language: Language) -> Self {
        Self {
            status: fault.code().status(),
            title: fault.code().title(language),
            fault: json::Fault::of(fault, language, Medium::Request),
        }
    }
}

/// If the response is an error, writes its body and returns true.
pub(super) fn write_problem(response: &mut Response, language: Language) -> bool {
    let Some(fault) = response.extensions().get() else {
        return false;
    };
    *response.body_mut() = json::line(&Problem::of(fault, language)).into();
    let media_type = HeaderValue::from_static("application/problem+json");
    response
        .headers_mut()
        .insert(header::CONTENT_TYPE, media_type);
    true
}
