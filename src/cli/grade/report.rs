//! What `vial grade` prints: a table, or the JSON of `/v1/score` with a counterexample.

use std::fmt;

use serde::Serialize;

use super::Run;
use crate::format::{decode, printable};
use crate::judge::{Score, Suite, TestVerdict, Verdict, check};
use crate::problem::{Instance, SUBTASKS};

/// A longer counterexample would fill the terminal, and is left to the JSON.
const MOST_LINES: usize = 80;

#[derive(Serialize)]
pub(super) struct Report<'a> {
    #[serde(flatten)]
    score: Score,
    #[serde(flatten)]
    counterexample: Option<Counterexample>,
    #[serde(skip)]
    suite: &'a Suite,
    #[serde(skip)]
    runs: &'a [Run],
}

#[derive(Serialize)]
pub(super) struct Counterexample {
    #[serde(skip)]
    test: &'static str,
    #[serde(rename = "counterexample")]
    input: String,
    expected: u32,
    output: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<String>,
}

impl Counterexample {
    pub fn new(test: &'static str, instance: &Instance, output: &[u8]) -> Self {
        let judgement = check(instance, Some(output), None);
        let output = printable(decode(output).unwrap_or_default().trim(), 40);
        Self {
            test,
            input: instance.to_string(),
            expected: judgement.expected,
            output,
            hint: judgement.hint,
        }
    }
}

impl<'a> Report<'a> {
    pub fn new(suite: &'a Suite, runs: &'a [Run], counterexample: Option<Counterexample>) -> Self {
        let tests = suite
            .edition
            .tests()
            .zip(runs)
            .map(|(test, run)| TestVerdict {
                name: test.name,
                verdict: run.verdict,
                subtasks: suite.entry(test).subtasks.clone(),
            });
        Self {
            score: Score::new(suite.edition, tests.collect()),
            counterexample,
            suite,
            runs,
        }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let failed = |index: &usize| self.runs[*index].verdict != Verdict::Accepted;
        writeln!(
            f,
            "{:<28} {:>6} {:>7} {:>8}  First failure",
            "Subtask", "Points", "Passed", "Slowest"
        )?;
        for (subtask, earned) in SUBTASKS.iter().zip(&self.score.subtasks) {
            let members = || {
                (0..self.runs.len())
                    .filter(|&index| self.score.tests[index].subtasks.contains(&subtask.id))
            };
            let points = format!("{}/{}", earned.points, earned.max_points);
            let passed = format!(
                "{}/{}",
                members().filter(|index| !failed(index)).count(),
                members().count()
            );
            let slowest = members()
                .map(|index| self.runs[index].time)
                .max()
                .unwrap_or_default()
                .as_secs_f64();
            write!(
                f,
                "{}  {:<25} {points:>6} {passed:>7} {slowest:>6.2} s",
                subtask.id, subtask.condition
            )?;
            match members().find(failed) {
                Some(index) => writeln!(
                    f,
                    "  {} on {}",
                    self.runs[index].verdict, self.score.tests[index].name
                )?,
                None => writeln!(f)?,
            }
        }
        writeln!(f, "\nScore: {}/100", self.score.score)?;
        if let Some((test, reason)) = self
            .suite
            .edition
            .tests()
            .zip(self.runs)
            .find_map(|(t, run)| Some((t, run.reason.as_ref()?)))
        {
            writeln!(
                f,
                "\nOn {}: {reason}\n`vial tests DIR` writes the tests, for you to run it on that one.",
                test.name
            )?;
        }
        self.counterexample
            .iter()
            .try_for_each(|counterexample| counterexample.fmt(f))
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "\nThe smallest failing instance found, starting from {}:\n",
            self.test
        )?;
        match self.input.lines().count() {
            ..=MOST_LINES => writeln!(f, "{}", self.input)?,
            lines => writeln!(
                f,
                "It has {lines} lines, so the fault may need a large input. --format json has it all.\n"
            )?,
        }
        writeln!(f, "Expected: {}\nPrinted:  {}", self.expected, self.output)?;
        self.hint
            .iter()
            .try_for_each(|hint| writeln!(f, "Hint:     {hint}"))
    }
}
