//! The causes of a failure, as plain functions of what was observed. With no evidence, none is named.

use super::process::Limits;
use super::run::{Run, reads_input};
use super::source::Source;
use super::toolchain::{Definition, Outline, Symptom};
use crate::message::{Note, OutputFault, RunFailure, SourceLine, shown};
use crate::submission::Form;
use crate::verdict::Comparison;

/// No sensible method is slow on a test with this few signs.
const TINY: usize = 10;

/// What is known of a source before it runs.
pub(super) struct SourceFacts<'a> {
    pub source: &'a Source,
    pub outline: &'a Outline,
    pub form: Form,
    pub symptom: Option<Symptom>,
    /// The first line of the function, as the kit has it.
    pub signature: &'static str,
}

pub(super) struct Evidence<'a> {
    /// `None` for a command.
    pub facts: Option<SourceFacts<'a>>,
    pub runs: Vec<&'a Run>,
    pub opens_a_file: bool,
    pub limits: Limits,
    /// This machine's limit on the stack, in bytes, if the program was seen to pass it.
    pub overflowed_stack: Option<usize>,
}

/// For a file that does not compile, or has nowhere to start.
pub(super) fn of_build(facts: &SourceFacts, limits: Limits) -> Vec<Note> {
    if facts.source.is_utf16() {
        return vec![Note::Utf16];
    }
    let mebibytes = limits.memory >> 20;
    match facts.symptom {
        None => Vec::new(),
        Some(Symptom::NoEntryPoint) => of_missing_entry_point(facts),
        Some(Symptom::NotJavasMain) => vec![Note::JavasMain],
        Some(Symptom::WrongClassName) => vec![Note::ClassName],
        Some(Symptom::TypesRedefined(name)) => vec![Note::TypesRedefined(name)],
        Some(Symptom::ArrayTooLarge) => vec![Note::ArrayTooLarge { mebibytes }],
        Some(Symptom::NeedsAnotherFile) => vec![Note::OneFile],
        Some(Symptom::ByteOrderMark) => vec![Note::ByteOrderMark],
        Some(Symptom::NotUtf8) => vec![Note::NotUtf8],
    }
}

fn of_missing_entry_point(facts: &SourceFacts) -> Vec<Note> {
    let near_main = match facts.line_of(|it| it.name == "main") {
        Some(line) => Some(Note::MainNeverRuns(line)),
        None => (facts.line_of(|it| it.name.eq_ignore_ascii_case("main"))).map(Note::MisspeltMain),
    };
    let Outline {
        has_main,
        has_function,
        ..
    } = *facts.outline;
    let notes = match facts.form {
        Form::WholeProgram if has_main => [None, None],
        Form::WholeProgram => [Some(Note::NoMain), near_main],
        Form::Function if has_main || has_function => [facts.signature_note(), None],
        Form::Function => {
            let is_written = facts.line_of(|it| it.name == "vial").is_some();
            let neither = (!is_written).then_some(Note::NoMainOrFunction);
            [neither, near_main.or_else(|| facts.signature_note())]
        }
    };
    notes.into_iter().flatten().collect()
}

impl SourceFacts<'_> {
    fn line_of(&self, is_it: impl Fn(&Definition) -> bool) -> Option<SourceLine> {
        let definition = self.outline.definitions.iter().find(|it| is_it(it))?;
        Some(self.source.signature_on(definition.line))
    }

    /// The student's own attempt at the function: the nearest in name and in its six parameters.
    fn attempt(&self) -> Option<SourceLine> {
        let is_named = |it: &Definition| it.name.eq_ignore_ascii_case("vial");
        (self.line_of(|it| is_named(it) && it.parameters == 6))
            .or_else(|| self.line_of(is_named))
            .or_else(|| self.line_of(|it| it.parameters == 6))
    }

    /// There is none for a file that has the very signature.
    fn signature_note(&self) -> Option<Note> {
        let ours = self.signature;
        let plain = |text: &str| text.replace("std::", "").replace(' ', "");
        match self.attempt() {
            Some(theirs) if plain(&theirs.text) == plain(ours) => None,
            Some(theirs) => Some(Note::OtherSignature { ours, theirs }),
            None => Some(Note::Signature(ours)),
        }
    }
}

/// Each kind of cause is named once, from the first run that shows it.
pub(super) fn of_runs(evidence: &Evidence) -> Vec<Note> {
    let first = |cause: fn(&Evidence, &Run) -> Option<Note>| {
        let mut failed = evidence.runs.iter().filter(|run| run.failure.is_some());
        failed.find_map(|run| cause(evidence, run))
    };
    let causes = [
        first(unread_input),
        first(answer_in_a_file),
        first(printing_function),
        first(exit_status),
        first(endless_loop),
        first(memory_fault),
    ];
    causes.into_iter().flatten().collect()
}

fn unread_input(evidence: &Evidence, run: &Run) -> Option<Note> {
    if evidence.opens_a_file {
        return Some(Note::OpensAFile);
    }
    if !run.has_finished() || reads_input(&evidence.runs) {
        return None;
    }
    match &evidence.facts {
        Some(facts) if !facts.outline.has_function && facts.attempt().is_some() => {
            facts.signature_note()
        }
        _ => Some(Note::UseStandardStreams),
    }
}

fn answer_in_a_file(evidence: &Evidence, run: &Run) -> Option<Note> {
    let is_silent = run.failure == Some(RunFailure::Output(OutputFault::Empty));
    let is_a_number = |text| !matches!(Comparison::of(text, run.answer), Comparison::Unreadable(_));
    let (name, _) = run
        .output
        .files
        .iter()
        .find(|(_, text)| is_a_number(text))?;
    (is_silent && !evidence.opens_a_file).then(|| Note::AnswerInAFile(shown(name)))
}

/// The grader prints one word, at the end. Anything before it comes from the student's file.
fn printing_function(evidence: &Evidence, run: &Run) -> Option<Note> {
    if evidence.facts.as_ref()?.form != Form::Function || !run.has_finished() {
        return None;
    }
    let answer = run.answer.to_string();
    let printed = String::from_utf8_lossy(&run.output.stdout);
    let words: Vec<&str> = printed.split_whitespace().collect();
    // With no line end after it, what the function prints runs into what it returns.
    let after_answer = words.last()?.strip_prefix(&answer);
    match (after_answer, words.len()) {
        (Some(""), 2..) => Some(Note::PrintsBesides),
        (Some(rest), _) if rest == answer => Some(Note::PrintsBesides),
        (Some("0" | "None" | "null"), _) | (_, 2..) => Some(Note::PrintsInPlaceOfReturning),
        _ => None,
    }
}

fn exit_status(evidence: &Evidence, _: &Run) -> Option<Note> {
    let mut failures = evidence.runs.iter().flat_map(|run| run.failure);
    failures
        .all(|failure| matches!(failure, RunFailure::ExitAfterRightAnswer(_)))
        .then_some(Note::OnlyTheExitStatus)
}

fn endless_loop(_: &Evidence, run: &Run) -> Option<Note> {
    let is_over_time = matches!(run.failure, Some(RunFailure::OverTime { .. }));
    (is_over_time && run.signs <= TINY).then_some(Note::EndlessLoop { signs: run.signs })
}

fn memory_fault(evidence: &Evidence, run: &Run) -> Option<Note> {
    let is_crash = run.is_memory_crash();
    let is_over = matches!(run.failure?, RunFailure::OverMemory { .. });
    let symptom = evidence.facts.as_ref().and_then(|facts| facts.symptom);
    let mebibytes = evidence.limits.memory >> 20;
    if symptom == Some(Symptom::ArrayTooLarge) && (is_crash || is_over) {
        Some(Note::ArrayTooLarge { mebibytes })
    } else if is_crash && let Some(limit) = evidence.overflowed_stack {
        let allowed = limit >> 20;
        Some(Note::StackLimited { allowed, mebibytes })
    } else {
        None
    }
}

#[cfg(test)]
mod tests;
