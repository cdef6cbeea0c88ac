//! `GET /v1/languages`.

use std::collections::BTreeMap;

use axum::http::header;
use axum::response::IntoResponse;
use clap::ValueEnum;
use serde::Serialize;
use utoipa::ToSchema;

use super::reply::JSON;
use crate::http::extract::suite_query::SuiteQuery;
use crate::submission::{ADDRESS_SPACE_MEBIBYTES, Form, MEBIBYTES, ProgrammingLanguage, Recipe};
use crate::write::json;

#[derive(Serialize, ToSchema)]
#[schema(examples(json!({"languages": [LanguageInfo::of(ProgrammingLanguage::Cpp, Form::WholeProgram)]})))]
struct LanguageList {
    /// Each language, in each form.
    languages: Vec<LanguageInfo>,
}

/// How to build and run a submission on Linux.
#[derive(Serialize, ToSchema)]
struct LanguageInfo {
    /// `cpp`, `java` or `python`, as in the `limits` of `/v1/tests`.
    id: String,
    /// `function` or `whole_program`.
    form: &'static str,
    /// The name to save the submission under, in an empty folder.
    source: String,
    /// The text of each file to write beside it, under its name.
    files: BTreeMap<String, &'static str>,
    /// The command to run once in that folder, with no shell. If it fails, every test is a `compile_error`.
    compile: Vec<String>,
    /// The command to run there on each test, with no shell.
    run: Vec<String>,
    /// Processor time for each test.
    time_seconds: u32,
    /// Memory in use.
    memory_mib: u32,
    /// A soft limit on the stack. Set no hard one, because a program may raise its own.
    stack_mib: u32,
    /// An address space with room for the stacks of 256 threads, which is as many as a program may have. If it is absent, set none.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    address_space_mib: Option<u32>,
}

impl LanguageInfo {
    fn of(language: ProgrammingLanguage, form: Form) -> Self {
        let recipe = Recipe::new(language, form, MEBIBYTES as usize);
        Self {
            id: language.id(),
            form: form.id(),
            source: recipe.source,
            files: BTreeMap::from_iter(recipe.files),
            compile: recipe.compile.words(),
            run: recipe.run.words(),
            time_seconds: language.seconds(),
            memory_mib: MEBIBYTES,
            stack_mib: MEBIBYTES,
            // A JVM reserves by the size of the machine, and its options bound it instead.
            address_space_mib: (language != ProgrammingLanguage::Java)
                .then_some(ADDRESS_SPACE_MEBIBYTES),
        }
    }
}

/// List the languages
///
/// Each entry says how a judge's worker builds and runs a submission. The service itself runs nothing.
#[utoipa::path(get, path = "/v1/languages", tag = "suite",
    responses((status = 200, description = "A recipe for each language and form", body = LanguageList), (status = 409)),
)]
pub(crate) async fn languages(_pins: SuiteQuery) -> impl IntoResponse {
    let forms =
        |&language| [Form::Function, Form::WholeProgram].map(|it| LanguageInfo::of(language, it));
    let languages = ProgrammingLanguage::value_variants()
        .iter()
        .flat_map(forms)
        .collect();
    let body = json::line(&LanguageList { languages });
    ([(header::CONTENT_TYPE, JSON)], body)
}
