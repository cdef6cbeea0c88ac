//! The report as a table by subtask, and then what went wrong.

use std::fmt::{self, Formatter};

use super::{Report, SmallCase, TestRow};
use crate::judge::{SubtaskScore, Verdict};
use crate::message::{Column, Condition, FormReason, Message, ReportText};

/// A longer counterexample would fill the terminal, and is left to the JSON.
const MAX_LINES: usize = 80;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_form(f)?;
        if let Some(error) = &self.compile_error {
            writeln!(f, "{}", self.say(ReportText::DoesNotCompile))?;
            if !error.is_explained {
                self.quote(f, ReportText::FirstError, &error.first_error)?;
            }
        } else {
            self.write_table(f)?;
        }
        writeln!(f, "\n{}", self.say(ReportText::Score(self.score)))?;
        for failure in &self.failures {
            let heading = self.on_test(failure.verdict, &failure.test);
            writeln!(f, "\n{heading}: {}", failure.reason)?;
            self.quote(f, ReportText::Stdout, &failure.stdout)?;
            self.quote(f, ReportText::EndOfStderr, &failure.stderr)?;
        }
        if let Some(case) = &self.small_case {
            self.write_small_case(f, case)?;
        } else if !self.failures.is_empty() && self.reads_input {
            writeln!(f, "\n{}", self.say(ReportText::HowToGetTests))?;
        }
        // These come last, so that they stay on the screen.
        if !self.compiler_warnings.is_empty() {
            writeln!(f)?;
            self.quote(f, ReportText::CompilerWarnings, &self.compiler_warnings)?;
        }
        for note in &self.notes {
            writeln!(f, "\n{note}")?;
        }
        Ok(())
    }
}

impl Report {
    fn say(&self, message: impl Message) -> String {
        message.text(self.language)
    }

    fn on_test(&self, verdict: Verdict, test: &str) -> String {
        let (verdict, test) = (verdict.to_string(), test.into());
        self.say(ReportText::OnTest { verdict, test })
    }

    fn write_form(&self, f: &mut Formatter) -> fmt::Result {
        let (is_whole, reason) = match &self.build {
            // What a broken file defines is not certain.
            Some(build)
                if self
                    .compile_error
                    .as_ref()
                    .is_some_and(|it| !it.is_explained) =>
            {
                (build.whole_program, FormReason::Unknown)
            }
            Some(build) => (build.whole_program, build.form_reason),
            None => (true, FormReason::Unknown),
        };
        let form = match is_whole {
            true => ReportText::AsWholeProgram(reason),
            false => ReportText::AsFunction(reason),
        };
        writeln!(f, "{}\n", self.say(form))
    }

    fn write_table(&self, f: &mut Formatter) -> fmt::Result {
        use Column::*;
        let columns = [Subtask, Points, Passed, Slowest, Memory, FirstFailure];
        write_row(f, columns.map(|column| self.say(column)))?;
        for subtask in &self.subtasks {
            write_row(f, self.cells(subtask))?;
        }
        let is_skipped = |test: &&TestRow| test.verdict == Verdict::Missing;
        let skipped = self.tests.iter().filter(is_skipped).count();
        if skipped > 0 {
            writeln!(f, "{}", self.say(ReportText::Skipped(skipped)))?;
        }
        Ok(())
    }

    fn cells(&self, subtask: &SubtaskScore) -> [String; 6] {
        let is_member = |test: &&TestRow| test.subtasks.contains(&subtask.id);
        let members: Vec<&TestRow> = self.tests.iter().filter(is_member).collect();
        let failed: Vec<_> = (members.iter())
            .filter(|test| test.verdict != Verdict::Accepted)
            .collect();
        let slowest = members.iter().map(|test| test.time_ms).max().unwrap_or(0);
        let largest = members.iter().filter_map(|test| test.memory_kib).max();
        [
            format!("{}  {}", subtask.id, self.say(Condition(subtask.id))),
            format!("{}/{}", subtask.points, subtask.max_points),
            format!("{}/{}", members.len() - failed.len(), members.len()),
            format!("{:.2} s", slowest as f64 / 1000.0),
            largest.map_or("-".into(), |kib| format!("{} MiB", kib.div_ceil(1024))),
            match failed.first() {
                Some(first) => self.on_test(first.verdict, &first.name),
                None => String::new(),
            },
        ]
    }

    fn quote(&self, f: &mut Formatter, heading: ReportText, text: &str) -> fmt::Result {
        if !text.is_empty() {
            writeln!(f, "{}", self.say(heading))?;
        }
        for line in text.lines() {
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
            self.say(ReportText::Smallest(failure.test.clone()))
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
        if lines <= MAX_LINES && failure.verdict == Verdict::WrongAnswer {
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
