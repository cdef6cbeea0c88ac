//! Whether the words after `vial grade` are files to grade, or a program and its arguments.
//!
//! clap first takes all from the first word on as a command. If they may be files, it parses again,
//! with flags allowed anywhere.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::cli::input::files_in;
use crate::grade::process::interpreter_of;
use crate::grade::{ProgrammingLanguage, language_of};
use crate::message::{CommandError, Progress, shown};

/// The flags that are ours even after an executable script. Any other has always been the script's.
const OURS_AFTER_A_SCRIPT: [&str; 7] = [
    "format",
    "time-limit",
    "memory-limit",
    "shrink-time",
    "seed",
    "edition",
    "lang",
];

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Role {
    #[default]
    Files,
    Command,
    CommandAfterDashes,
}

pub(super) type SourceFile = (PathBuf, &'static dyn ProgrammingLanguage);

/// `without_flags` is what the second parse leaves of the words, if it succeeds.
pub(super) fn role(
    arguments: &[OsString],
    words: &[OsString],
    without_flags: Option<&[OsString]>,
) -> Role {
    if arguments[arguments.len() - words.len() - 1] == "--" {
        return Role::CommandAfterDashes;
    }
    let first = Path::new(&words[0]);
    let are_files = if first.is_dir() {
        // `java` may be a folder here and a command too.
        let is_gradable = |word| Path::new(word).is_dir() || language_of(Path::new(word)).is_some();
        !is_on_path(first) || without_flags.is_some_and(|words| words.iter().all(is_gradable))
    } else if interpreter_of(first).is_some() {
        let mut flags = words.iter().filter_map(flag_name);
        language_of(first).is_some()
            && without_flags.is_some_and(|words| words.len() == 1)
            && flags.all(|flag| OURS_AFTER_A_SCRIPT.contains(&flag))
    } else {
        language_of(first).is_some()
    };
    if are_files {
        Role::Files
    } else {
        Role::Command
    }
}

fn is_on_path(name: &Path) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| folder.join(name).is_file())
}

/// The name in `--name` or `--name=value`.
fn flag_name(word: &OsString) -> Option<&str> {
    word.to_str()?.strip_prefix("--")?.split('=').next()
}

/// A note on the first of a command's arguments that may have been meant for us.
pub(super) fn handed_on(
    words: &[OsString],
    is_our_flag: impl Fn(&str) -> bool,
) -> Option<Progress> {
    let is_source = |word: &OsString| language_of(Path::new(word)).is_some();
    words[1..].iter().find_map(|word| {
        if flag_name(word).is_some_and(&is_our_flag) {
            Some(Progress::FlagHandedOn(shown(word)))
        } else {
            (is_source(&words[0]) && is_source(word)).then(|| Progress::FileHandedOn(shown(word)))
        }
    })
}

/// The source files that the words name, and those in the folders that they name.
pub(super) fn source_files(words: &[OsString]) -> Result<Vec<SourceFile>, CommandError> {
    let with_language = |path: PathBuf| language_of(&path).map(|language| (path, language));
    let mut sources = Vec::new();
    for path in words.iter().map(PathBuf::from) {
        if path.is_dir() {
            let files = files_in(&path)?.into_iter();
            let visible = files.filter(|file| !is_hidden(file.strip_prefix(&path).unwrap_or(file)));
            sources.extend(visible.filter_map(with_language));
        } else {
            let name = shown(&path);
            sources.push(with_language(path).ok_or(CommandError::NotASource(name))?);
        }
    }
    Ok(sources)
}

/// Such as `.venv/`, or the `._vial.cpp` that macOS puts in a zip.
fn is_hidden(path: &Path) -> bool {
    path.iter()
        .any(|part| part.as_encoded_bytes().starts_with(b"."))
}
