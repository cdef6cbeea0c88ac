//! A command to run, and why it does not start.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::source_language;
use crate::message::{CommandError, LaunchError, shown};

#[derive(Clone)]
pub(super) struct Program {
    pub command: Vec<OsString>,
    /// Where it runs, if not in the current folder.
    pub folder: Option<PathBuf>,
    is_the_users: bool,
}

impl Program {
    /// A command that the user typed. A script with Windows line ends is refused here, because
    /// through `env` it would start, and fail on every test.
    pub fn typed(command: Vec<OsString>) -> Result<Self, CommandError> {
        let path = Path::new(&command[0]);
        if !is_bare(path) && shebang(path).is_some_and(|line| line.ends_with('\r')) {
            return Err(cannot_run(path, LaunchError::CarriageReturn));
        }
        Ok(Self {
            is_the_users: true,
            ..Self::tool(command)
        })
    }

    pub fn tool(command: Vec<OsString>) -> Self {
        Self {
            command,
            folder: None,
            is_the_users: false,
        }
    }

    pub fn built(command: Vec<OsString>, folder: PathBuf) -> Self {
        Self {
            folder: Some(folder),
            ..Self::tool(command)
        }
    }

    pub fn explain(&self, error: io::Error) -> CommandError {
        let path = Path::new(&self.command[0]);
        let is_ours = self
            .folder
            .as_ref()
            .is_some_and(|folder| path.starts_with(folder));
        match error.kind() {
            ErrorKind::PermissionDenied if is_ours => {
                CommandError::NoExec(shown(std::env::temp_dir()))
            }
            ErrorKind::NotFound if !self.is_the_users && !path.exists() => {
                CommandError::MissingTool(shown(path))
            }
            _ => cannot_run(path, launch_error(path, error)),
        }
    }
}

/// Whether the path starts as it is, with the interpreter that its first line names.
pub(crate) fn is_script(path: &Path) -> bool {
    #[cfg(unix)]
    let is_executable = nix::unistd::access(path, nix::unistd::AccessFlags::X_OK).is_ok();
    #[cfg(not(unix))]
    let is_executable = false;
    is_executable && !is_bare(path) && shebang(path).is_some_and(|line| !line.ends_with('\r'))
}

fn launch_error(path: &Path, error: io::Error) -> LaunchError {
    if is_source(path) {
        return match source_language(path) {
            Some(_) => LaunchError::IsSource(shown(path)),
            None => LaunchError::UnknownExtension,
        };
    }
    let has_spaces = path.to_string_lossy().contains(' ');
    match error.kind() {
        ErrorKind::NotFound if path.is_file() && is_bare(path) => {
            LaunchError::NeedsDotSlash(shown(path))
        }
        ErrorKind::NotFound if !path.exists() && has_spaces => LaunchError::QuotedWhole,
        ErrorKind::NotFound => match shebang(path) {
            Some(line) => LaunchError::NoInterpreter(shown(line.trim())),
            None => LaunchError::Other(error),
        },
        _ if path.is_dir() => LaunchError::Other(ErrorKind::IsADirectory.into()),
        ErrorKind::PermissionDenied => LaunchError::NotExecutable(shown(path)),
        _ => LaunchError::Other(error),
    }
}

fn cannot_run(path: &Path, error: LaunchError) -> CommandError {
    CommandError::CannotRun {
        command: shown(path),
        error,
    }
}

/// Whether it is a name with no folder, which is looked for on PATH alone.
fn is_bare(path: &Path) -> bool {
    path.parent() == Some(Path::new(""))
}

/// Whether it is a file that no system runs: neither a script nor a binary of Linux, Windows or macOS.
fn is_source(path: &Path) -> bool {
    let marks: [&[u8]; 5] = [
        b"#!",
        b"\x7fELF",
        b"MZ",
        b"\xcf\xfa\xed\xfe",
        b"\xca\xfe\xba\xbe",
    ];
    first_bytes(path).is_some_and(|start| !marks.iter().any(|mark| start.starts_with(mark)))
}

/// What follows `#!` on a file's first line.
fn shebang(path: &Path) -> Option<String> {
    let start = first_bytes(path)?;
    let mut lines = start.strip_prefix(b"#!")?.split(|&byte| byte == b'\n');
    Some(String::from_utf8_lossy(lines.next()?).into())
}

fn first_bytes(path: &Path) -> Option<Vec<u8>> {
    if !path.is_file() {
        return None;
    }
    let mut start = Vec::new();
    let file = File::open(path).ok()?;
    file.take(256).read_to_end(&mut start).ok()?;
    Some(start)
}
