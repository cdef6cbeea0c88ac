//! Bodies, for the OpenAPI document alone: the real readers are in `read`, and more forgiving.
#![expect(
    dead_code,
    reason = "the fields are read by the derive, not at run time"
)]

use std::collections::HashMap;

use serde_json::{Value, json};
use utoipa::ToSchema;
use utoipa::openapi::schema::{ObjectBuilder, SchemaType, Type};

use crate::judge::{Edition, JudgeVerdict};

/// An instance, under the names of the statement's function. Keys may be in any letter case.
#[derive(ToSchema)]
#[schema(as = Instance, examples(sample))]
pub(super) struct InstanceJson {
    /// The cost of one removal or installation.
    #[schema(rename = "K", minimum = 1, maximum = 1000)]
    k: u32,
    /// The cost of one metre.
    #[schema(rename = "C", minimum = 1, maximum = 500)]
    c: u32,
    /// The types, each once. An array of letters is read too.
    #[schema(pattern = "^[A-Z]{1,26}$")]
    tipo: String,
    /// The spares of each type: at most 100, unless every count equals N.
    #[schema(min_items = 1, max_items = 26)]
    cuantos: Vec<u32>,
    /// The position of each item.
    #[schema(min_items = 2, max_items = 400_000)]
    pos: Vec<Position>,
    /// Each item's type: lower case if the sign stands there, upper case if it is wanted there.
    #[schema(rename = "queHay", pattern = "^[A-Za-z]+$")]
    que_hay: String,
    /// The number of types, which must agree with the data.
    #[schema(rename = "T", nullable = false)]
    t: Option<u32>,
    /// The number of signs, which must agree with the data.
    #[schema(rename = "N", nullable = false)]
    n: Option<u32>,
}

/// Metres from the start of the road.
#[derive(ToSchema)]
#[schema(minimum = 1, maximum = 999_999)]
struct Position(u32);

pub(super) fn sample() -> Value {
    json!({
        "K": 340, "C": 40, "tipo": "CLGAHJPZ", "cuantos": [0, 0, 2, 0, 1, 1, 4, 0],
        "pos": [57606, 10900, 11650, 50254, 27592, 27713, 28306, 50254, 52010, 58000, 80000, 80000, 80001, 80001],
        "queHay": "AaACGGgcgaJcjC",
    })
}

/// OpenMetrics text.
// Generated clients refuse a media type that they do not know, unless it is called binary.
#[derive(ToSchema)]
#[schema(format = Binary)]
pub(super) struct MetricsText(String);

// Both uploads are also declared as `multipart/mixed`, which is read alike. For a schema that only a
// form uses, openapi-generator's Java imports a class that it does not write.

/// One file, under any part name.
#[derive(ToSchema)]
pub(super) struct FileUpload {
    #[schema(format = Binary)]
    file: String,
}

/// An instance with an output, a route or both.
#[derive(ToSchema)]
#[schema(examples(json!({"input": sample(), "output": "40035600\n"})))]
#[schema(as = Attempt)]
pub(super) struct AttemptJson {
    input: InputJson,
    // These two have no type: generated clients mishandle a choice of several.
    /// What the program printed, as a string. An integer is read too.
    #[schema(value_type = Value, required = false)]
    output: (),
    /// A route as text, an array of `Step` or a `Solution`. Other contents are the contestant's fault, and get a verdict.
    #[schema(value_type = Value, required = false)]
    route: (),
}

/// Grader text in a string, or an instance as an object.
#[derive(ToSchema)]
#[serde(untagged)]
#[schema(as = Input)]
pub(super) enum InputJson {
    Text(String),
    Json(InstanceJson),
}

/// The same as files.
#[derive(ToSchema)]
pub(super) struct AttemptUpload {
    #[schema(format = Binary)]
    input: String,
    #[schema(format = Binary, nullable = false)]
    output: Option<String>,
    #[schema(format = Binary, nullable = false)]
    route: Option<String>,
}

/// How one submission did on the tests. A test with neither an output nor a verdict is `missing`.
#[derive(ToSchema)]
#[schema(examples(json!({
    "edition": Edition::LATEST.number(),
    "outputs": {"sample": "40035600\n"},
    "verdicts": {"plenty-one-sign": "time_limit_exceeded"},
})))]
#[schema(as = Submission)]
pub(super) struct ResultsJson {
    /// Each output, as a string or an integer, under its test's name.
    outputs: HashMap<String, Value>,
    #[schema(schema_with = edition)]
    edition: Option<u8>,
    /// The verdict on each run that failed, under its test's name. It stands over an output, and may not be `accepted`.
    #[schema(nullable = false)]
    verdicts: Option<HashMap<String, JudgeVerdict>>,
    /// The fingerprint of the tests that were run, which the query may name too. A server with another seed answers 409.
    #[schema(nullable = false)]
    fingerprint: Option<String>,
}

fn edition() -> ObjectBuilder {
    let description = "The edition to score on, which the query may name too. Without it, the service's \
        own is used, unless an older one that has all these tests would give another score. Then the reply is 422.";
    edition_number()
        .schema_type(SchemaType::from_iter([Type::Integer, Type::Null]))
        .description(Some(description))
}

pub(super) fn edition_number() -> ObjectBuilder {
    ObjectBuilder::new()
        .schema_type(Type::Integer)
        .minimum(Some(Edition::FIRST.number()))
        .maximum(Some(Edition::LATEST.number()))
}
