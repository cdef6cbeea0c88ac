//! A command to run, and why it does not start.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::process::Command;

use crate::message::{CommandError, LaunchError, shown};
use crate::submission::NAME;

/// The only variables that a source and its tools inherit, because any other could change a mark.
/// Each says where a tool is, or which version is meant. A name that ends in `_` is a prefix.
const KEPT_VARIABLES: &str = "PATH HOME LD_LIBRARY_PATH JAVA_HOME ASDF_ CCACHE_ JENV_ MISE_ PYENV_ XDG_ \
    DEVELOPER_DIR DYLD_ SDKROOT APPDATA COMSPEC LOCALAPPDATA PATHEXT SYSTEMROOT USERPROFILE WINDIR";

/// A command that the user typed may need any variable, so it loses only these.
const TERMINAL_VARIABLES: [&str; 4] = ["TERM", "COLORTERM", "COLUMNS", "LINES"];

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Program {
    pub command: Vec<OsString>,
    origin: Origin,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Origin {
    /// The user typed it, and it runs in the current folder.
    Typed,
    /// Ours, in the current folder.
    Tool,
    /// Ours, in an empty folder, where no other file can change what it does.
    Isolated,
    /// Ours, in this folder.
    Inside(PathBuf),
}

impl Program {
    /// A script with Windows line ends is refused here, because through `env` it would start, and
    /// fail on every test.
    pub fn typed(command: Vec<OsString>) -> Result<Self, CommandError> {
        let path = Path::new(&command[0]);
        if !is_bare(path) && shebang(path).is_some_and(|line| line.ends_with('\r')) {
            return Err(cannot_run(path, LaunchError::CarriageReturn));
        }
        Ok(Self::new(command, Origin::Typed))
    }

    pub fn tool(command: Vec<OsString>) -> Self {
        Self::new(command, Origin::Tool)
    }

    pub fn isolated(command: Vec<OsString>) -> Self {
        Self::new(command, Origin::Isolated)
    }

    fn new(command: Vec<OsString>, origin: Origin) -> Self {
        Self { command, origin }
    }

    pub fn inside(self, folder: &Path) -> Self {
        let origin = Origin::Inside(folder.into());
        Self { origin, ..self }
    }

    /// Sets the variables and the current folder that it inherits. `scratch` is empty, and is for this run alone.
    pub(super) fn prepare(&self, parent: &mut Command, scratch: &Path) {
        match &self.origin {
            Origin::Typed => {
                for name in TERMINAL_VARIABLES {
                    parent.env_remove(name);
                }
                return;
            }
            Origin::Tool => &mut *parent,
            Origin::Isolated => parent.current_dir(scratch),
            Origin::Inside(folder) => parent.current_dir(folder),
        };
        parent.env_clear();
        // Its temporary files then go with that folder, even if it is killed. The user's `HOME`, if any, wins below.
        parent.envs(["HOME", "TMPDIR", "TMP", "TEMP"].map(|name| (name, scratch)));
        // We read a tool's messages, so they are in English. With no UTF-8, it could not write `señal`.
        parent.envs([("LC_ALL", "C.UTF-8"), ("USER", NAME)]);
        parent.envs(std::env::vars_os().filter(|(name, _)| is_kept(name)));
    }

    /// Why it did not start. What we have built is in `temp_folder`.
    pub(super) fn explain(&self, error: io::Error, temp_folder: &Path) -> CommandError {
        let path = Path::new(&self.command[0]);
        match error.kind() {
            ErrorKind::PermissionDenied if path.starts_with(temp_folder) => {
                CommandError::NoExec(shown(std::env::temp_dir()))
            }
            ErrorKind::NotFound if self.origin != Origin::Typed && !path.exists() => {
                CommandError::MissingTool(shown(path))
            }
            _ => cannot_run(path, launch_error(path, error)),
        }
    }
}

/// Windows ignores the case of a name.
fn is_kept(variable: &OsStr) -> bool {
    let name = variable.to_string_lossy().to_uppercase();
    let mut kept = KEPT_VARIABLES.split(' ');
    kept.any(|kept| name == kept || (kept.ends_with('_') && name.starts_with(kept)))
}

/// As it would be typed into a shell.
pub(crate) fn command_line(command: &[OsString]) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "+-_=./:,".contains(c) || c == MAIN_SEPARATOR;
    let quoted = |word: &OsString| match shown(word) {
        word if word.chars().all(is_plain) => word,
        word if cfg!(windows) => format!("\"{word}\""),
        word => format!("'{}'", word.replace('\'', r"'\''")),
    };
    command.iter().map(quoted).collect::<Vec<_>>().join(" ")
}

/// For an executable script that is given with its folder: what its first line runs it with.
pub(crate) fn interpreter_of(path: &Path) -> Option<Vec<OsString>> {
    #[cfg(unix)]
    let is_executable = nix::unistd::access(path, nix::unistd::AccessFlags::X_OK).is_ok();
    #[cfg(not(unix))]
    let is_executable = false;
    let line =
        shebang(path).filter(|line| is_executable && !is_bare(path) && !line.ends_with('\r'))?;
    // Linux passes all that follows the name as one argument.
    let words = line.trim().splitn(2, [' ', '\t']);
    Some(words.map(|word| word.trim().into()).collect())
}

fn launch_error(path: &Path, error: io::Error) -> LaunchError {
    if is_source(path) {
        return LaunchError::IsSource(shown(path));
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
