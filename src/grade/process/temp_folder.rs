//! The helper that owns the temporary folder.

use std::io::{self, BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::Child;

/// Makes the folder, prints its path as JSON, and removes it when told to stop.
pub(crate) async fn keep() -> io::Result<()> {
    let stop_requested = super::stop_request()?;
    let folder = tempfile::Builder::new().prefix("vial-").tempdir()?;
    writeln!(io::stdout(), "{}", serde_json::to_string(folder.path())?)?;
    stop_requested.await;
    folder.close()
}

/// The handle to that helper.
pub(super) struct TempFolder {
    pub folder: PathBuf,
    process: Child,
}

impl TempFolder {
    pub fn start() -> io::Result<Self> {
        let mut process = super::helper("keep-folder")?.spawn()?;
        let mut line = String::new();
        BufReader::new(process.stdout.take().expect("it was piped")).read_line(&mut line)?;
        // With no folder to give, the helper has said why.
        let folder = serde_json::from_str(&line).map_err(|_| io::ErrorKind::NotFound)?;
        Ok(Self { folder, process })
    }

    pub fn process_id(&self) -> u32 {
        self.process.id()
    }
}

impl Drop for TempFolder {
    fn drop(&mut self) {
        // Waiting closes its standard input first.
        self.process.wait().ok();
    }
}
