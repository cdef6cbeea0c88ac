//! `POST /v1/solve`.

use axum::extract::State;
use axum::http::{HeaderMap, header};
use axum::response::IntoResponse;
use serde::Deserialize;
use utoipa::IntoParams;

use super::schemas::{FileUpload, InstanceJson};
use crate::format::solution::Summary;
use crate::format::svg::Language;
use crate::format::{Format, SAMPLE, View, parse};
use crate::http::Shared;
use crate::http::error::Error;
use crate::http::query::Query;
use crate::http::reply::{JSON, Reply, TEXT, respond};
use crate::http::upload::{Upload, inflate_if_gzip};

const MEDIA_TYPES: [(Format, &str); 3] = [
    (Format::Json, JSON),
    (Format::Text, TEXT),
    (Format::Svg, "image/svg+xml"),
];

#[derive(Default, Deserialize, IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub(in crate::http) struct Options {
    /// Add the steps of an optimal route, in JSON or text.
    route: bool,
    /// The form of the reply. Without it, `Accept` decides, and then JSON is the default.
    #[param(inline, nullable = false)]
    format: Option<Format>,
    /// Add facts about the instance, in JSON.
    details: bool,
    /// The language of the diagram's labels.
    #[param(inline)]
    lang: Language,
}

/// Solve an instance
///
/// Returns the least cost and, if asked, a route that has it. The same instance always gives the same bytes.
#[utoipa::path(post, path = "/v1/solve", tag = "solving", params(Options),
    request_body(content(
        (InstanceJson = "application/json"),
        (String = "text/plain", example = json!(SAMPLE)),
        (FileUpload = "multipart/form-data"),
    )),
    responses(
        (status = 200, description = "The solution", content(
            (Summary = "application/json"),
            (String = "text/plain", example = "40035600\n"),
            (String = "image/svg+xml"),
        )),
        (status = 422),
    ),
)]
pub(in crate::http) async fn solve(
    State(app): State<Shared>,
    Query(options): Query<Options>,
    headers: HeaderMap,
    upload: Upload,
) -> Result<impl IntoResponse, Error> {
    let (format, media_type) = negotiate(options.format, &headers);
    let view = View {
        format,
        route: options.route,
        details: options.details,
        language: options.lang,
    };
    let file = inflate_if_gzip(&app, upload.file()?).await?;
    let response = respond(&app, file.len(), move || {
        Ok(Reply(media_type, view.solve(&parse(&file)?)))
    })
    .await?;
    Ok(([(header::VARY, "accept")], response))
}

/// The format that was asked for, or else the first that `Accept` rates highest, or else JSON.
fn negotiate(asked: Option<Format>, headers: &HeaderMap) -> (Format, &'static str) {
    let accept = headers
        .get(header::ACCEPT)
        .and_then(|value| value.to_str().ok())
        .unwrap_or_default();
    let mut best = (0.0, MEDIA_TYPES[0]);
    for range in accept.to_ascii_lowercase().split(',') {
        let mut words = range.split(';').map(str::trim);
        let name = words.next().unwrap_or_default();
        let quality = words
            .find_map(|word| word.strip_prefix("q=")?.parse().ok())
            .unwrap_or(1.0_f32);
        let matches = |media_type: &str| match name.strip_suffix('*') {
            Some(family) => family == "*/" || media_type.starts_with(family),
            None => media_type.split(';').next() == Some(name),
        };
        // At equal quality, a named type beats a wildcard.
        let quality = if name.ends_with('*') {
            quality * 0.9999
        } else {
            quality
        };
        if let Some(&known) = MEDIA_TYPES
            .iter()
            .find(|known| quality > best.0 && matches(known.1))
        {
            best = (quality, known);
        }
    }
    MEDIA_TYPES
        .into_iter()
        .find(|known| Some(known.0) == asked)
        .unwrap_or(best.1)
}
