//! The files and folders that are known to be no student's work.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::message::Noise;
use crate::package::is_a_kits_file;

/// What systems, editors and compilers leave, in lower case.
const NAMES: [&str; 8] = [
    "$recycle.bin",
    "__macosx",
    "__pycache__",
    "desktop.ini",
    "module-info.java",
    "package-info.java",
    "system volume information",
    "thumbs.db",
];

/// The same, for files that are known by the start or the end of their names.
const STARTS: [&str; 1] = ["tempcoderunnerfile."];
const ENDS: [&str; 5] = [".class", ".o", ".obj", ".pyc", "~"];

/// No file of a kit is larger.
const MAX_KIT_FILE: u64 = 1 << 20;

/// Why this is no student's work, if that is known.
pub(super) fn noise_in(path: &Path) -> Option<Noise> {
    let name = name_of(path);
    let is_left_by_a_tool = STARTS.iter().any(|start| name.starts_with(start))
        || ENDS.iter().any(|end| name.ends_with(end));
    if NAMES.contains(&&*name) || (is_left_by_a_tool && path.is_file()) {
        return Some(Noise::LeftByATool);
    }
    let kind = if name.ends_with(".in") {
        Noise::Sample
    } else {
        Noise::Kit
    };
    (path.is_file() && is_from_a_kit(path)).then_some(kind)
}

pub(super) fn is_hidden(path: &Path) -> bool {
    name_of(path).starts_with('.')
}

fn is_from_a_kit(path: &Path) -> bool {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_KIT_FILE).read_to_end(&mut bytes));
    read.is_ok_and(|length| length < MAX_KIT_FILE as usize) && is_a_kits_file(&bytes)
}

fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().to_lowercase()
}
