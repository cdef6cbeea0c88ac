//! Several reports as one table, with a row for each file.

use super::text::verdict_name;
use super::{Report, wrapped};
use crate::grade::Selection;
use crate::judge::Verdict;
use crate::message::{Column, FormName, Language, Message};

pub(crate) struct ClassTable {
    name_width: usize,
    subtasks: Vec<u8>,
    has_score: bool,
    language: Language,
}

impl ClassTable {
    pub fn new(names: &[String], selection: &Selection, language: Language) -> Self {
        let heading = Column::File.text(language);
        let widths = names
            .iter()
            .chain([&heading])
            .map(|name| name.chars().count());
        Self {
            name_width: widths.max().unwrap_or_default(),
            subtasks: selection.subtasks.clone(),
            has_score: selection.is_whole_suite,
            language,
        }
    }

    pub fn heading(&self) -> String {
        let total = if self.has_score {
            Column::Total
        } else {
            Column::Passed
        };
        let [file, total, form, verdict] = [Column::File, total, Column::Form, Column::Verdict]
            .map(|column| column.text(self.language));
        let subtasks = self.subtasks.iter().map(|&id| id.into());
        self.line(&file, subtasks, [total, form, verdict])
    }

    pub fn row(&self, file: &str, report: &Report) -> String {
        let total = match report.score {
            Some(score) => score.to_string(),
            None => format!("{}/{}", report.passed(), report.tests.len()),
        };
        let form = match &report.build {
            Some(build) if !build.whole_program => FormName::Function,
            _ => FormName::Program,
        };
        let mut verdicts = report.tests.iter().map(|test| test.verdict);
        let verdict = verdicts.find(|&verdict| verdict != Verdict::Accepted);
        let verdict = verdict_name(verdict.unwrap_or(Verdict::Accepted), self.language);
        let points = report.subtasks.iter().map(|subtask| subtask.points);
        self.line(file, points, [total, form.text(self.language), verdict])
    }

    /// For a file that could not be graded, such as one whose compiler is missing.
    pub fn error_row(&self, file: &str, error: &str) -> String {
        let not_graded = Column::NotGraded.text(self.language);
        let error = wrapped(&format!("  {error}"));
        format!("{file:<0$}  {not_graded}\n{error}\n", self.name_width)
    }

    fn line(&self, file: &str, numbers: impl Iterator<Item = u32>, rest: [String; 3]) -> String {
        let numbers: String = numbers.map(|number| format!("{number:>3}")).collect();
        let [total, form, verdict] = rest;
        let width = self.name_width;
        format!("{file:<width$} {numbers} {total:>6}  {form:<8}  {verdict}\n")
    }
}
