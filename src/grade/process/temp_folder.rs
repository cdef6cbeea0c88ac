//! Temporary folders, and the helper that removes them all if we are killed.

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use crate::message::{CommandError, shown};

/// It is removed when it is dropped, whatever a program has left in it.
pub(in crate::grade) struct Folder(PathBuf);

impl Folder {
    pub(super) fn new(parent: &Path, prefix: &str) -> io::Result<Self> {
        let folder = tempfile::Builder::new().prefix(prefix).tempdir_in(parent)?;
        Ok(Self(folder.keep()))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        remove(&self.0).ok();
    }
}

/// Most runs leave theirs empty.
fn remove(folder: &Path) -> io::Result<()> {
    match std::fs::remove_dir(folder) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => remove_all(folder),
        _ => Ok(()),
    }
}

/// On Unix, the standard library stops at a folder that we may not read, and holds an open file for
/// each level of folders. `chmod` and `rm` have no limit on depth.
fn remove_all(folder: &Path) -> io::Result<()> {
    if cfg!(windows) {
        return std::fs::remove_dir_all(folder);
    }
    let script = r#"command -p chmod -R u+rwX "$0"; command -p rm -rf "$0""#;
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", script]).arg(folder).stderr(Stdio::null());
    match shell.status()?.success() {
        true => Ok(()),
        false => Err(io::ErrorKind::DirectoryNotEmpty.into()),
    }
}

/// In the helper: removes the folder when told to stop.
pub(crate) async fn keep(folder: &Path) -> io::Result<()> {
    super::stop_request()?.await;
    remove(folder)
}

/// The folder that holds all the others.
pub(super) struct TempFolder {
    folder: Folder,
    helper: Child,
}

impl TempFolder {
    pub fn new() -> Result<Self, CommandError> {
        let folder = Folder::new(&std::env::temp_dir(), "vial-");
        let parent = shown(std::env::temp_dir());
        let folder = folder.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => CommandError::NoTempFolder(parent),
            _ => CommandError::BadTempFolder { parent, error },
        })?;
        let helper = super::helper("keep-folder").and_then(|mut it| it.arg(folder.path()).spawn());
        let helper = helper.map_err(CommandError::CannotStart)?;
        Ok(Self { folder, helper })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn process_id(&self) -> u32 {
        self.helper.id()
    }
}

impl Drop for TempFolder {
    fn drop(&mut self) {
        // Waiting closes its standard input first.
        self.helper.wait().ok();
    }
}
