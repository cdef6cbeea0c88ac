//! The requests that are timed, and what each reply must have.

use serde_json::{Value, json};

use crate::support::{LARGE_TEST, Random, multipart, vial};

pub const PLAIN: &str = "Solve, text";
pub const TENTH: &str = "Solve, N = 20,000";

pub struct Request {
    pub name: &'static str,
    pub path: &'static str,
    /// Empty for a GET.
    pub body: Vec<u8>,
    pub expected: String,
}

/// `answer` is the baseline's for `large`.
pub fn requests(large: &Random, answer: &str) -> Vec<Request> {
    let text = large.text();
    let mut sorted = large.clone();
    sorted.items.sort_unstable();
    let small = Random::new(20_000).text();
    let small_answer = vial(&["solve"], &small).out;
    let text_route = vial(&["solve", "--route"], &text).out;
    let json_route = vial(&["solve", "--route", "--format=json"], &text).out;
    // The last mistake that is tried, so every other is tried too.
    let rounded = (answer.trim().parse::<f32>().unwrap() as i64).to_string();

    let request = |name, path, body: &[u8], expected: &str| Request {
        name,
        path,
        body: body.into(),
        expected: expected.into(),
    };
    let solve = |name, body: &str| request(name, "/v1/solve?format=text", body.as_bytes(), answer);
    let check = |name, body: &[u8]| request(name, "/v1/check", body, "\"accepted\"");
    let parts =
        |name, content: &str| multipart(&[("input", text.as_bytes()), (name, content.as_bytes())]);
    let input = Value::from(&*text);
    let fields =
        |name, value: &str| format!(r#"{{"input":{input},"{name}":{value}}}"#).into_bytes();
    vec![
        solve(PLAIN, &text),
        solve("Solve, JSON", &large.json()),
        solve("Solve, sorted", &sorted.text()),
        solve("Solve, CRLF", &text.replace('\n', "\r\n")),
        solve("Solve, tabs", &text.replace(' ', "\t")),
        solve("Solve, trailing spaces", &text.replace('\n', " \n")),
        request(
            TENTH,
            "/v1/solve?format=text",
            small.as_bytes(),
            &small_answer,
        ),
        request(
            "Route as text",
            "/v1/solve?format=text&route=true",
            text.as_bytes(),
            answer,
        ),
        request(
            "Route as JSON",
            "/v1/solve?route=true",
            text.as_bytes(),
            answer.trim(),
        ),
        request(
            "Validate",
            "/v1/validate",
            text.as_bytes(),
            "\"valid\":true",
        ),
        request("Get a kept test", LARGE_TEST, b"", "etag"),
        check("Check, multipart", &parts("output", answer)),
        check("Check, input as a JSON string", &fields("output", answer)),
        request(
            "Check, with a hint",
            "/v1/check",
            &fields("output", &rounded),
            "float_rounding",
        ),
        check(
            "Check a text route, multipart",
            &parts("route", &text_route),
        ),
        check(
            "Check a text route, JSON body",
            &fields("route", &json!(text_route).to_string()),
        ),
        check(
            "Check a JSON route, multipart",
            &parts("route", &json_route),
        ),
        check(
            "Check a JSON route, JSON body",
            &fields("route", &json_route),
        ),
    ]
}
