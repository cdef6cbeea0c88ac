//! The parts of the OpenAPI document that no single handler owns.

use std::time::Duration;

use bytes::Bytes;
use serde_json::json;
use utoipa::openapi::example::ExampleBuilder;
use utoipa::openapi::header::HeaderBuilder;
use utoipa::openapi::path::{Operation, ParameterBuilder, ParameterIn};
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{
    self, ContentBuilder, ObjectBuilder, Ref, RefOr, Required, ResponseBuilder, Schema, Server,
    Type,
};
use utoipa::{OpenApi, PartialSchema};

use super::schemas;
use crate::http::error::Problem;
use crate::message::{Code, Excerpt, Fault, Language, RequestFault};
use crate::problem::SAMPLE;
use crate::read;

#[derive(OpenApi)]
#[openapi(components(schemas(Problem)))]
struct Base;

const DESCRIPTION: &str = "\
Solves and judges \"Señalizando un camino...\" (task `vial`), by Laura Rivero, Olimpíada Informática Argentina 2022.
A truck moves road signs to where they belong. Send an instance, and the service returns the least cost and, if you ask, the route.
It also validates tests, judges outputs and scores submissions. It never runs submitted code.

To start, open `POST /v1/solve` below and press Execute, or run this with your service's address:

```
$ curl --data-binary '9 4 1 1  A 0  10 A  30 a' http://127.0.0.1:8080/v1/solve
{\"cost\":4000178,\"distance\":1000040,\"operations\":2}
```

The content of a body decides how it is read, whatever its Content-Type says. The one exception is a file's text in \
a JSON string, which needs `application/json`. A body may be compressed with `Content-Encoding: gzip`.
Every reply has an `x-request-id`, and every error is a problem document with a stable `code`.
";

const LANG: &str = "The language of messages. Without it `Accept-Language` decides, but the diagram is in English.";
const FINGERPRINT: &str =
    "The contest's fingerprint, as in `/v1/tests`. A server with another seed answers 409.";
const EDITION: &str = "The contest's edition, as in `/v1/tests`. A server gives any edition that it knows, whichever is its own.";
const IF_NONE_MATCH: &str =
    "The `ETag` of an earlier reply. If the file is the same, the status is 304.";

/// It is folded, so that the routes are in view.
fn error_codes() -> String {
    let rows = Code::by_status().into_iter();
    let rows: String = rows
        .map(|(status, codes)| format!("- {status}: {codes}\n"))
        .collect();
    format!(
        "\n<details><summary>The error codes</summary>\n\n\
         Those with status 200 are found only by `/v1/validate`.\n\n{rows}\n</details>"
    )
}

pub(crate) fn base() -> openapi::OpenApi {
    let mut document = Base::openapi();
    document.info.description = Some(DESCRIPTION.to_owned() + &error_codes());
    document.info.license = None;
    // Relative to the document, so that it also works behind a proxy's sub-path.
    let mut server = Server::new(".");
    server.description = Some("This service".into());
    document.servers = Some(vec![server]);
    document
}

/// The document as YAML, with the token, the language and the errors that the `/v1` routes share.
pub(crate) fn finish(mut document: openapi::OpenApi) -> Bytes {
    let errors = errors();
    let components = document.components.get_or_insert_default();
    components.add_security_scheme(
        "token",
        SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer)),
    );
    for error in &errors {
        components
            .responses
            .insert(error.name.to_owned(), error.response().into());
    }
    for (path, item) in &mut document.paths.paths {
        if !path.starts_with("/v1/") {
            continue;
        }
        for operation in item.get.iter_mut().chain(&mut item.post) {
            add_shared(operation, &errors);
        }
    }
    to_yaml(&document)
        .expect("the document has only string keys")
        .into()
}

/// A generated client may use only the first media type, and utoipa sorts them. For `/v1/validate`
/// text must come first, so that its argument is a file's text and not an object.
fn to_yaml(document: &openapi::OpenApi) -> Result<String, yaml_serde::Error> {
    let mut document = yaml_serde::to_value(document)?;
    let content = &mut document["paths"]["/v1/validate"]["post"]["requestBody"]["content"];
    let types = content.as_mapping_mut().expect("it takes a body");
    for name in ["application/json", "multipart/form-data"] {
        let content = types.shift_remove(name).expect("it takes that type");
        types.insert(name.into(), content);
    }
    yaml_serde::to_string(&document)
}

fn add_shared(operation: &mut Operation, errors: &[ErrorEntry]) {
    // The empty requirement says that a service may run with no token.
    operation.security = Some(vec![
        SecurityRequirement::new("token", [""; 0]),
        SecurityRequirement::default(),
    ]);

    let tags = ObjectBuilder::new()
        .schema_type(Type::String)
        .enum_values(Some(["en", "es"]));
    let parameters = operation.parameters.get_or_insert_default();
    let mut add = |name, place, schema: RefOr<Schema>, description| {
        let parameter = ParameterBuilder::new()
            .name(name)
            .parameter_in(place)
            .required(Required::False)
            .description(Some(description))
            .schema(Some(schema));
        parameters.push(parameter.build().into());
    };
    let responses = &mut operation.responses.responses;
    add("lang", ParameterIn::Query, tags.into(), LANG);
    if responses.contains_key("409") {
        add(
            "fingerprint",
            ParameterIn::Query,
            String::schema(),
            FINGERPRINT,
        );
    }
    if let Some(RefOr::T(unchanged)) = responses.get_mut("304") {
        unchanged.description = "The file still has that `ETag`".into();
        add(
            "If-None-Match",
            ParameterIn::Header,
            String::schema(),
            IF_NONE_MATCH,
        );
    }
    // It comes last, because a generated client may take its arguments by position.
    if responses.contains_key("409") {
        let number = schemas::edition_number().into();
        add("edition", ParameterIn::Query, number, EDITION);
    }

    for error in errors {
        let status = error.status().to_string();
        let applies = match error.status() {
            408 | 413 | 415 => operation.request_body.is_some(),
            // These apply only if the handler lists their status.
            404 | 409 | 412 | 422 => responses.contains_key(&status),
            _ => true,
        };
        if applies {
            responses.insert(status, Ref::from_response_name(error.name).into());
        }
    }
}

/// The errors of one status, with examples made by the code that makes the real ones.
struct ErrorEntry {
    name: &'static str,
    meaning: &'static str,
    examples: Vec<Fault>,
}

fn errors() -> [ErrorEntry; 11] {
    use RequestFault::*;
    let edited = |from, to| {
        read::instance(SAMPLE.replace(from, to).as_bytes()).expect_err("the edit breaks the sample")
    };
    let entry = |name, meaning, examples| ErrorEntry {
        name,
        meaning,
        examples,
    };
    let refusal =
        |name, meaning, refusal: RequestFault| entry(name, meaning, vec![Fault::new(refusal)]);
    let no_room = [QueueFull, MemoryFull, TooManyConnections, Stopping].map(Fault::new);
    [
        entry(
            "Unreadable",
            "The body cannot be read, or the query is unknown",
            vec![edited("\n", ""), edited("80001 C", "")],
        ),
        refusal(
            "Unauthorized",
            "The service has a token, and this is not it",
            Unauthorized,
        ),
        refusal("UnknownTest", "There is no such test", UnknownTest),
        refusal(
            "TooSlow",
            "The upload took too long",
            UploadTooSlow(Duration::from_secs(30)),
        ),
        refusal(
            "OtherSeed",
            "The server has another seed",
            WrongFingerprint {
                own: "7b7984aea458ef88".into(),
                found: Excerpt::of("0123456789abcdef"),
            },
        ),
        refusal(
            "OtherVersion",
            "The request has `If-Match`, and the file has another `ETag`",
            OtherVersion,
        ),
        refusal("TooLarge", "The body is over the limit", TooLarge(64 << 20)),
        refusal(
            "UnknownEncoding",
            "The body, or a part of it, has an encoding other than gzip",
            UnknownEncoding(Excerpt::of("br")),
        ),
        entry(
            "Invalid",
            "The body is readable, and breaks a rule",
            vec![edited("58000", "1000000"), edited("80001 j", "80000 j")],
        ),
        refusal("Bug", "The service failed on this request", Panic),
        entry("NoRoom", "There is no room now; try again", no_room.into()),
    ]
}

impl ErrorEntry {
    fn status(&self) -> u16 {
        self.examples[0].code().status()
    }

    fn response(&self) -> openapi::Response {
        let mut response = ResponseBuilder::new().description(self.meaning);
        if self.status() == 503 {
            let header = HeaderBuilder::new()
                .schema(Some(u32::schema()))
                .description(Some("Seconds to wait"));
            response = response.header("Retry-After", header.build());
        }
        let examples = self.examples.iter().map(|fault| {
            let problem = json!(Problem::of(fault, Language::English));
            (
                fault.code().name(),
                ExampleBuilder::new().value(Some(problem)),
            )
        });
        let content = ContentBuilder::new()
            .schema(Some(Ref::from_schema_name("Problem")))
            .examples_from_iter(examples);
        response
            .content("application/problem+json", content.build())
            .build()
    }
}
