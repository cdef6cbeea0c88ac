//! What a class handed in: each source file, and each student who has none.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::grade::{Submission, language_of};
use crate::message::{CommandError, LeftOut, shown};
use crate::package::{GRADER, KIT_FILES};

/// A folder that has one of these was made by a tool, whatever its name.
const MARKERS: [&str; 4] = ["pyvenv.cfg", "conda-meta", "CMakeCache.txt", "CACHEDIR.TAG"];

/// What systems leave in a folder, besides names that start with a dot.
const HIDDEN: [&str; 4] = ["__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"];

const ARCHIVES: [&str; 8] = ["zip", "rar", "7z", "tar", "gz", "tgz", "bz2", "xz"];

/// One row of the class.
pub(super) struct Entry {
    pub path: PathBuf,
    pub submission: Result<Submission, LeftOut>,
}

/// The entries for the files and folders that the user named.
pub(super) fn roster(words: &[OsString]) -> Result<Vec<Entry>, CommandError> {
    let mut entries = Vec::new();
    for path in words.iter().map(Path::new) {
        if path.is_dir() {
            entries.extend(in_folder(path, true));
        } else if matches!(of_file(path).submission, Err(LeftOut::NotASource(_))) {
            // It may be a case, which needs `--input`.
            return Err(CommandError::NotASource(shown(path)));
        } else if words.len() == 1 || !is_the_kits(path) {
            entries.push(of_file(path));
        }
    }
    if entries.is_empty() {
        return Err(CommandError::NoSources);
    }
    Ok(entries)
}

/// A folder that the user named is a class, and all that it holds is accounted for.
fn in_folder(folder: &Path, is_named: bool) -> Vec<Entry> {
    let file = name_of(folder);
    if let Some(marker) = MARKERS.into_iter().find(|name| folder.join(name).exists()) {
        return left_out(folder, LeftOut::MadeByATool { file, marker });
    }
    let paths = match visible_in(folder) {
        Ok(paths) => paths,
        Err(error) => return left_out(folder, LeftOut::Unreadable { file, error }),
    };
    let mut children: Vec<Vec<Entry>> = paths.iter().map(|path| in_child(path)).collect();
    let with_sources = paths
        .iter()
        .zip(&children)
        .filter(|(_, entries)| has_source(entries));
    let sources = with_sources.clone().count();
    let is_class = is_named || with_sources.filter(|(path, _)| path.is_dir()).count() >= 2;
    if children.is_empty() || (!is_class && sources == 0) {
        let reasons = children
            .into_iter()
            .flatten()
            .filter_map(|entry| entry.submission.err());
        let clearest = reasons.min_by_key(|reason| !may_be_a_solution(reason));
        return left_out(folder, clearest.unwrap_or(LeftOut::Empty));
    }
    // A student's other files are not worth a word. But several sources may be several students'.
    let may_be_a_students =
        |entry: &Entry| sources >= 2 && entry.submission.as_ref().is_err_and(may_be_a_solution);
    children
        .retain(|entries| is_class || has_source(entries) || entries.iter().any(may_be_a_students));
    children.into_iter().flatten().collect()
}

fn in_child(path: &Path) -> Vec<Entry> {
    match (path.is_dir(), path.is_symlink()) {
        (true, true) => left_out(path, LeftOut::Link(name_of(path))),
        (true, false) => in_folder(path, false),
        // Opening a pipe or a device could wait for ever.
        _ if path.exists() && !path.is_file() => {
            let (file, error) = (name_of(path), io::ErrorKind::Unsupported.into());
            left_out(path, LeftOut::Unreadable { file, error })
        }
        _ => vec![of_file(path)],
    }
}

fn of_file(path: &Path) -> Entry {
    let language = language_of(path).ok_or_else(|| why_no_source(path));
    Entry {
        path: path.into(),
        submission: language.map(|language| Submission::Source(path.into(), language)),
    }
}

fn why_no_source(path: &Path) -> LeftOut {
    let file = name_of(path);
    let stem = Path::new(path.file_stem().unwrap_or_default());
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str().unwrap_or_default() {
        "c" => LeftOut::InC(file),
        "txt" if language_of(stem).is_some() => LeftOut::SavedAsText {
            file,
            name: shown(stem),
        },
        extension if ARCHIVES.contains(&extension) => LeftOut::Archive(file),
        _ => LeftOut::NotASource(file),
    }
}

fn may_be_a_solution(reason: &LeftOut) -> bool {
    use LeftOut::*;
    matches!(
        reason,
        Archive(_) | SavedAsText { .. } | InC(_) | Unreadable { .. }
    )
}

fn has_source(entries: &[Entry]) -> bool {
    entries.iter().any(|entry| entry.submission.is_ok())
}

fn left_out(path: &Path, reason: LeftOut) -> Vec<Entry> {
    vec![Entry {
        path: path.into(),
        submission: Err(reason),
    }]
}

/// In order of name, without hidden files or the kit's.
fn visible_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !is_hidden(&entry.file_name()) && !is_the_kits(&entry.path()) {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}

fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || HIDDEN.iter().any(|hidden| name == *hidden)
}

fn is_the_kits(path: &Path) -> bool {
    let is_grader = path.file_stem() == Some(GRADER.as_ref()) && language_of(path).is_some();
    is_grader || KIT_FILES.iter().any(|name| path.ends_with(name))
}

fn name_of(path: &Path) -> String {
    shown(path.file_name().unwrap_or(path.as_os_str()))
}
