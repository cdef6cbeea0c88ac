//! The report as a table by subtask, and then what went wrong.

use std::fmt::{self, Formatter};

use super::{Failure, Report, SmallCase, TestRow};
use crate::judge::{SubtaskScore, Verdict};
use crate::message::{Column, Condition, Message, ReportText};

/// A longer counterexample would fill the terminal, and is left to the JSON.
const MAX_LINES: usize = 80;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.compile_error {
            Some(message) => self.write_compile_error(f, message)?,
            None => self.write_table(f)?,
        }
        writeln!(f, "\n{}", self.say(ReportText::Score(self.score)))?;
        for failure in &self.failures {
            let heading = self.on_test(failure.verdict, failure.test);
            writeln!(f, "\n{heading}: {}", failure.reason)?;
            self.write_stderr(f, failure)?;
        }
        match &self.small_case {
            Some(case) => self.write_small_case(f, case),
            None if self.failures.is_empty() => Ok(()),
            None => writeln!(f, "\n{}", self.say(ReportText::HowToGetTests)),
        }
    }
}

impl Report {
    fn say(&self, message: impl Message) -> String {
        message.text(self.language)
    }

    fn on_test(&self, verdict: Verdict, test: &'static str) -> String {
        let verdict = verdict.to_string();
        self.say(ReportText::OnTest { verdict, test })
    }

    fn write_compile_error(&self, f: &mut Formatter, message: &str) -> fmt::Result {
        writeln!(f, "{}\n\n{message}", self.say(ReportText::DoesNotCompile))?;
        // An error that arises in the grader means that it cannot call the function.
        if let Some(signature) = self.build.as_ref().and_then(|build| build.signature)
            && message.contains("grader.")
        {
            writeln!(f, "\n{}", self.say(ReportText::Signature(signature)))?;
        }
        Ok(())
    }

    fn write_table(&self, f: &mut Formatter) -> fmt::Result {
        use Column::*;
        let columns = [Subtask, Points, Passed, Slowest, Memory, FirstFailure];
        write_row(f, columns.map(|column| self.say(column)))?;
        for subtask in &self.subtasks {
            write_row(f, self.cells(subtask))?;
        }
        Ok(())
    }

    fn cells(&self, subtask: &SubtaskScore) -> [String; 6] {
        let is_member = |test: &&TestRow| test.result.subtasks.contains(&subtask.id);
        let members: Vec<&TestRow> = self.tests.iter().filter(is_member).collect();
        let results = members.iter().map(|test| &test.result);
        let failed: Vec<_> = results
            .filter(|result| result.verdict != Verdict::Accepted)
            .collect();
        let slowest = members.iter().map(|test| test.time_ms).max().unwrap_or(0);
        let largest = members
            .iter()
            .map(|test| test.memory_kib)
            .max()
            .unwrap_or(0);
        [
            format!("{}  {}", subtask.id, self.say(Condition(subtask.id))),
            format!("{}/{}", subtask.points, subtask.max_points),
            format!("{}/{}", members.len() - failed.len(), members.len()),
            format!("{:.2} s", slowest as f64 / 1000.0),
            format!("{} MiB", largest.div_ceil(1024)),
            match failed.first() {
                Some(first) => self.on_test(first.verdict, first.name),
                None => String::new(),
            },
        ]
    }

    fn write_stderr(&self, f: &mut Formatter, failure: &Failure) -> fmt::Result {
        if !failure.stderr.is_empty() {
            writeln!(f, "{}", self.say(ReportText::EndOfStderr))?;
        }
        for line in failure.stderr.lines() {
            writeln!(f, "  | {line}")?;
        }
        Ok(())
    }

    fn write_small_case(&self, f: &mut Formatter, case: &SmallCase) -> fmt::Result {
        let failure = &case.counterexample_failure;
        let lines = case.counterexample.lines().count();
        writeln!(
            f,
            "\n{}\n",
            self.say(ReportText::Smallest { test: failure.test })
        )?;
        if lines <= MAX_LINES {
            writeln!(f, "{}", case.counterexample)?;
        } else {
            writeln!(f, "{}\n", self.say(ReportText::TooLongToShow { lines }))?;
        }

        let work = self.say(ReportText::OperationsCost {
            cost: case.operations_cost,
            k: case.costs.operation,
            operations: case.operations,
        });
        let driving = format!(
            "{} ({} × {} m)",
            case.distance_cost, case.costs.metre, case.distance
        );
        let expected = format!("{} = {work} + {driving}", case.expected);
        writeln!(f, "{}", self.say(ReportText::Expected(expected)))?;
        if failure.verdict == Verdict::WrongAnswer {
            let mut printed = case.output.clone();
            if let Some(difference) = case.difference {
                let off_by = match difference {
                    0.. => ReportText::TooMuch(difference),
                    _ => ReportText::TooLittle(-difference),
                };
                printed += &format!(" ({})", self.say(off_by));
            }
            writeln!(f, "{}", self.say(ReportText::Printed(printed)))?;
        } else {
            writeln!(f, "{}", failure.reason)?;
        }
        if let Some(hint) = &case.hint {
            writeln!(f, "{}", self.say(ReportText::Hint(hint.clone())))?;
        }
        if lines <= MAX_LINES {
            writeln!(f, "\n{}", self.say(ReportText::OptimalRoute))?;
            for (number, step) in (1..).zip(&case.route) {
                writeln!(f, "{number}. {step}")?;
            }
        }
        Ok(())
    }
}

fn write_row(f: &mut Formatter, cells: [String; 6]) -> fmt::Result {
    let [subtask, points, passed, slowest, memory, failure] = cells;
    let row = format!("{subtask:<28} {points:>6} {passed:>7} {slowest:>8} {memory:>8}  {failure}");
    writeln!(f, "{}", row.trim_end())
}
