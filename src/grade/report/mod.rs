//! What `vial grade` has to say. Its fields are the JSON, and it displays as the text.

pub(super) mod excerpt;
mod small_case;
mod text;

use serde::Serialize;
use small_case::SmallCase;

use super::notes::Evidence;
use super::process::{MEASURES_MEMORY, Usage};
use super::source::{Build, command_line};
use super::{Counterexample, Grader, Run, TestRun, reads_input};
use crate::judge::{Score, SubtaskScore, TestVerdict, Verdict};
use crate::message::{Language, Message, Note, ReportText, RunFailure};
use crate::package::Form;

#[derive(Default, Serialize)]
pub(crate) struct Report {
    score: u32,
    edition: u8,
    subtasks: Vec<SubtaskScore>,
    tests: Vec<TestRow>,
    #[serde(skip_serializing_if = "Option::is_none")]
    build: Option<BuildRow>,
    #[serde(skip_serializing_if = "Option::is_none")]
    compile_error: Option<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    first_error: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    compiler_warnings: String,
    /// The first of each verdict.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    failures: Vec<Failure>,
    #[serde(flatten)]
    small_case: Option<SmallCase>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    #[serde(skip)]
    pub(super) reads_input: bool,
    #[serde(skip)]
    language: Language,
}

#[derive(Serialize)]
struct TestRow {
    #[serde(flatten)]
    result: TestVerdict,
    time_ms: u128,
    /// `None` where it is not measured.
    memory_kib: Option<usize>,
}

#[derive(Serialize)]
struct BuildRow {
    whole_program: bool,
    compile: String,
    run: String,
}

#[derive(Serialize)]
struct Failure {
    test: &'static str,
    verdict: Verdict,
    reason: String,
    /// Empty unless the fault is in how the output is written.
    stdout: String,
    stderr: String,
}

impl Report {
    pub(super) fn new(
        grader: &Grader,
        test_runs: &[TestRun],
        build: Option<&Build>,
        counterexample: Option<Counterexample>,
    ) -> Self {
        let rows = test_runs.iter().map(
            |TestRun {
                 test,
                 subtasks,
                 run,
                 ..
             }| { TestRow::new(test.name, run.verdict, subtasks, run.usage) },
        );
        let mut report = Self::of_tests(grader, rows.collect(), build);
        report.small_case = counterexample.map(|found| SmallCase::of(found, grader.language));
        report.reads_input = reads_input(test_runs);
        let evidence = Evidence {
            reads_input: report.reads_input,
            opens_files: build.is_some_and(|build| build.opens_files),
            limits: grader.limits,
        };
        for TestRun { test, run, .. } in test_runs {
            let is_new = report
                .failures
                .iter()
                .all(|other| other.verdict != run.verdict);
            if run.verdict != Verdict::Accepted && is_new {
                let failure = Failure::of(test.name, run, report.reads_input, grader.language);
                report.failures.push(failure);
                report.add_notes(evidence.note(run).as_slice());
            }
        }
        if let Some(build) = build {
            report.add_notes(&build.notes);
            if !report.failures.is_empty() {
                report.compiler_warnings = excerpt::warnings(&build.log);
            }
        }
        report
    }

    pub(super) fn of_compile_error(grader: &Grader, build: &Build) -> Self {
        let rows = grader.suite.edition.tests().map(|test| {
            let subtasks = &grader.suite.entry(test).subtasks;
            TestRow::new(test.name, Verdict::CompileError, subtasks, Usage::default())
        });
        let mut report = Self::of_tests(grader, rows.collect(), Some(build));
        let mut whole = excerpt::whole(&build.log);
        if whole.is_empty() || !matches!(build.error, Some(RunFailure::Exit(_))) {
            report.first_error = build.error.text(grader.language);
            whole = format!("{whole}\n{}", report.first_error).trim().into();
        } else if !matches!(build.notes[..], [Note::Utf16 | Note::ByteOrderMark]) {
            report.first_error = excerpt::first_error(&build.log);
        }
        report.compile_error = Some(whole);
        report.add_notes(&build.notes);
        report
    }

    fn of_tests(grader: &Grader, tests: Vec<TestRow>, build: Option<&Build>) -> Self {
        let results = tests.iter().map(|test| test.result.clone()).collect();
        let score = Score::new(grader.suite.edition, results);
        let build = build.map(|Build { recipe, .. }| BuildRow {
            whole_program: recipe.form == Form::WholeProgram,
            compile: command_line(&recipe.compile),
            run: command_line(&recipe.program.command),
        });
        Self {
            score: score.score,
            edition: score.edition,
            subtasks: score.subtasks,
            tests,
            build,
            language: grader.language,
            ..Self::default()
        }
    }

    fn add_notes(&mut self, notes: &[Note]) {
        for note in notes {
            let text = note.text(self.language);
            if !self.notes.contains(&text) {
                self.notes.push(text);
            }
        }
    }

    pub fn is_full_marks(&self) -> bool {
        self.score == 100
    }
}

impl TestRow {
    fn new(name: &'static str, verdict: Verdict, subtasks: &[u8], usage: Usage) -> Self {
        let subtasks = subtasks.into();
        Self {
            result: TestVerdict {
                name,
                verdict,
                subtasks,
            },
            time_ms: usage.time.as_millis(),
            memory_kib: MEASURES_MEMORY.then_some(usage.memory >> 10),
        }
    }
}

impl Failure {
    fn of(test: &'static str, run: &Run, reads_input: bool, language: Language) -> Self {
        let failure = run.reason.expect("the run failed");
        let reason = if reads_input {
            failure.text(language)
        } else if run.has_finished() {
            ReportText::InputNotRead.text(language)
        } else {
            ReportText::FailedBeforeReading(failure).text(language)
        };
        let mut stdout = String::new();
        if run.verdict == Verdict::PresentationError {
            stdout = excerpt::ends(&run.stdout);
        }
        Self {
            test,
            verdict: run.verdict,
            reason,
            stdout,
            stderr: excerpt::ends(&run.stderr),
        }
    }
}
