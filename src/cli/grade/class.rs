//! Several files, with one row each.

use serde::Serialize;

use super::words::SourceFile;
use super::{Grade, progress_bar};
use crate::cli::Console;
use crate::cli::console::print;
use crate::cli::options::Style;
use crate::grade::{ClassTable, Grader, Report, Stage, Submission};
use crate::message::{CommandError, Message, Progress, shown};
use crate::write::json;

/// One file's line of JSON.
#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    #[serde(flatten)]
    report: Option<&'a Report>,
    /// Why it could not be graded.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

impl Grade {
    /// Says whether every file passed.
    pub(super) fn grade_class(
        &self,
        grader: &mut Grader,
        files: Vec<SourceFile>,
        console: Console,
    ) -> Result<bool, CommandError> {
        let (graders, files): (Vec<_>, Vec<_>) = files.into_iter().partition(is_a_kits_grader);
        if files.is_empty() {
            return Err(CommandError::NoSources);
        }
        let names: Vec<String> = files.iter().map(|(path, _)| shown(path)).collect();
        let table = ClassTable::new(&names, &grader.plan.selection, console.language);
        if self.format == Style::Text {
            print(table.heading())?;
        }
        let bar = progress_bar(files.len());
        let mut passed = 0;
        for ((path, language), name) in files.into_iter().zip(&names) {
            bar.set_message(name.clone());
            let outcome = grader.grade(Submission::Source(path, language), &|stage| {
                if let Stage::Test { done, total, .. } = stage {
                    bar.set_message(format!("{name} ({done}/{total})"));
                }
            });
            let graded = match outcome {
                Err(CommandError::Interrupted) => return Err(CommandError::Interrupted),
                Err(error) => Err(error.text(console.language)),
                Ok(outcome) => Ok(Report::new(&outcome, console.language)),
            };
            passed += usize::from(graded.as_ref().is_ok_and(Report::has_passed));
            bar.suspend(|| self.print_row(&table, name, &graded, console))?;
            bar.inc(1);
        }
        drop(bar);
        console.note_wrapped(&Progress::GradedClass {
            passed,
            files: names.len(),
        });
        if !graders.is_empty() {
            console.note_wrapped(&Progress::GradersLeftOut(graders.len()));
        }
        Ok(passed == names.len())
    }

    fn print_row(
        &self,
        table: &ClassTable,
        file: &str,
        graded: &Result<Report, String>,
        console: Console,
    ) -> Result<(), CommandError> {
        let report = graded.as_ref().ok();
        let error = graded.as_ref().err().map(String::as_str);
        if let Some(report) = report {
            self.show_commands(report, console);
        }
        match (self.format, graded) {
            (Style::Json, _) => print(json::line(&Line {
                file,
                report,
                error,
            })),
            (Style::Text, Ok(report)) => print(table.row(file, report)),
            (Style::Text, Err(error)) => print(table.error_row(file, error)),
        }
    }
}

fn is_a_kits_grader((path, _): &SourceFile) -> bool {
    path.file_stem().is_some_and(|stem| stem == "grader")
}
