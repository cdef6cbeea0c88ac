//! Several submissions, with one row each.

use std::path::Path;

use super::roster::Entry;
use super::{Grade, progress_bar};
use crate::cli::Console;
use crate::cli::console::print;
use crate::grade::{ClassTable, Report, ReportFormat, Stage, Submission};
use crate::message::{ClassSummary, CommandError, LeftOut, Message, shown};

impl Grade {
    /// Says whether there were sources, and each passed.
    pub(super) fn grade_class(
        &self,
        entries: Vec<Entry>,
        console: Console,
    ) -> Result<bool, CommandError> {
        let rows = entries.len();
        let sources = entries.iter().filter(|it| it.submission.is_ok());
        let paths = Vec::from_iter(sources.map(|entry| &*entry.path));
        let sources = paths.len();
        let mut grader = self.grader(None, console)?;
        let mut table = ClassTable::new(
            self.format,
            &paths,
            &grader.plan.selection,
            console.language,
        );
        print(table.heading())?;

        let bar = progress_bar(rows);
        let mut grade = |path: &Path, submission: &Submission| {
            let name = shown(path);
            bar.set_message(name.clone());
            let outcome = grader.grade(submission, &|stage| {
                if let Stage::Test { done, total, .. } = stage {
                    bar.set_message(format!("{name} ({done}/{total})"));
                }
            });
            outcome.map(|outcome| Report::new(&outcome, console.language))
        };
        let (mut graded, mut passed, mut warned, mut is_interrupted) = (0, 0, 0, false);
        for Entry { path, submission } in entries {
            let result = submission.map(|submission| {
                if is_interrupted {
                    return Err(CommandError::Interrupted);
                }
                grade(&path, &submission)
            });
            is_interrupted |= matches!(result, Ok(Err(CommandError::Interrupted)));
            let result = match result {
                Ok(Ok(report)) => Ok(report),
                Ok(Err(CommandError::Interrupted)) => {
                    Err(LeftOut::Interrupted.text(console.language))
                }
                Ok(Err(error)) => Err(error.text(console.language)),
                Err(left_out) => Err(left_out.text(console.language)),
            };
            if let Ok(report) = &result {
                graded += 1;
                passed += usize::from(report.has_passed());
                warned += usize::from(report.has_a_warning);
                bar.suspend(|| self.show_commands(report, console));
            }
            bar.suspend(|| print(table.row(&path, &result)))?;
            bar.inc(1);
        }
        drop(bar);
        print(table.ending())?;

        if self.format == ReportFormat::Csv {
            console.note_wrapped(&ClassSummary::Separator);
        }
        console.note_wrapped(&ClassSummary::Passed { passed, graded });
        if warned > 0 {
            console.note_wrapped(&ClassSummary::Warned(warned));
        }
        if graded < rows {
            console.note_wrapped(&ClassSummary::NotGraded(rows - graded));
        }
        if is_interrupted {
            return Err(CommandError::Interrupted);
        }
        Ok(sources > 0 && passed == sources)
    }
}
