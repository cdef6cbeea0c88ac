//! What the commands say besides their results. A path or a command is already safe to print.

use std::io;
use std::net::SocketAddr;
use std::path::Path;

use super::{Excerpt, Fault, printable};

#[derive(Debug)]
pub(crate) enum Notice {
    ReadingStdin,
    File {
        name: String,
        error: io::Error,
    },
    InFile {
        name: String,
        fault: Fault,
    },
    CannotPrint(io::Error),

    OneStdin,
    NotTheAnswer(String),
    TooLargeToRead(String),
    Hint(String),

    Invalid {
        faults: usize,
        has_more: bool,
    },
    Validated {
        valid: usize,
        invalid: usize,
        passed_over: usize,
    },
    NoTestsIn(String),

    WroteTests {
        count: usize,
        folder: String,
    },
    Wrote(String),
    HoldsSomethingElse(String),
    AlreadyExists(String),
    LeftOver(String),
    CheckerIsForDmoj,
    CheckerAddress,
    OiajTakesFunctions,

    BadPort(Excerpt),
    BadAddress(Excerpt),
    BadToken,
    BufferTooSmall,
    ZeroTimeout,
    CannotStart(io::Error),
    CannotListen {
        address: SocketAddr,
        error: io::Error,
    },
    NoAnswer {
        address: SocketAddr,
        error: io::Error,
    },
    Unhealthy(SocketAddr),

    NoSandbox,
    BuildingFunction(String),
    BuildingProgram(String),
    Running(String),
    MissingTool(String),
    CannotRun {
        command: String,
        obstacle: Obstacle,
    },
    Interrupted,
}

/// Why a command does not start.
#[derive(Debug)]
pub(crate) enum Obstacle {
    NeedsDotSlash,
    QuotedWhole,
    CarriageReturn,
    NoInterpreter(String),
    NotExecutable,
    IsSource,
    Other(io::Error),
}

impl Notice {
    pub fn file(path: &Path, error: io::Error) -> Self {
        Self::File {
            name: shown(path),
            error,
        }
    }
}

/// A path that is safe to print.
pub(crate) fn shown(path: impl AsRef<Path>) -> String {
    printable(&path.as_ref().to_string_lossy(), 500)
}
