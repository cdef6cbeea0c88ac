//! The temporary folder, and the helper that removes it if we are killed.

use std::io;
use std::path::Path;
use std::process::Child;

use tempfile::TempDir;

use crate::message::{CommandError, shown};

/// In the helper: removes the folder when told to stop.
pub(crate) async fn keep(folder: &Path) -> io::Result<()> {
    super::stop_request()?.await;
    std::fs::remove_dir_all(folder)
}

pub(super) struct TempFolder {
    folder: TempDir,
    helper: Child,
}

impl TempFolder {
    pub fn new() -> Result<Self, CommandError> {
        let folder = tempfile::Builder::new().prefix("vial-").tempdir();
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
