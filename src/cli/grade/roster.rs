//! The rows of a class: one for each file that is not [noise](super::noise), at any depth.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::noise::{is_hidden, noise_in};
use crate::grade::{Submission, toolchain_of};
use crate::message::{LeftOut, Noise, shown};

/// A folder that has one of these was made by a tool, whatever its name.
const MARKERS: [&str; 4] = ["pyvenv.cfg", "conda-meta", "CMakeCache.txt", "CACHEDIR.TAG"];

const ARCHIVES: [&str; 8] = ["zip", "rar", "7z", "tar", "gz", "tgz", "bz2", "xz"];

/// One row of the class.
pub(super) struct Entry {
    pub path: PathBuf,
    pub submission: Result<Submission, LeftOut>,
}

#[derive(Default)]
pub(super) struct Roster {
    pub entries: Vec<Entry>,
    /// The places of the entries. A file that two words reach counts once, and a link is a file of its own.
    seen: HashSet<PathBuf>,
    /// The places of the noise, at any depth.
    pub noise: HashSet<PathBuf>,
    /// The noise that the user named, or that lies directly in a folder that they named.
    pub named_noise: BTreeMap<PathBuf, (PathBuf, Noise)>,
}

impl Roster {
    /// For the files and folders that the user named. Several may come from a shell's `*`, and so
    /// may have noise among them.
    pub fn of(paths: &[PathBuf]) -> Self {
        let mut roster = Self::default();
        for path in paths {
            roster.add(path, noise_in(path).filter(|_| paths.len() > 1), 0);
        }
        roster
    }

    fn add(&mut self, path: &Path, noise: Option<Noise>, depth: usize) {
        let submission = match noise {
            Some(noise) => return self.add_noise(path, noise, depth),
            None if !path.is_dir() => submission_in(path),
            None if depth > 0 && path.is_symlink() => Err(LeftOut::Link),
            None => match self.add_children(path, depth + 1) {
                Ok(()) => return,
                Err(reason) => Err(reason),
            },
        };
        if self.seen.insert(place_of(path)) {
            let path = path.into();
            self.entries.push(Entry { path, submission });
        }
    }

    fn add_noise(&mut self, path: &Path, noise: Noise, depth: usize) {
        let place = place_of(path);
        if depth <= 1 {
            self.named_noise.insert(place.clone(), (path.into(), noise));
        }
        self.noise.insert(place);
    }

    /// It fails if the folder itself needs a row.
    fn add_children(&mut self, folder: &Path, depth: usize) -> Result<(), LeftOut> {
        if let Some(marker) = MARKERS.into_iter().find(|name| folder.join(name).exists()) {
            return Err(LeftOut::MadeByATool(marker));
        }
        let mut paths = children_of(folder).map_err(LeftOut::Unreadable)?;
        paths.sort();
        let mut result = Err(LeftOut::Empty);
        for path in &paths {
            let noise = is_hidden(path).then_some(Noise::Hidden);
            let noise = noise.or_else(|| noise_in(path));
            if noise.is_none() {
                result = Ok(());
            }
            self.add(path, noise, depth);
        }
        result
    }
}

fn children_of(folder: &Path) -> io::Result<Vec<PathBuf>> {
    fs::read_dir(folder)?.map(|it| Ok(it?.path())).collect()
}

fn submission_in(path: &Path) -> Result<Submission, LeftOut> {
    match (toolchain_of(path), fs::metadata(path)) {
        // Opening a pipe or a device could wait for ever.
        (_, Ok(file)) if !file.is_file() => {
            Err(LeftOut::Unreadable(io::ErrorKind::Unsupported.into()))
        }
        (Some(toolchain), _) => Ok(Submission::Source {
            path: path.into(),
            toolchain,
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
        "txt" if toolchain_of(stem).is_some() => LeftOut::SavedAsText(shown(stem)),
        extension if ARCHIVES.contains(&extension) => LeftOut::Archive,
        _ => LeftOut::NotASource,
    }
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
