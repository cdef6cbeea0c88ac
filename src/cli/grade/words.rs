//! Whether the words after `vial grade` are files to grade, or a program and its arguments.
//!
//! clap first takes all from the first word on as a command. If they may be files, it parses again,
//! with flags allowed anywhere.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use crate::grade::language_of;
use crate::grade::process::interpreter_of;
use crate::message::{Progress, shown};

/// The flags that are ours even after an executable script. Any other is the script's,
/// so that a new flag of ours takes none away from it.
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
