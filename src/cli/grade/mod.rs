//! `vial grade`: the only code in the crate that runs a user's program, out of the service's reach.

mod report;
mod runner;

use std::ffi::OsString;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use report::{Counterexample, Report};
use runner::{Run, Runner};

use super::files::print;
use super::{Outcome, Seed, Style, note};
use crate::format::solution::json_line;
use crate::http::seconds;
use crate::judge::{Suite, Verdict, shrink};

/// Run your own program on the test suite, and score it. This is no sandbox
#[derive(clap::Args)]
#[command(
    after_help = "The program reads grader text on standard input and prints the cost.
It runs with all your rights: grade only code that you trust.
The exit code is 0 for 100 points, and 1 otherwise.

Examples:
  vial grade -- ./solution
  vial grade --time-limit 10 --format json -- python3 solution.py"
)]
pub(super) struct Grade {
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Style,
    /// Wall-clock time for each test
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    time_limit: Duration,
    /// Time to spend on finding a small failing instance
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    shrink_time: Duration,
    #[command(flatten)]
    seed: Seed,
    /// The program and its arguments
    #[arg(required = true, trailing_var_arg = true)]
    command: Vec<OsString>,
}

impl Grade {
    pub fn run(self) -> Outcome {
        note("Running the program with your own rights: this is no sandbox.");
        let (suite, mut runner) = (
            self.seed.suite(),
            Runner::new(self.command, self.time_limit)?,
        );
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}")
            .expect("a valid template");
        let bar = ProgressBar::new(suite.edition.tests().count() as u64)
            .with_style(style)
            .with_finish(indicatif::ProgressFinish::AndClear);
        let mut runs = Vec::new();
        for test in suite.edition.tests() {
            bar.set_message(test.name);
            runs.push(runner.run(&suite.instance(test))?);
            bar.inc(1);
        }
        bar.set_message("shrinking");
        let counterexample = counterexample(&suite, &runs, &mut runner, self.shrink_time)?;
        drop(bar);

        let report = Report::new(&suite, &runs, counterexample);
        print([if self.format == Style::Json {
            json_line(&report)
        } else {
            report.to_string().into_bytes()
        }])?;
        Ok(if runs.iter().all(|run| run.verdict == Verdict::Accepted) {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        })
    }
}

/// Shrinks the smallest test with a wrong answer.
fn counterexample(
    suite: &Suite,
    runs: &[Run],
    runner: &mut Runner,
    time: Duration,
) -> Result<Option<Counterexample>, String> {
    let tests: Vec<_> = suite.edition.tests().collect();
    let wrong = (0..tests.len()).filter(|&index| runs[index].verdict == Verdict::WrongAnswer);
    let Some(index) = wrong.min_by_key(|&index| suite.instance(tests[index]).signs()) else {
        return Ok(None);
    };
    let (start, mut output) = (Instant::now(), Ok(runs[index].output.clone()));
    let instance = shrink(suite.instance(tests[index]), |candidate| {
        let run = (start.elapsed() < time).then(|| runner.run(candidate))?;
        let run = run.map_err(|error| output = Err(error)).ok()?;
        let fails = run.verdict == Verdict::WrongAnswer;
        if fails {
            output = Ok(run.output);
        }
        Some(fails)
    });
    Ok(Some(Counterexample::new(
        tests[index].name,
        &instance,
        &output?,
    )))
}
