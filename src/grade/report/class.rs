//! Several reports as one table, with a row for each submission.

use std::path::Path;

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::text::verdict_name;
use super::{Report, csv};
use crate::grade::Selection;
use crate::grade::excerpt::one_line;
use crate::judge::JudgeVerdict;
use crate::message::{Column, FormName, Language, Message, shown};
use crate::write::json;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum ReportFormat {
    Text,
    Json,
    Csv,
}

pub(crate) struct ClassTable {
    format: ReportFormat,
    name_width: usize,
    subtasks: Vec<u8>,
    has_score: bool,
    language: Language,
    /// On a terminal, the rows that were not graded come after the marks.
    not_graded: String,
}

/// A row, or the heading.
#[derive(Default)]
struct Cells {
    file: String,
    points: Vec<String>,
    total: String,
    form: String,
    verdict: String,
    /// Why it failed or was not graded, and what a real judge would refuse.
    reason: String,
}

#[derive(Serialize)]
struct JsonRow<'a> {
    file: &'a str,
    #[serde(flatten)]
    report: Option<&'a Report>,
    /// Why it was not graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a String>,
}

impl ClassTable {
    pub fn new(
        format: ReportFormat,
        sources: &[&Path],
        selection: &Selection,
        language: Language,
    ) -> Self {
        let names = sources
            .iter()
            .map(shown)
            .chain([Column::File.text(language)]);
        Self {
            format,
            name_width: names.map(|name| name.width()).max().unwrap_or_default(),
            subtasks: selection.subtasks.clone(),
            has_score: selection.is_whole_suite,
            language,
            not_graded: String::new(),
        }
    }

    pub fn heading(&self) -> Vec<u8> {
        let say = |column: Column| column.text(self.language);
        let cells = |prefix: &str| Cells {
            file: say(Column::File),
            points: self
                .subtasks
                .iter()
                .map(|id| format!("{prefix}{id}"))
                .collect(),
            total: say(if self.has_score {
                Column::Total
            } else {
                Column::Passed
            }),
            form: say(Column::Form),
            verdict: say(Column::Verdict),
            reason: say(Column::Reason),
        };
        match self.format {
            ReportFormat::Text => self.text_line(cells("")).into(),
            ReportFormat::Json => Vec::new(),
            ReportFormat::Csv => {
                let line = self.csv_line(cells(&(say(Column::Subtask) + " ")));
                [csv::BYTE_ORDER_MARK, &line].concat()
            }
        }
    }

    /// The error says why the submission was not graded.
    pub fn row(&mut self, path: &Path, result: &Result<Report, String>) -> Vec<u8> {
        let cells = match result {
            Ok(report) => self.cells_of(report),
            Err(reason) => Cells {
                points: vec![String::new(); self.subtasks.len()],
                verdict: Column::NotGraded.text(self.language),
                reason: one_line(reason),
                ..Cells::default()
            },
        };
        let cells = Cells {
            file: shown(path),
            ..cells
        };
        match self.format {
            ReportFormat::Text if result.is_ok() => self.text_line(cells).into(),
            ReportFormat::Text => {
                let Cells {
                    file,
                    verdict,
                    reason,
                    ..
                } = cells;
                self.not_graded += &format!("{file}  {verdict}: {reason}\n");
                Vec::new()
            }
            ReportFormat::Json => json::line(&JsonRow {
                file: &path.to_string_lossy(),
                report: result.as_ref().ok(),
                error: result.as_ref().err(),
            }),
            ReportFormat::Csv => self.csv_line(cells),
        }
    }

    pub fn ending(self) -> String {
        self.not_graded
    }

    fn cells_of(&self, report: &Report) -> Cells {
        let total = match report.score {
            Some(score) => score.to_string(),
            // A spreadsheet would take `3/5` for a date.
            None if self.format == ReportFormat::Csv => report.passed().to_string(),
            None => format!("{}/{}", report.passed(), report.tests.len()),
        };
        let form = match &report.build {
            Some(build) if !build.whole_program => FormName::Function,
            _ => FormName::Program,
        };
        let mut verdicts = report.tests.iter().map(|test| test.verdict);
        let verdict = verdicts.find(|&verdict| verdict != JudgeVerdict::Accepted);
        let mut verdict = verdict_name(verdict.unwrap_or(JudgeVerdict::Accepted), self.language);
        // A sheet has the warning itself.
        if report.has_a_warning && self.format == ReportFormat::Text {
            verdict += &Column::WithAWarning.text(self.language);
        }
        Cells {
            points: report
                .subtasks
                .iter()
                .map(|it| it.points.to_string())
                .collect(),
            total,
            form: form.text(self.language),
            verdict,
            reason: one_line(&reasons_in(report).join("\n")),
            ..Cells::default()
        }
    }

    fn text_line(&self, cells: Cells) -> String {
        let file = self.padded(&cells.file);
        let points: String = cells.points.iter().map(|it| format!("{it:>3}")).collect();
        let Cells {
            total,
            form,
            verdict,
            ..
        } = cells;
        format!("{file} {points} {total:>6}  {form:<8}  {verdict}\n")
    }

    fn csv_line(&self, cells: Cells) -> Vec<u8> {
        let mut fields = vec![cells.file];
        fields.extend(cells.points);
        fields.extend([cells.total, cells.form, cells.verdict, cells.reason]);
        csv::line(fields, self.language)
    }

    /// By the columns that it takes on a terminal, which may be fewer or more than its characters.
    fn padded(&self, name: &str) -> String {
        name.to_owned() + &" ".repeat(self.name_width - name.width())
    }
}

/// In the order of the report: a form that a flag could change, the first error or failure, the causes and the warnings.
fn reasons_in(report: &Report) -> Vec<String> {
    let build = report.build.iter().filter(|_| !report.has_passed());
    let form = build.filter(|build| build.form_reason.names_a_flag());
    let form = form.map(|build| build.form().text(report.language));
    let error = report.compile_error.iter().map(|it| it.first_error.clone());
    let failure = report.failures.first();
    let failure = failure.map(|it| format!("{}: {} {}", it.test, it.reason, it.exception));
    let notes = report.notes.clone();
    form.chain(error).chain(failure).chain(notes).collect()
}
