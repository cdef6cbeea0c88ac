//! Temporary folders, and the helper that removes them all if we are killed.

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use crate::message::{CommandError, shown};

/// No other user can enter it. It is removed when it is dropped, whatever a program has left in it.
pub(in crate::grade) struct Folder(PathBuf);

impl Folder {
    pub(super) fn new(parent: &Path, prefix: &str) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        Ok(Self(builder.prefix(prefix).tempdir_in(parent)?.keep()))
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
/// each level of folders. `find` and `rm` have no limit on depth, and follow no link. Only folders are
/// unlocked, because a file may be a hard link to one outside.
fn remove_all(folder: &Path) -> io::Result<()> {
    if cfg!(windows) {
        return std::fs::remove_dir_all(folder);
    }
    let script = r#"find "$0" -type d ! -perm -700 -execdir chmod u+rwx {} \; ; rm -rf "$0""#;
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", script]).arg(folder).stderr(Stdio::null());
    // `-execdir` refuses a PATH that has a relative folder. With none, the shell uses the system's.
    shell.env_clear();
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
