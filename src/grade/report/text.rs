//! The report as text: the form, the results, and then what went wrong.

use std::fmt::{self, Formatter};

use textwrap::{Options, WordSplitter};

use super::{BuildRow, NamedCase, Report, SmallCase, TestRow};
use crate::judge::{JudgeVerdict, SubtaskScore};
use crate::message::{Column, Condition, FormReason, Language, Message, ReportText, VerdictName};

const WIDTH: usize = 80;

/// A longer counterexample would fill the terminal, and is left to `--save` and the JSON.
const MAX_LINES: usize = 80;

/// A longer route would push a named case's answers off the screen.
const MAX_STEPS_UNDER_ANSWERS: usize = 12;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let of_a_command = ReportText::AsWholeProgram(FormReason::Unknown);
        self.line(f, self.build.as_ref().map_or(of_a_command, BuildRow::form))?;
        match &self.compile_error {
            Some(error) => {
                self.paragraph(f, ReportText::DoesNotCompile)?;
                self.quote(f, ReportText::FirstError, &error.first_error)?;
            }
            None => self.write_results(f)?,
        }
        match (self.score, self.passed(), self.tests.len()) {
            (Some(score), ..) => self.paragraph(f, ReportText::Score(score))?,
            (None, passed, total @ 2..) => {
                self.paragraph(f, ReportText::Passed { passed, total })?
            }
            _ => {}
        }
        for failure in (self.failures.iter()).filter(|it| !self.is_named(&it.test)) {
            let heading = self.on_test(failure.verdict, &failure.test);
            self.paragraph(f, format!("{heading}: {}", failure.reason))?;
            self.quote(f, ReportText::Stdout, &failure.stdout)?;
            self.quote(f, ReportText::EndOfStderr, &failure.stderr)?;
        }
        if let Some(case) = &self.small_case {
            self.write_small_case(f, case)?;
        }
        // These come last, so that they stay on the screen.
        if !self.compiler_warnings.is_empty() {
            writeln!(f)?;
            self.quote(f, ReportText::CompilerWarnings, &self.compiler_warnings)?;
        }
        (self.notes.iter()).try_for_each(|note| self.paragraph(f, note.as_str()))
    }
}

impl Report {
    fn say(&self, message: impl Message) -> String {
        message.text(self.language)
    }

    fn line(&self, f: &mut Formatter, message: impl Message) -> fmt::Result {
        writeln!(f, "{}", wrapped(&self.say(message)))
    }

    fn paragraph(&self, f: &mut Formatter, message: impl Message) -> fmt::Result {
        writeln!(f)?;
        self.line(f, message)
    }

    /// Another program's words, which are not wrapped.
    fn quote(&self, f: &mut Formatter, heading: ReportText, text: &str) -> fmt::Result {
        if !text.is_empty() {
            self.line(f, heading)?;
        }
        text.lines().try_for_each(|line| writeln!(f, "  | {line}"))
    }

    fn on_test(&self, verdict: JudgeVerdict, test: &str) -> String {
        let (verdict, test) = (verdict_name(verdict, self.language), test.into());
        self.say(ReportText::OnTest { verdict, test })
    }

    fn is_named(&self, name: &str) -> bool {
        (self.tests.iter()).any(|test| test.name == name && test.named.is_some())
    }

    fn write_results(&self, f: &mut Formatter) -> fmt::Result {
        for test in &self.tests {
            if let Some(case) = &test.named {
                self.write_named_case(f, test, case)?;
            }
        }
        if !self.subtasks.is_empty() {
            use Column::*;
            writeln!(f)?;
            write_row(
                f,
                [Subtask, Points, Passed, Slowest, Memory].map(|it| self.say(it)),
            )?;
        }
        for subtask in &self.subtasks {
            self.write_subtask(f, subtask)?;
        }
        let is_skipped = |test: &&TestRow| test.verdict == JudgeVerdict::Missing;
        match self.tests.iter().filter(is_skipped).count() {
            0 => Ok(()),
            skipped => self.paragraph(f, ReportText::Skipped(skipped)),
        }
    }

    fn write_named_case(&self, f: &mut Formatter, test: &TestRow, case: &NamedCase) -> fmt::Result {
        let verdict = verdict_name(test.verdict, self.language);
        self.paragraph(
            f,
            format!("{}: {verdict} ({})", test.name, seconds(test.time_ms)),
        )?;
        if let Some(reason) = case
            .reason
            .as_deref()
            .filter(|_| test.verdict != JudgeVerdict::WrongAnswer)
        {
            self.line(f, reason)?;
        }
        self.line(f, ReportText::RightAnswer(case.expected))?;
        match &*case.output {
            "" => self.line(f, ReportText::NoAnswer)?,
            output => self.line(f, ReportText::YourAnswer(output.into()))?,
        }
        self.quote(f, ReportText::AlsoPrinted, &case.other_output)?;
        self.quote(f, ReportText::Stderr, &case.stderr)
    }

    fn write_subtask(&self, f: &mut Formatter, subtask: &SubtaskScore) -> fmt::Result {
        let members = (self.tests.iter()).filter(|test| test.subtasks.contains(&subtask.id));
        let (passed, failed): (Vec<_>, Vec<_>) =
            (members.clone()).partition(|test| test.verdict == JudgeVerdict::Accepted);
        let slowest = members.clone().map(|test| test.time_ms).max();
        let largest = members.filter_map(|test| test.memory_kib).max();
        let cells = [
            format!("{}  {}", subtask.id, self.say(Condition(subtask.id))),
            format!("{}/{}", subtask.points, subtask.max_points),
            format!("{}/{}", passed.len(), passed.len() + failed.len()),
            seconds(slowest.unwrap_or(0)),
            largest.map_or("-".into(), |kib| format!("{} MiB", kib.div_ceil(1024))),
        ];
        write_row(f, cells)?;
        match failed.first() {
            Some(first) => self.line(
                f,
                format!("     {}", self.on_test(first.verdict, &first.name)),
            ),
            None => Ok(()),
        }
    }

    fn write_small_case(&self, f: &mut Formatter, case: &SmallCase) -> fmt::Result {
        let failure = &case.counterexample_failure;
        let lines = case.counterexample.lines().count();
        let mut has_room_for_route = case.route.len() <= MAX_STEPS_UNDER_ANSWERS;
        // A named case that was not cut down has had its answers shown already.
        if case.is_cut_down || !self.is_named(&failure.test) {
            self.paragraph(f, ReportText::Smallest(failure.test.clone()))?;
            if lines <= MAX_LINES {
                write!(f, "\n{}", case.counterexample)?;
            } else {
                self.paragraph(f, ReportText::TooLongToShow { lines })?;
            }
            self.write_answers(f, case)?;
            has_room_for_route = lines <= MAX_LINES;
        }
        if has_room_for_route && failure.verdict == JudgeVerdict::WrongAnswer {
            self.paragraph(f, ReportText::OptimalRoute)?;
            for (number, step) in (1..).zip(&case.route) {
                writeln!(f, "{number}. {step}")?;
            }
        }
        Ok(())
    }

    fn write_answers(&self, f: &mut Formatter, case: &SmallCase) -> fmt::Result {
        let work = self.say(ReportText::OperationsCost {
            cost: case.operations_cost,
            k: case.costs.operation,
            operations: case.operations,
        });
        let (metre, distance) = (case.costs.metre, case.distance);
        let driving = format!("{} ({metre} × {distance} m)", case.distance_cost);
        let expected = format!("{} = {work} + {driving}", case.expected);
        self.paragraph(f, ReportText::Expected(expected))?;
        let failure = &case.counterexample_failure;
        if failure.verdict != JudgeVerdict::WrongAnswer {
            return self.line(f, failure.reason.as_str());
        }
        let mut printed = case.output.clone();
        if let Some(difference) = case.difference {
            let off_by = match difference {
                0.. => ReportText::TooMuch(difference),
                _ => ReportText::TooLittle(-difference),
            };
            printed += &format!(" ({})", self.say(off_by));
        }
        self.line(f, ReportText::Printed(printed))?;
        (case.hint.iter()).try_for_each(|hint| self.line(f, ReportText::Hint(hint.clone())))
    }
}

fn write_row(f: &mut Formatter, cells: [String; 5]) -> fmt::Result {
    let [subtask, points, passed, slowest, memory] = cells;
    writeln!(
        f,
        "{subtask:<28} {points:>6} {passed:>7} {slowest:>8} {memory:>8}"
    )
}

fn seconds(milliseconds: u128) -> String {
    format!("{:.2} s", milliseconds as f64 / 1000.0)
}

pub(super) fn verdict_name(verdict: JudgeVerdict, language: Language) -> String {
    let name = match verdict {
        JudgeVerdict::Accepted => VerdictName::Accepted,
        JudgeVerdict::WrongAnswer => VerdictName::WrongAnswer,
        JudgeVerdict::PresentationError => VerdictName::PresentationError,
        JudgeVerdict::Missing => VerdictName::Skipped,
        JudgeVerdict::TimeLimitExceeded => VerdictName::TimeLimitExceeded,
        JudgeVerdict::RuntimeError => VerdictName::RuntimeError,
        JudgeVerdict::MemoryLimitExceeded => VerdictName::MemoryLimitExceeded,
        JudgeVerdict::CompileError => VerdictName::CompileError,
    };
    name.text(language)
}

/// Fits each line to a terminal. An indented line, such as a signature, continues further in.
pub(crate) fn wrapped(text: &str) -> String {
    let fill = |line: &str| {
        let options = Options::new(WIDTH)
            .subsequent_indent(if line.starts_with(' ') { "      " } else { "" })
            .word_splitter(WordSplitter::NoHyphenation)
            .break_words(false);
        textwrap::fill(line, options)
    };
    Vec::from_iter(text.lines().map(fill)).join("\n")
}
