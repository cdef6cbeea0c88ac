//! Whether the words after `vial grade` are files to grade, or a program and its arguments.
//!
//! clap first takes all from the first word on as a command. If they may be files, it parses again,
//! with flags allowed anywhere.

use std::env;
use std::ffi::OsString;
use std::path::{Component, Path};

use crate::grade::process::{command_line, interpreter_of, is_a_program};
use crate::grade::toolchain_of;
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
    // After a flag that is not ours, several words before it may still be a class.
    let leading = words.split(is_a_flag).next().filter(|it| it.len() > 1);
    let paths = Vec::from_iter(
        without_flags
            .or(leading)
            .into_iter()
            .flatten()
            .map(Path::new),
    );
    let is_gradable = |path: &&Path| path.is_dir() || toolchain_of(path).is_some();
    let are_several = paths.len() > 1 && paths.iter().all(|path| exists(path));
    // As a shell's `*` gives them, they all start alike.
    let is_a_class = are_several
        && paths.iter().all(|path| root_of(path) == root_of(first))
        && paths[1..].iter().any(is_gradable);

    let are_files = if toolchain_of(first).is_some() && interpreter_of(first).is_some() {
        let mut flags = words.iter().filter_map(flag_name);
        is_a_class || (paths.len() == 1 && flags.all(|flag| OURS_AFTER_A_SCRIPT.contains(&flag)))
    } else if is_on_path(first) && toolchain_of(first).is_none() {
        // `java` may be a folder here and a command too.
        is_a_class || (!paths.is_empty() && paths.iter().all(is_gradable))
    } else {
        is_gradable(&first) || (are_several && !is_a_program(first))
    };
    if are_files {
        Role::Files
    } else {
        Role::Command
    }
}

fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

fn is_a_flag(word: &OsString) -> bool {
    word.as_encoded_bytes().starts_with(b"-")
}

fn is_on_path(name: &Path) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    root_of(name).is_none() && env::split_paths(&path).any(|folder| folder.join(name).is_file())
}

/// The folder that a path starts with, if it has one.
fn root_of(path: &Path) -> Option<Component<'_>> {
    path.parent()?.components().next()
}

/// The name in `--name` or `--name=value`.
fn flag_name(word: &OsString) -> Option<&str> {
    word.to_str()?.strip_prefix("--")?.split('=').next()
}

/// Notes on a command's arguments that may have been meant for us, whose flags are `ours`.
pub(super) fn handed_on(words: &[OsString], ours: &[&str]) -> Vec<Progress> {
    let first = Path::new(&words[0]);
    let is_a_file =
        |word: &OsString| exists(word.as_ref()) || toolchain_of(word.as_ref()).is_some();
    let may_be_a_class = first.is_file() && words[1..].iter().any(is_a_file);
    let class = may_be_a_class.then(|| {
        let folder = first.parent().filter(|_| root_of(first).is_some());
        Progress::FilesHandedOn {
            program: command_line(&words[..1]),
            folder: command_line(&[folder.unwrap_or(".".as_ref()).into()]),
        }
    });
    // After a class, a flag that is nearly ours was probably mistyped.
    let least = if may_be_a_class { 0.85 } else { 1.0 };
    let flag = words[1..].iter().find_map(|word| {
        let likeness = |it: &str| flag_name(word).map_or(0.0, |name| strsim::jaro(name, it));
        let nearest = (ours.iter()).max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
        (likeness(nearest) >= least).then(|| Progress::FlagHandedOn {
            flag: shown(word),
            nearest: nearest.to_string(),
        })
    });
    class.into_iter().chain(flag).collect()
}
