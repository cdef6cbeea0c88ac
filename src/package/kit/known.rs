//! Knows a kit's file by its content, because students and their sites rename files.

use crate::digest;

/// The digest and the name of each file that a kit has had, in this release or an earlier one.
const KNOWN: &str = include_str!("known.txt");

pub(crate) fn is_a_kits_file(content: &[u8]) -> bool {
    KNOWN.contains(&digest_of(content))
}

/// A byte-order mark, empty lines and the kind of line end change nothing.
fn digest_of(content: &[u8]) -> String {
    let content = content
        .strip_prefix("\u{feff}".as_bytes())
        .unwrap_or(content);
    let lines = content.split(|byte| b"\r\n".contains(byte));
    digest::short(Vec::from_iter(lines.filter(|line| !line.is_empty())).join(&b'\n'))
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;
    use crate::package::HEADER;
    use crate::package::kit::{in_one_folder, zips};
    use crate::submission::{Form, ProgrammingLanguage};

    #[test]
    fn every_kit_is_known_as_the_command_writes_it_and_as_judges_hand_it_out() {
        let (languages, mut folders) = (ProgrammingLanguage::value_variants(), Vec::new());
        for form in [Form::Function, Form::WholeProgram] {
            folders.extend(
                languages
                    .iter()
                    .map(|language| language.with_statement(form)),
            );
            folders.push(in_one_folder(form, form.languages()));
            folders.push(zips(form, form.languages()).unwrap());
        }
        let files = folders.iter().flat_map(|it| it.paths().zip(it.contents()));
        let unknown = files.chain([("vial.h", HEADER.as_bytes())]);
        let unknown = unknown.filter(|(_, content)| !is_a_kits_file(content));
        let lines = unknown.map(|(name, content)| format!("{} {name}\n", digest_of(content)));
        let lines = String::from_iter(lines);
        assert!(
            lines.is_empty(),
            "add to known.txt, and remove none:\n{lines}"
        );
    }
}
