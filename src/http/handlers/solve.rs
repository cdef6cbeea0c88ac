//! `POST /v1/solve`.

use axum::extract::{FromRequestParts, State};
use axum::http::header;
use axum::http::request::Parts;
use axum::response::IntoResponse;
use clap::ValueEnum;

use super::reply::{JSON, Reply, TEXT, respond};
use super::schemas::{self, FileUpload, InputJson};
use crate::http::Shared;
use crate::http::error::Error;
use crate::http::extract::negotiate::{self, Specificity};
use crate::http::extract::query::Query;
use crate::http::extract::quoting::Quoting;
use crate::http::extract::upload::{Upload, inflate_if_gzip};
use crate::message::RequestFault;
use crate::problem::SAMPLE;
use crate::read;
use crate::write::json::SolutionJson;
use crate::write::view::{Format, View};

/// Solve an instance
///
/// Returns the least cost and, if asked, a route that has it. The same instance always gives the same bytes.
#[utoipa::path(post, path = "/v1/solve", tag = "solving",
    params(
        ("route" = Option<bool>, Query, nullable = false, description = "Add the steps of an optimal route, in JSON or text."),
        ("format" = inline(Option<Format>), Query, nullable = false, description = "The form of the reply. Without it, `Accept` decides, and then JSON is the default."),
        ("details" = Option<bool>, Query, nullable = false, description = "Add facts about the instance, in JSON."),
    ),
    request_body(content(
        (InputJson = "application/json", example = json!(schemas::sample())),
        (String = "text/plain", example = json!(SAMPLE)),
        (FileUpload = "multipart/form-data"),
        (FileUpload = "multipart/mixed"),
    )),
    responses(
        (status = 200, description = "The solution", content(
            (SolutionJson = "application/json"),
            (String = "text/plain", example = "40035600\n"),
            (String = "image/svg+xml"),
        )),
        (status = 422),
    ),
)]
pub(crate) async fn solve(
    State(app): State<Shared>,
    view: View,
    quoting: Quoting,
    upload: Upload,
) -> Result<impl IntoResponse, Error> {
    let file = inflate_if_gzip(&app, upload.file()?).await?;
    let bytes = file.len();
    let job = move || {
        // JSON inside a string has been encoded twice, and the reader says so.
        let text = quoting.text_in(&file).filter(|text| !text.starts_with('{'));
        let instance = read::instance(text.as_ref().map_or(&file, String::as_bytes))?;
        Ok(Reply {
            media_type: media_type(view.format),
            chunks: view.solve(&instance),
        })
    };
    let response = respond(&app, bytes, job).await?;
    // The diagram does not follow `Accept-Language`.
    let language =
        (view.format == Format::Svg).then(|| [(header::CONTENT_LANGUAGE, view.language.tag())]);
    Ok((
        [(header::VARY, "accept, accept-language")],
        language,
        response,
    ))
}

impl<S: Sync> FromRequestParts<S> for View {
    type Rejection = RequestFault;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, RequestFault> {
        let query = Query::new(&parts.uri, &["route", "format", "details", "lang"])?;
        let asked = query.get("format", "json, text, svg", |name| {
            Format::from_str(name, true).ok()
        })?;
        let formats = [Format::Json, Format::Text, Format::Svg];
        let accepted = || negotiate::choose(&parts.headers, header::ACCEPT, &formats, specificity);
        Ok(Self {
            format: asked.unwrap_or_else(accepted),
            route: query.flag("route")?,
            details: query.flag("details")?,
            language: query.lang()?.unwrap_or_default(),
        })
    }
}

fn media_type(format: Format) -> &'static str {
    match format {
        Format::Json => JSON,
        Format::Text => TEXT,
        Format::Svg => "image/svg+xml",
    }
}

/// How a range in `Accept`, such as `text/*`, covers a format.
fn specificity(range: &str, format: Format) -> Option<Specificity> {
    let name = media_type(format).split(';').next()?;
    let (family, _) = name.split_once('/')?;
    if range.eq_ignore_ascii_case(name) {
        Some(Specificity::Exact)
    } else if range == "*/*" || range == "*" {
        Some(Specificity::Wildcard)
    } else if range.strip_suffix("/*")?.eq_ignore_ascii_case(family) {
        Some(Specificity::Partial)
    } else {
        None
    }
}
