//! The parts of the OpenAPI document that no single handler owns.

use bytes::Bytes;
use serde_json::json;
use utoipa::openapi::example::ExampleBuilder;
use utoipa::openapi::header::HeaderBuilder;
use utoipa::openapi::path::Operation;
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{self, ContentBuilder, Ref, ResponseBuilder};
use utoipa::{OpenApi, PartialSchema};

use super::error::{Error, Problem};
use crate::format::{SAMPLE, excerpt, parse};

#[derive(OpenApi)]
#[openapi(
    info(
        description = "Solves and judges \"Señalizando un camino...\" (task `vial`), by Laura Rivero, \
        Olimpíada Informática Argentina 2022.\n\nThe content of a body decides how it is read, whatever its \
        Content-Type says, and it may be compressed with `Content-Encoding: gzip`. Every reply has an \
        `x-request-id`. Every error is a problem document, 404 for an unknown path and 405 for a wrong method included."
    ),
    components(schemas(Problem))
)]
struct Base;

pub(super) fn base() -> openapi::OpenApi {
    let mut document = Base::openapi();
    document.info.license = None;
    document
}

/// The document as YAML, with the token and the errors that the `/v1` routes share.
pub(super) fn finish(mut document: openapi::OpenApi) -> Bytes {
    let components = document.components.get_or_insert_default();
    components.add_security_scheme(
        "token",
        SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer)),
    );
    for (name, description, examples) in errors() {
        components
            .responses
            .insert(name.to_owned(), response(description, examples).into());
    }
    for (_, item) in document
        .paths
        .paths
        .iter_mut()
        .filter(|(path, _)| path.starts_with("/v1/"))
    {
        item.get
            .iter_mut()
            .chain(&mut item.post)
            .for_each(add_shared);
    }
    document
        .to_yaml()
        .expect("the document has only string keys")
        .into()
}

fn add_shared(operation: &mut Operation) {
    // The empty requirement says that a service may run with no token.
    operation.security = Some(vec![
        SecurityRequirement::new("token", [""; 0]),
        SecurityRequirement::default(),
    ]);
    let mut shared = vec![
        (400, "Unreadable"),
        (401, "Unauthorized"),
        (500, "Bug"),
        (503, "NoRoom"),
    ];
    if operation.request_body.is_some() {
        shared.extend([
            (408, "TooSlow"),
            (413, "TooLarge"),
            (415, "UnknownEncoding"),
        ]);
    }
    // A handler lists an error of its own by its status alone.
    let responses = &mut operation.responses.responses;
    let own = [(404, "UnknownTest"), (422, "Invalid")].into_iter();
    shared.extend(own.filter(|(status, _)| responses.contains_key(&status.to_string())));
    for (status, name) in shared {
        responses.insert(status.to_string(), Ref::from_response_name(name).into());
    }
}

/// Each error's name and meaning, with examples made by the code that makes the real ones.
fn errors() -> [(&'static str, &'static str, Vec<Error>); 9] {
    let slip = |from, to| {
        parse(SAMPLE.replace(from, to).as_bytes())
            .err()
            .map(Error::Input)
    };
    let slips = |edits: [(&'static str, &'static str); 2]| {
        edits.into_iter().filter_map(|(a, b)| slip(a, b)).collect()
    };
    let no_room = vec![
        Error::QueueFull,
        Error::MemoryFull,
        Error::TooManyConnections,
        Error::Stopping,
    ];
    [
        (
            "Unreadable",
            "The body cannot be read, or the query is unknown",
            slips([("\n", ""), ("80001 C", "")]),
        ),
        (
            "Unauthorized",
            "The service has a token, and this is not it",
            vec![Error::Unauthorized],
        ),
        (
            "UnknownTest",
            "There is no such test",
            vec![Error::UnknownTest],
        ),
        (
            "TooSlow",
            "The upload took too long",
            vec![Error::UploadTooSlow(std::time::Duration::from_secs(30))],
        ),
        (
            "TooLarge",
            "The body is over the limit",
            vec![Error::TooLarge(64 << 20)],
        ),
        (
            "UnknownEncoding",
            "The Content-Encoding is not gzip",
            vec![Error::UnknownEncoding(excerpt("br"))],
        ),
        (
            "Invalid",
            "The body is readable, and breaks a rule",
            slips([("58000", "1000000"), ("80001 j", "80000 j")]),
        ),
        (
            "Bug",
            "The service failed on this request",
            vec![Error::Panic],
        ),
        ("NoRoom", "There is no room now; try again", no_room),
    ]
}

fn response(description: &str, examples: Vec<Error>) -> openapi::Response {
    let problems: Vec<_> = examples.into_iter().map(Problem::from).collect();
    let mut response = ResponseBuilder::new().description(description);
    if problems.iter().any(|problem| problem.status == 503) {
        let header = HeaderBuilder::new()
            .schema(Some(u32::schema()))
            .description(Some("Seconds to wait"));
        response = response.header("Retry-After", header.build());
    }
    let examples = problems.iter().map(|problem| {
        (
            problem.fault.code,
            ExampleBuilder::new().value(Some(json!(problem))),
        )
    });
    let content = ContentBuilder::new()
        .schema(Some(Ref::from_schema_name("Problem")))
        .examples_from_iter(examples);
    response
        .content("application/problem+json", content.build())
        .build()
}
