//! The Spanish statement. `build.sh` makes its TeX and its PDF from the Markdown.

use super::Form;

impl Form {
    /// `statement.md`, with this form's account of what to send.
    pub(super) fn markdown(self) -> String {
        let task = match self {
            Self::Function => include_str!("function.md"),
            Self::WholeProgram => include_str!("whole.md"),
        };
        include_str!("statement.md").replace("{task}\n", task)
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
    use crate::package::model::{AUTHOR, MEBIBYTES, SECONDS, SOURCE, TITLE};
    use crate::problem::SAMPLE;
    use crate::problem::SUBTASKS;

    #[test]
    fn the_tex_and_the_pdf_were_built_from_this_statement() {
        for form in [Form::Function, Form::WholeProgram] {
            let digest = Sha256::digest(form.markdown());
            let digest: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
            for built in [form.tex().as_bytes(), form.pdf()] {
                assert!(
                    String::from_utf8_lossy(built).contains(&digest),
                    "run src/package/statement/build.sh"
                );
            }
        }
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
