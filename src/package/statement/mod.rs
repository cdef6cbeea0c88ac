//! The Spanish statement. `build.sh` makes its TeX and its PDF from the Markdown.

use crate::submission::Form;

/// For a judge that gives no subtask points. It asks for a whole program.
pub(super) const PDF_WITHOUT_SUBTASKS: &[u8] = include_bytes!("no-subtasks.pdf");

impl Form {
    pub(super) fn markdown(self) -> String {
        self.markdown_with(include_str!("subtasks.md"))
    }

    /// `statement.md`, with what to send in this form, and how it is scored.
    fn markdown_with(self, scoring: &str) -> String {
        let task = match self {
            Self::Function => include_str!("function.md"),
            Self::WholeProgram => include_str!("whole.md"),
        };
        let statement = include_str!("statement.md").replace("{task}\n", task);
        statement.replace("{scoring}\n", scoring)
    }

    pub(super) fn tex(self) -> &'static str {
        match self {
            Self::Function => include_str!("function.tex"),
            Self::WholeProgram => include_str!("whole.tex"),
        }
    }

    pub fn pdf(self) -> &'static [u8] {
        match self {
            Self::Function => include_bytes!("function.pdf"),
            Self::WholeProgram => include_bytes!("whole.pdf"),
        }
    }
}

#[cfg(test)]
mod tests {
    use sha2::{Digest, Sha256};

    use super::*;
    use crate::package::model::{AUTHOR, SOURCE, TITLE};
    use crate::problem::SAMPLE;
    use crate::problem::SUBTASKS;
    use crate::submission::{MEBIBYTES, SECONDS};

    fn assert_built_from(built: &[u8], markdown: &str) {
        let digest = Sha256::digest(markdown);
        let digest: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        assert!(
            String::from_utf8_lossy(built).contains(&digest),
            "run src/package/statement/build.sh"
        );
    }

    #[test]
    fn the_tex_and_the_pdf_were_built_from_this_statement() {
        for form in [Form::Function, Form::WholeProgram] {
            assert_built_from(form.tex().as_bytes(), &form.markdown());
            assert_built_from(form.pdf(), &form.markdown());
        }
        let no_subtasks = Form::WholeProgram.markdown_with(include_str!("no-subtasks.md"));
        assert_built_from(PDF_WITHOUT_SUBTASKS, &no_subtasks);
        assert!(!no_subtasks.contains("puntos") && !no_subtasks.contains("ubtarea"));
    }

    #[test]
    fn the_statement_has_the_facts_of_the_model() {
        let mut facts = vec![format!("{SECONDS} segundos"), format!("{MEBIBYTES} MiB")];
        facts
            .extend(SUBTASKS.map(|subtask| format!("{}. ({} puntos)", subtask.id, subtask.points)));
        facts.extend([TITLE, AUTHOR, SOURCE, SAMPLE, "40035600"].map(String::from));
        for fact in facts {
            assert!(Form::Function.markdown().contains(&fact), "{fact}");
        }
    }
}
