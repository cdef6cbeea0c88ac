//! What `vial grade` has to say. Its fields are the JSON, and it displays as the text.

mod text;

use serde::Serialize;

use super::process::Usage;
use super::source::{Build, command_line};
use super::{Counterexample, Run, TestRun};
use crate::judge::{Edition, Score, SubtaskScore, Suite, TestVerdict, Verdict};
use crate::message::{Hint, Language, Message, Mistake, RunFailure, printable};
use crate::package::Form;
use crate::problem::{Costs, Step};
use crate::read::decode;
use crate::write::json;

/// A larger counterexample has no route in the report.
const MAX_ROUTED_SIGNS: usize = 1000;

/// The lines of standard error that are shown.
const STDERR_LINES: usize = 12;

#[derive(Serialize)]
pub(crate) struct Report {
    score: u32,
    edition: u8,
    subtasks: Vec<SubtaskScore>,
    tests: Vec<TestRow>,
    #[serde(skip_serializing_if = "Option::is_none")]
    build: Option<BuildRow>,
    #[serde(skip_serializing_if = "Option::is_none")]
    compile_error: Option<String>,
    /// The first of each verdict.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    failures: Vec<Failure>,
    #[serde(flatten)]
    small_case: Option<SmallCase>,
    #[serde(skip)]
    language: Language,
}

#[derive(Serialize)]
struct TestRow {
    #[serde(flatten)]
    result: TestVerdict,
    time_ms: u128,
    memory_kib: usize,
}

#[derive(Serialize)]
struct BuildRow {
    whole_program: bool,
    compile: String,
    run: String,
    /// The function that the grader calls, if it was added.
    #[serde(skip)]
    signature: Option<&'static str>,
}

#[derive(Serialize)]
struct Failure {
    test: &'static str,
    verdict: Verdict,
    reason: String,
    stderr: String,
}

#[derive(Serialize)]
struct SmallCase {
    counterexample: String,
    /// How the program fails on it, and the test that it was cut from.
    counterexample_failure: Failure,
    expected: u32,
    output: String,
    /// The output less the answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    difference: Option<i64>,
    operations: u32,
    distance: u32,
    operations_cost: u32,
    distance_cost: u32,
    #[serde(
        skip_serializing_if = "Vec::is_empty",
        serialize_with = "as_json_steps"
    )]
    route: Vec<Step>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    mistakes: Vec<Mistake>,
    #[serde(skip)]
    costs: Costs,
}

fn as_json_steps<S: serde::Serializer>(steps: &[Step], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(steps.iter().copied().map(json::Step::from))
}

impl Report {
    pub(super) fn new(
        edition: Edition,
        test_runs: Vec<TestRun>,
        build: Option<Build>,
        counterexample: Option<Counterexample>,
        language: Language,
    ) -> Self {
        let mut failures: Vec<Failure> = Vec::new();
        let mut tests = Vec::new();
        for TestRun {
            test,
            subtasks,
            run,
            ..
        } in test_runs
        {
            let verdict = run.verdict;
            if verdict != Verdict::Accepted && failures.iter().all(|other| other.verdict != verdict)
            {
                failures.push(Failure::of(test.name, &run, language));
            }
            tests.push(TestRow::new(
                TestVerdict {
                    name: test.name,
                    verdict,
                    subtasks,
                },
                run.usage,
            ));
        }
        Self {
            build: build.as_ref().map(BuildRow::of),
            failures,
            small_case: counterexample.map(|found| SmallCase::of(found, language)),
            ..Self::of_tests(edition, tests, language)
        }
    }

    pub(super) fn of_compile_error(suite: &Suite, build: Build, language: Language) -> Self {
        let tests = suite.edition.tests().map(|test| {
            let subtasks = suite.entry(test).subtasks.clone();
            let result = TestVerdict {
                name: test.name,
                verdict: Verdict::CompileError,
                subtasks,
            };
            TestRow::new(result, Usage::default())
        });
        let message = build.error.as_ref().map(|error| {
            let mut lines = safe_lines(&error.stderr, 2000);
            if lines.is_empty() || !matches!(error.reason, RunFailure::Exit(_)) {
                lines.push(error.reason.text(language));
            }
            lines.join("\n")
        });
        Self {
            build: Some(BuildRow::of(&build)),
            compile_error: message,
            ..Self::of_tests(suite.edition, tests.collect(), language)
        }
    }

    fn of_tests(edition: Edition, tests: Vec<TestRow>, language: Language) -> Self {
        let results = tests.iter().map(|test| test.result.clone()).collect();
        let Score {
            score,
            edition,
            subtasks,
            ..
        } = Score::new(edition, results);
        Self {
            score,
            edition,
            subtasks,
            tests,
            build: None,
            compile_error: None,
            failures: Vec::new(),
            small_case: None,
            language,
        }
    }

    pub fn is_full_marks(&self) -> bool {
        self.score == 100
    }
}

impl TestRow {
    fn new(result: TestVerdict, usage: Usage) -> Self {
        Self {
            result,
            time_ms: usage.time.as_millis(),
            memory_kib: usage.memory >> 10,
        }
    }
}

impl BuildRow {
    fn of(build: &Build) -> Self {
        let whole_program = build.form == Form::WholeProgram;
        Self {
            whole_program,
            compile: command_line(&build.compile),
            run: command_line(&build.run),
            signature: if whole_program {
                None
            } else {
                Some(build.language.signature())
            },
        }
    }
}

impl Failure {
    fn of(test: &'static str, run: &Run, language: Language) -> Self {
        let mut lines = safe_lines(&run.stderr, 200);
        // The first line is kept too, as that is where Java names an exception.
        if lines.len() > STDERR_LINES + 2 {
            lines.splice(1..lines.len() - STDERR_LINES, ["...".to_owned()]);
        }
        let reason = run.reason.expect("the run failed");
        Self {
            test,
            verdict: run.verdict,
            reason: reason.text(language),
            stderr: lines.join("\n"),
        }
    }
}

impl SmallCase {
    fn of(
        Counterexample {
            test,
            instance,
            run,
            mistakes,
        }: Counterexample,
        language: Language,
    ) -> Self {
        let solution = instance.solve();
        let costs = instance.costs();
        let mut route = Vec::new();
        if instance.signs() <= MAX_ROUTED_SIGNS {
            route.extend(solution.route());
        }
        // A number that was too long to hold has no difference worth giving.
        let printed = run.number.filter(|number| number.unsigned_abs() < 1 << 62);
        let mistakes = if run.verdict == Verdict::WrongAnswer {
            mistakes
        } else {
            Vec::new()
        };
        Self {
            counterexample: instance.to_string(),
            counterexample_failure: Failure::of(test, &run, language),
            expected: solution.cost(),
            output: printable(decode(&run.stdout).unwrap_or_default().trim(), 40),
            difference: printed.map(|number| number - i64::from(solution.cost())),
            operations: solution.operations(),
            distance: solution.distance(),
            operations_cost: costs.operation * solution.operations(),
            distance_cost: costs.metre * solution.distance(),
            route,
            hint: Hint::join(&Hint::of(&mistakes), language),
            mistakes,
            costs,
        }
    }
}

/// A program's text as lines that are safe for a terminal. A long one keeps its two ends.
fn safe_lines(bytes: &[u8], width: usize) -> Vec<String> {
    let text = String::from_utf8_lossy(bytes).replace('\t', "    ");
    let safe = |line: &str| {
        let Some(excess) = line.chars().count().checked_sub(width + 1) else {
            return printable(line, width);
        };
        let end: String = line.chars().skip(excess + 1 + width / 2).collect();
        printable(line, width / 2) + &printable(&end, width)
    };
    text.trim_end().lines().map(safe).collect()
}
