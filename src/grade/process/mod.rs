//! Runs a command within limits, and leaves nothing behind however `vial` itself ends.
//!
//! Each command runs under a [`supervisor`], and the temporary folder is held by a [`temp_folder`].
//! Both are `vial` again, in sessions of their own. Their standard input is a pipe that only
//! we hold, so they see it close even if we get SIGKILL, and they clean up. If a supervisor is
//! killed, we stop its command ourselves. If both get SIGKILL at once, only a limit on processor time is left.

mod input_file;
mod program;
pub(crate) mod supervisor;
pub(crate) mod temp_folder;
#[cfg_attr(windows, path = "tree_windows.rs")]
mod tree;

use std::fs::{DirEntry, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::process::{Command, Output, Stdio};
use std::time::Duration;

pub(super) use program::Program;
pub(crate) use program::{command_line, interpreter_of};
use serde::{Deserialize, Serialize};
pub(super) use temp_folder::Folder;
use temp_folder::TempFolder;
use tempfile::NamedTempFile;
use tokio::runtime::{Builder, Runtime};
pub(super) use tree::{MEASURES_MEMORY, stack_limit};

use crate::message::{CommandError, RunFailure};
use crate::os::{secret, signals};
use crate::submission::{COMPILE_MEBIBYTES, COMPILE_SECONDS, THREADS};

/// The bound is for a process that we have no right to kill.
const MAX_KILL_ROUNDS: usize = 2000;

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// Processor time. With the time that it sleeps, it may take `CLOCK_FACTOR` times this.
    pub time: Duration,
    /// Bytes in use, all of which may be stack.
    pub memory: usize,
    /// Bytes in each file that it writes.
    pub file: usize,
}

impl Limits {
    /// For compilers and the like.
    pub const OF_TOOLS: Self = Self {
        time: Duration::from_secs(COMPILE_SECONDS as u64),
        memory: (COMPILE_MEBIBYTES as usize) << 20,
        file: (COMPILE_MEBIBYTES as usize) << 20,
    };
}

/// What a command and all its children have used.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Usage {
    pub time: Duration,
    /// The peak, in bytes.
    pub memory: usize,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) enum ExitReason {
    Exit(i32),
    /// With the signal, or the exception on Windows.
    Crash(i32),
    /// It was stopped at a limit.
    OverTime,
    OverMemory,
    /// It was stopped for waiting too long.
    Asleep,
    /// It printed too much.
    TooMuchOutput,
    TooManyThreads,
}

/// The supervisor's report, or the system's code for why the command did not start.
type Supervised = Result<ProcessOutput, Option<i32>>;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct ProcessOutput {
    pub exit: ExitReason,
    pub usage: Usage,
    pub has_read_input: bool,
    pub stdout: Vec<u8>,
    /// Its start and its end, if it is long.
    pub stderr: Vec<u8>,
    /// The small files that an isolated program left in its folder, with their contents.
    #[serde(skip)]
    pub files: Vec<(PathBuf, Vec<u8>)>,
}

impl ProcessOutput {
    /// Why it did not end well within its limits, whatever it printed.
    pub fn failure(&self, limits: Limits) -> Option<RunFailure> {
        // A JVM stops at the limit by itself, and so never passes it. It has the same error for a thread that is refused.
        let stderr = String::from_utf8_lossy(&self.stderr);
        let mut details = stderr.split("java.lang.OutOfMemoryError").skip(1);
        let is_out_of_heap = self.exit != ExitReason::Exit(0)
            && details.any(|detail| !detail.starts_with(": unable to create"));
        // A program may pass a limit and end before it is stopped.
        let exit = if self.usage.memory > limits.memory || is_out_of_heap {
            ExitReason::OverMemory
        } else if self.usage.time > limits.time {
            ExitReason::OverTime
        } else {
            self.exit
        };
        let (seconds, mebibytes) = (limits.time.as_secs_f64(), limits.memory >> 20);
        match exit {
            ExitReason::OverMemory => Some(RunFailure::OverMemory { mebibytes }),
            ExitReason::OverTime => Some(RunFailure::OverTime { seconds }),
            ExitReason::Asleep => Some(RunFailure::Asleep),
            ExitReason::TooMuchOutput => Some(RunFailure::TooMuchOutput),
            ExitReason::TooManyThreads => Some(RunFailure::TooManyThreads(THREADS)),
            ExitReason::Exit(0) => None,
            ExitReason::Exit(code) => Some(RunFailure::Exit(code)),
            ExitReason::Crash(number) => Some(tree::crash(number)),
        }
    }
}

pub(crate) struct Runner {
    temp_folder: TempFolder,
    interrupted: Pin<Box<dyn Future<Output = ()>>>,
    runtime: Runtime,
}

impl Runner {
    pub fn new() -> Result<Self, CommandError> {
        let runtime = Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(CommandError::CannotStart)?;
        let interrupted = runtime.block_on(async { signals::termination() });
        let interrupted = Box::pin(interrupted.map_err(CommandError::CannotStart)?);
        tree::adopt_orphans();
        Ok(Self {
            temp_folder: TempFolder::new()?,
            interrupted,
            runtime,
        })
    }

    /// An empty folder inside the temporary one.
    pub(super) fn new_folder(&self) -> Result<Folder, CommandError> {
        let parent = self.temp_folder.path();
        Folder::new(parent, "").map_err(|error| CommandError::file(parent, error))
    }

    /// For what the builds of a class share.
    pub(super) fn shared_folder(&self) -> PathBuf {
        self.temp_folder.path().join("shared")
    }

    pub(super) fn execute(
        &mut self,
        program: &Program,
        limits: Limits,
        input: &str,
    ) -> Result<ProcessOutput, CommandError> {
        Ok(self.execute_all(&[program], limits, input)?.remove(0))
    }

    /// Runs them side by side, and returns when all have ended. One that the machine may have killed is run once more.
    pub(super) fn execute_all(
        &mut self,
        programs: &[&Program],
        limits: Limits,
        input: &str,
    ) -> Result<Vec<ProcessOutput>, CommandError> {
        let mut outputs = self.execute_once(programs, limits, input)?;
        for (program, output) in programs.iter().zip(&mut outputs) {
            if output.failure(limits).is_some_and(is_a_kill) {
                *output = self.execute_once(&[program], limits, input)?.remove(0);
            }
        }
        Ok(outputs)
    }

    fn execute_once(
        &mut self,
        programs: &[&Program],
        limits: Limits,
        input: &str,
    ) -> Result<Vec<ProcessOutput>, CommandError> {
        // From a file, as in a judge, so that a program that does not read it blocks nothing.
        let parent = self.temp_folder.path();
        let file = NamedTempFile::new_in(parent).map(NamedTempFile::into_temp_path);
        let file = file.map_err(|error| CommandError::file(parent, error))?;
        std::fs::write(&file, input).map_err(|error| CommandError::file(&file, error))?;
        let mut supervisors = Vec::new();
        let mut folders = Vec::new();
        for program in programs {
            let folder = self.new_folder()?;
            let supervisor = supervisor_of(program, limits, &file, folder.path());
            supervisors.push(supervisor.map_err(CommandError::CannotStart)?);
            folders.push(folder);
        }
        let reports = self
            .runtime
            .block_on(wait_for(supervisors, &mut self.interrupted));
        let reports = reports.map_err(CommandError::CannotStart)?;
        let reports = reports.ok_or(CommandError::Interrupted)?;
        if let Some(failed) = reports.iter().find(|report| !report.status.success()) {
            tree::kill_orphans(self.temp_folder.process_id());
            return Err(CommandError::SupervisorFailed(failed.status.to_string()));
        }
        let all = programs.iter().zip(reports).zip(folders);
        all.map(|((program, report), folder)| self.read_report(program, &report.stdout, &folder))
            .collect()
    }

    fn read_report(
        &self,
        program: &Program,
        report: &[u8],
        folder: &Folder,
    ) -> Result<ProcessOutput, CommandError> {
        let explain = |error| Err(program.explain(error, self.temp_folder.path()));
        match serde_json::from_slice::<Supervised>(report) {
            Ok(Ok(output)) => Ok(ProcessOutput {
                files: small_files(folder),
                ..output
            }),
            Ok(Err(Some(code))) => explain(io::Error::from_raw_os_error(code)),
            // Windows gives no code for a name that is not on PATH.
            Ok(Err(None)) => explain(io::ErrorKind::NotFound.into()),
            Err(_) => Err(CommandError::Interrupted),
        }
    }
}

/// A SIGKILL that we did not send, or a SIGTERM, which earlyoom tries first. A shell reports each as 128 more.
fn is_a_kill(failure: RunFailure) -> bool {
    matches!(
        failure,
        RunFailure::Signal { number: 9 | 15, .. } | RunFailure::Exit(137 | 143)
    )
}

fn supervisor_of(
    program: &Program,
    limits: Limits,
    input: &Path,
    folder: &Path,
) -> io::Result<Command> {
    let mut supervisor = helper("supervise")?;
    supervisor
        .arg(format!("--time-limit={}", limits.time.as_secs_f64()))
        .arg(format!("--memory-limit={}KiB", limits.memory >> 10))
        .arg(format!("--file-limit={}", limits.file))
        .arg(input)
        .arg("--")
        .args(&program.command);
    program.prepare(&mut supervisor, folder);
    Ok(supervisor)
}

fn small_files(folder: &Folder) -> Vec<(PathBuf, Vec<u8>)> {
    let read = |entry: DirEntry| {
        let is_small = |file: Metadata| file.is_file() && file.len() <= 100;
        is_small(entry.metadata().ok()?).then_some(())?;
        Some((entry.file_name().into(), std::fs::read(entry.path()).ok()?))
    };
    let entries = std::fs::read_dir(folder.path())
        .into_iter()
        .flatten()
        .flatten();
    entries.take(100).filter_map(read).collect()
}

/// `None` if we are interrupted first.
async fn wait_for(
    supervisors: Vec<Command>,
    interrupted: impl Future<Output = ()>,
) -> io::Result<Option<Vec<Output>>> {
    let start = |command| tokio::process::Command::from(command).spawn();
    let mut children: Vec<_> = supervisors
        .into_iter()
        .map(start)
        .collect::<Result<_, _>>()?;
    let pipes: Vec<_> = children.iter_mut().map(|it| it.stdin.take()).collect();
    let mut finished = std::pin::pin!(async {
        let mut reports = Vec::new();
        for child in children {
            reports.push(child.wait_with_output().await?);
        }
        Ok(reports)
    });
    // Ctrl-C also ends a supervisor that has not left the terminal yet, and that is no failure of its own.
    tokio::select! {
        biased;
        () = interrupted => {
            drop(pipes);
            finished.await?;
            Ok(None)
        }
        reports = &mut finished => reports.map(Some),
    }
}

/// One of this program's hidden subcommands.
fn helper(subcommand: &str) -> io::Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command
        .arg(subcommand)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    for variable in secret::VARIABLES {
        command.env_remove(variable);
    }
    Ok(command)
}

/// In a helper: leaves the terminal, takes over the signals, and gives a future that waits until it is to stop.
fn stop_request() -> io::Result<impl Future<Output = ()>> {
    tree::leave_terminal();
    let terminated = signals::termination()?;
    let (alive, gone) = tokio::sync::oneshot::channel::<()>();
    std::thread::spawn(move || {
        io::copy(&mut io::stdin(), &mut io::sink()).ok();
        drop(alive);
    });
    Ok(async {
        tokio::select! {
            () = terminated => {}
            _ = gone => {}
        }
    })
}
