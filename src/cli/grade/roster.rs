//! The rows of a class: one for each file that is not [noise](super::noise), at any depth.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::noise::{is_hidden, is_noise};
use crate::grade::{Submission, language_of};
use crate::message::{CommandError, LeftOut, shown};

/// A folder that has one of these was made by a tool, whatever its name.
const MARKERS: [&str; 4] = ["pyvenv.cfg", "conda-meta", "CMakeCache.txt", "CACHEDIR.TAG"];

const ARCHIVES: [&str; 8] = ["zip", "rar", "7z", "tar", "gz", "tgz", "bz2", "xz"];

/// One row of the class.
pub(super) struct Entry {
    pub path: PathBuf,
    pub submission: Result<Submission, LeftOut>,
}

/// The entries for the files and folders that the user named. Several may come from a shell's `*`,
/// and so may have noise among them.
pub(super) fn roster(words: &[OsString]) -> Result<Vec<Entry>, CommandError> {
    let paths = words.iter().map(Path::new);
    let paths = paths.filter(|path| words.len() == 1 || !is_noise(path));
    let entries = without_repeats(paths.flat_map(entries_of).collect());
    if entries.is_empty() {
        return Err(CommandError::NoSources);
    }
    Ok(entries)
}

/// There is always at least one.
fn entries_of(path: &Path) -> Vec<Entry> {
    if !path.is_dir() {
        return vec![entry(path, submission_in(path))];
    }
    in_folder(path).unwrap_or_else(|reason| vec![entry(path, Err(reason))])
}

fn in_folder(folder: &Path) -> Result<Vec<Entry>, LeftOut> {
    if let Some(marker) = MARKERS.into_iter().find(|name| folder.join(name).exists()) {
        return Err(LeftOut::MadeByATool(marker));
    }
    let mut paths = children_of(folder).map_err(LeftOut::Unreadable)?;
    paths.retain(|path| !is_hidden(path) && !is_noise(path));
    if paths.is_empty() {
        return Err(LeftOut::Empty);
    }
    paths.sort();
    let of_child = |path: &PathBuf| {
        if path.is_symlink() && path.is_dir() {
            vec![entry(path, Err(LeftOut::Link))]
        } else {
            entries_of(path)
        }
    };
    Ok(paths.iter().flat_map(of_child).collect())
}

fn children_of(folder: &Path) -> io::Result<Vec<PathBuf>> {
    fs::read_dir(folder)?.map(|it| Ok(it?.path())).collect()
}

fn submission_in(path: &Path) -> Result<Submission, LeftOut> {
    match (language_of(path), fs::metadata(path)) {
        // Opening a pipe or a device could wait for ever.
        (_, Ok(file)) if !file.is_file() => {
            Err(LeftOut::Unreadable(io::ErrorKind::Unsupported.into()))
        }
        (Some(language), _) => Ok(Submission::Source {
            path: path.into(),
            language,
            interpreter: None,
        }),
        (None, Ok(_)) => Err(why_no_source(path)),
        (None, Err(error)) => Err(LeftOut::Unreadable(error)),
    }
}

fn why_no_source(path: &Path) -> LeftOut {
    let stem = Path::new(path.file_stem().unwrap_or_default());
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str().unwrap_or_default() {
        "c" => LeftOut::InC,
        "in" => LeftOut::Case,
        "txt" if language_of(stem).is_some() => LeftOut::SavedAsText(shown(stem)),
        extension if ARCHIVES.contains(&extension) => LeftOut::Archive,
        _ => LeftOut::NotASource,
    }
}

fn entry(path: &Path, submission: Result<Submission, LeftOut>) -> Entry {
    let path = path.into();
    Entry { path, submission }
}

/// A file that two words reach has one row. A link has its own, but its source is graded once.
fn without_repeats(mut entries: Vec<Entry>) -> Vec<Entry> {
    let mut places = HashSet::new();
    entries.retain(|entry| places.insert(place_of(&entry.path)));
    let mut graded_as = HashMap::new();
    for entry in entries.iter_mut().filter(|it| it.submission.is_ok()) {
        let first = graded_as
            .entry(resolved(&entry.path))
            .or_insert(&entry.path);
        if **first != entry.path {
            entry.submission = Err(LeftOut::SameFile(shown(first)));
        }
    }
    entries
}

/// Where the file or the link itself is, however its path is spelt.
fn place_of(path: &Path) -> PathBuf {
    match (Path::new(".").join(path).parent(), path.file_name()) {
        (Some(folder), Some(name)) => resolved(folder).join(name),
        _ => resolved(path),
    }
}

fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or(path.into())
}
