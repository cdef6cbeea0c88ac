//! `GET /v1/languages`.

use std::collections::BTreeMap;

use axum::http::header;
use axum::response::IntoResponse;
use clap::ValueEnum;
use serde::Serialize;
use utoipa::ToSchema;

use super::reply::JSON;
use crate::http::VERSION;
use crate::http::extract::suite_query::SuiteQuery;
use crate::submission::{
    ADDRESS_SPACE_MEBIBYTES, CLOCK_FACTOR, COMPILE_MEBIBYTES, COMPILE_SECONDS, FILE_MEBIBYTES,
    Form, MEBIBYTES, OPEN_FILES, OUTPUT_MEBIBYTES, ProgrammingLanguage, Recipe, THREADS,
};
use crate::write::json;

#[derive(Serialize, ToSchema)]
#[schema(examples(json!({"version": VERSION, "languages": [LanguageInfo::of(ProgrammingLanguage::Cpp, Form::WholeProgram)]})))]
struct LanguageList {
    /// The release of the service that gave these recipes.
    version: &'static str,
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
    /// An address space with room for the stacks of all its `threads`. If it is absent, set none.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    address_space_mib: Option<u32>,
    /// Working and sleeping together may take this many times the limit on processor time.
    clock_factor: u32,
    /// Threads at once, in all its processes.
    threads: u32,
    /// A hard limit on the open files of each process.
    open_files: u32,
    /// Standard output.
    output_mib: u32,
    /// Each file that it writes.
    file_mib: u32,
    /// Processor time for `compile`.
    compile_seconds: u32,
    /// Memory in use for `compile`, and each file that it writes.
    compile_mib: u32,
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
            clock_factor: CLOCK_FACTOR,
            threads: THREADS,
            open_files: OPEN_FILES,
            output_mib: OUTPUT_MEBIBYTES,
            file_mib: FILE_MEBIBYTES,
            compile_seconds: COMPILE_SECONDS,
            compile_mib: COMPILE_MEBIBYTES,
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
    let body = json::line(&LanguageList {
        version: VERSION,
        languages,
    });
    ([(header::CONTENT_TYPE, JSON)], body)
}
