//! Knows a kit's file by its content, because students and their sites rename files.

use std::collections::HashSet;
use std::sync::LazyLock;

use clap::ValueEnum;

use super::{HEADER, Kit, in_one_folder, zips};
use crate::package::Form;

/// From every kit, as the command writes it and as the judges hand it out.
static KNOWN: LazyLock<HashSet<Vec<u8>>> = LazyLock::new(|| {
    let mut folders = Vec::new();
    for form in [Form::Function, Form::WholeProgram] {
        let kits = Kit::value_variants();
        folders.extend(kits.iter().map(|kit| kit.with_statement(form)));
        folders.push(in_one_folder(form, form.languages()));
        folders.extend(zips(form, kits));
    }
    let files = folders.iter().flat_map(|folder| folder.contents());
    files.chain([HEADER.as_bytes()]).map(normalized).collect()
});

pub(crate) fn is_a_kits_file(content: &[u8]) -> bool {
    KNOWN.contains(&normalized(content))
}

/// Without a byte-order mark, and with one LF between the lines that are not empty.
fn normalized(content: &[u8]) -> Vec<u8> {
    let content = content
        .strip_prefix("\u{feff}".as_bytes())
        .unwrap_or(content);
    let lines = content.split(|byte| b"\r\n".contains(byte));
    Vec::from_iter(lines.filter(|line| !line.is_empty())).join(&b'\n')
}
