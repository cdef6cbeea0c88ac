//! What `vial grade` has to say. Its fields are the JSON, and it displays as the text.

mod class;
mod csv;
mod named_case;
mod small_case;
mod text;

pub(crate) use class::{ClassTable, ReportFormat};
use named_case::NamedCase;
use serde::Serialize;
use small_case::SmallCase;
pub(crate) use text::wrapped;

use super::build::Build;
use super::excerpt;
use super::outcome::Outcome;
use super::plan::{Plan, TestRun};
use super::process::{MEASURES_MEMORY, command_line};
use super::run::Run;
use crate::judge::{JudgeVerdict, SubtaskScore};
use crate::message::{FormReason, Language, Message, Note, Progress, ReportText, RunFailure};
use crate::submission::Form;

#[derive(Serialize)]
pub(crate) struct Report {
    /// Only for the whole suite.
    #[serde(skip_serializing_if = "Option::is_none")]
    score: Option<u32>,
    edition: u8,
    fingerprint: String,
    subtasks: Vec<SubtaskScore>,
    tests: Vec<TestRow>,
    #[serde(skip_serializing_if = "Option::is_none")]
    build: Option<BuildRow>,
    #[serde(flatten)]
    compile_error: Option<CompileError>,
    #[serde(skip_serializing_if = "String::is_empty")]
    compiler_warnings: String,
    /// The first of each verdict.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    failures: Vec<Failure>,
    #[serde(flatten)]
    small_case: Option<SmallCase>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    /// One of the notes says that a judge may refuse the file.
    #[serde(skip)]
    pub has_a_warning: bool,
    #[serde(skip)]
    language: Language,
}

#[derive(Serialize)]
struct TestRow {
    name: String,
    /// `missing` for a test that was skipped, which happens only in the text.
    verdict: JudgeVerdict,
    time_ms: u128,
    /// `None` where it is not measured.
    memory_kib: Option<usize>,
    #[serde(flatten)]
    named: Option<NamedCase>,
    #[serde(skip)]
    subtasks: Vec<u8>,
}

#[derive(Serialize)]
struct BuildRow {
    whole_program: bool,
    compile: String,
    run: String,
    #[serde(skip)]
    form_reason: FormReason,
}

#[derive(Serialize)]
struct CompileError {
    compile_error: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    first_error: String,
}

#[derive(Serialize)]
struct Failure {
    test: String,
    verdict: JudgeVerdict,
    reason: String,
    /// Empty unless the fault is in how the output is written.
    stdout: String,
    stderr: String,
    /// For a crash, the line of `stderr` that says why.
    #[serde(skip)]
    exception: String,
}

impl Report {
    pub fn new(outcome: &Outcome, language: Language) -> Self {
        let Plan {
            suite, selection, ..
        } = outcome.plan;
        let build = outcome.build.as_ref();
        let causes = outcome.causes();
        let compile_error = build.and_then(|build| CompileError::of(build, language));
        let not_run = match compile_error {
            Some(_) => JudgeVerdict::CompileError,
            None => JudgeVerdict::Missing,
        };
        let rows = outcome
            .tests
            .iter()
            .map(|test| TestRow::of(test, not_run, language));
        let tests: Vec<TestRow> = rows.collect();
        let mut subtasks = SubtaskScore::all(|id| {
            let mut members = tests.iter().filter(|test| test.subtasks.contains(&id));
            members.all(|test| test.verdict == JudgeVerdict::Accepted)
        });
        subtasks.retain(|subtask| selection.subtasks.contains(&subtask.id));
        let score = subtasks.iter().map(|subtask| subtask.points).sum();
        let counterexample = outcome.counterexample.as_ref();
        let failures = Failure::first_of_each_verdict(outcome, language);
        let compiler_warnings = build
            .filter(|_| !failures.is_empty())
            .map(|build| excerpt::warnings(&build.compilation.result.log));
        let mut warnings = build.iter().flat_map(|build| &build.compilation.warnings);
        let notes = causes.iter().chain(warnings.clone());
        Self {
            score: selection.is_whole_suite.then_some(score),
            edition: suite.edition.number(),
            fingerprint: suite.fingerprint.clone(),
            subtasks,
            tests,
            build: build.map(BuildRow::of),
            compile_error,
            compiler_warnings: compiler_warnings.unwrap_or_default(),
            failures,
            small_case: (counterexample.filter(|case| case.run.is_shrinkable()))
                .map(|case| SmallCase::of(case, language)),
            notes: notes.map(|note| note.text(language)).collect(),
            has_a_warning: warnings.any(Note::is_about_the_file),
            language,
        }
    }

    fn passed(&self) -> usize {
        let passed = self
            .tests
            .iter()
            .filter(|test| test.verdict == JudgeVerdict::Accepted);
        passed.count()
    }

    pub fn has_passed(&self) -> bool {
        self.passed() == self.tests.len()
    }

    /// How a source was compiled and run.
    pub fn commands(&self) -> Option<Progress> {
        self.build.as_ref().map(|build| Progress::Commands {
            compile: build.compile.clone(),
            run: build.run.clone(),
        })
    }
}

impl TestRow {
    fn of(test: &TestRun, not_run: JudgeVerdict, language: Language) -> Self {
        let run = test.run.as_ref();
        let usage = run.map(|run| run.output.usage).unwrap_or_default();
        Self {
            name: test.case.name.clone(),
            verdict: run.map_or(not_run, Run::verdict),
            time_ms: usage.time.as_millis(),
            memory_kib: MEASURES_MEMORY.then_some(usage.memory >> 10),
            named: run
                .filter(|_| test.case.is_named)
                .map(|run| NamedCase::of(run, language)),
            subtasks: test.case.subtasks.clone(),
        }
    }
}

impl BuildRow {
    fn form(&self) -> ReportText {
        if self.whole_program {
            ReportText::AsWholeProgram(self.form_reason)
        } else {
            ReportText::AsFunction(self.form_reason)
        }
    }

    fn of(build: &Build) -> Self {
        Self {
            whole_program: build.form == Form::WholeProgram,
            compile: command_line(&build.compilation.compiler.command),
            run: command_line(&build.compilation.program.command),
            form_reason: match build.form_reason {
                // What a broken file defines is not certain.
                FormReason::NoMain | FormReason::NoFunction if build.has_failed() => {
                    FormReason::Unknown
                }
                reason => reason,
            },
        }
    }
}

impl CompileError {
    fn of(build: &Build, language: Language) -> Option<Self> {
        let result = &build.compilation.result;
        let failure = result.failure?;
        let mut whole = excerpt::whole(&result.log);
        let mut first_error = excerpt::first_error(&result.log);
        if whole.is_empty() || !matches!(failure, RunFailure::Exit(_)) {
            first_error = failure.text(language);
            whole = format!("{whole}\n{first_error}").trim().into();
        }
        Some(Self {
            compile_error: whole,
            first_error,
        })
    }
}

impl Failure {
    fn first_of_each_verdict(outcome: &Outcome, language: Language) -> Vec<Self> {
        let reads_input = outcome.reads_input();
        let mut failures: Vec<Self> = Vec::new();
        for test in &outcome.tests {
            if let Some(run) = test.run.as_ref().filter(|run| run.failure.is_some())
                && failures.iter().all(|other| other.verdict != run.verdict())
            {
                failures.push(Self::of(&test.case.name, run, reads_input, language));
            }
        }
        failures
    }

    fn of(test: &str, run: &Run, reads_input: bool, language: Language) -> Self {
        let failure = run.failure.expect("the run failed");
        // A program that was stopped may have been about to read.
        let reason = if run.has_finished() && !reads_input {
            ReportText::InputNotRead.text(language)
        } else {
            failure.text(language)
        };
        let (mut stdout, mut exception) = Default::default();
        match run.verdict() {
            JudgeVerdict::PresentationError => stdout = excerpt::ends(&run.output.stdout),
            JudgeVerdict::RuntimeError => exception = excerpt::exception(&run.output.stderr),
            _ => {}
        }
        Self {
            test: test.into(),
            verdict: run.verdict(),
            reason,
            stdout,
            stderr: excerpt::ends(&run.output.stderr),
            exception,
        }
    }
}
