//! Why a command does not start.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::source_language;
use crate::message::{CommandError, LaunchError, shown};

/// Refuses a script with Windows line ends. Through `env` it would start, and fail on every test.
pub(super) fn check(program: &OsStr) -> Result<(), CommandError> {
    let path = Path::new(program);
    if !is_bare(path) && shebang(path).is_some_and(|line| line.ends_with('\r')) {
        return Err(cannot_run(path, LaunchError::CarriageReturn));
    }
    Ok(())
}

/// Whether the path starts as it is, with the interpreter that its first line names.
pub(crate) fn is_script(path: &Path) -> bool {
    #[cfg(unix)]
    let is_executable = nix::unistd::access(path, nix::unistd::AccessFlags::X_OK).is_ok();
    #[cfg(not(unix))]
    let is_executable = false;
    is_executable && !is_bare(path) && shebang(path).is_some_and(|line| !line.ends_with('\r'))
}

pub(super) fn explain(program: &OsStr, os_error: i32) -> CommandError {
    let path = Path::new(program);
    let error = io::Error::from_raw_os_error(os_error);
    let has_spaces = program.to_string_lossy().contains(' ');
    let error = match error.kind() {
        io::ErrorKind::NotFound if path.is_file() && is_bare(path) && !is_source(path) => {
            LaunchError::NeedsDotSlash(shown(path))
        }
        io::ErrorKind::NotFound | io::ErrorKind::PermissionDenied
            if path.is_file() && is_source(path) =>
        {
            LaunchError::IsSource(shown(path))
        }
        io::ErrorKind::NotFound if !path.exists() && has_spaces => LaunchError::QuotedWhole,
        io::ErrorKind::NotFound => match shebang(path) {
            Some(line) => LaunchError::NoInterpreter(shown(line.trim())),
            None => LaunchError::Other(error),
        },
        io::ErrorKind::PermissionDenied if path.is_dir() => {
            LaunchError::Other(io::ErrorKind::IsADirectory.into())
        }
        io::ErrorKind::PermissionDenied => LaunchError::NotExecutable(shown(path)),
        _ => LaunchError::Other(error),
    };
    cannot_run(path, error)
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

fn is_source(path: &Path) -> bool {
    source_language(path).is_some() && shebang(path).is_none()
}

/// What follows `#!` on a file's first line.
fn shebang(path: &Path) -> Option<String> {
    if !path.is_file() {
        return None;
    }
    let mut start = Vec::new();
    File::open(path)
        .ok()?
        .take(256)
        .read_to_end(&mut start)
        .ok()?;
    let line = start
        .strip_prefix(b"#!")?
        .split(|&byte| byte == b'\n')
        .next()?;
    Some(String::from_utf8_lossy(line).into())
}
