//! Runs a command within limits, and leaves nothing behind however `vial` itself ends.
//!
//! Each command runs under a [`supervisor`], and the temporary folder is held by a [`temp_folder`].
//! Both are `vial` again, in process groups of their own. Their standard input is a pipe that only
//! we hold, so they see it close even if we get SIGKILL, and they clean up.

mod input_file;
pub(crate) mod supervisor;
pub(crate) mod temp_folder;
#[cfg_attr(not(unix), path = "tree_portable.rs")]
mod tree;

use std::io;
use std::path::Path;
use std::pin::Pin;
use std::process::{Command, Output, Stdio};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use temp_folder::TempFolder;
use tokio::runtime::{Builder, Runtime};
pub(super) use tree::{MEASURES_MEMORY, crash, stack_limit};

use super::Program;
use crate::message::CommandError;
use crate::os::signals;
use crate::units;

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct Limits {
    /// Processor time for each test. A program may also sleep for about twice this
    #[arg(long = "time-limit", value_name = "SECONDS", default_value = "2", value_parser = units::seconds)]
    pub time: Duration,
    /// Memory in use, all of which may be stack
    #[arg(long = "memory-limit", value_name = "MIB", default_value = "512", value_parser = units::memory)]
    pub memory: usize,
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
    /// It was stopped for waiting too long.
    Asleep,
    /// It printed too much.
    TooMuchOutput,
}

impl ExitReason {
    pub fn is_success(self) -> bool {
        self == Self::Exit(0)
    }
}

/// The supervisor's report, or the system's code for why the command did not start.
type Supervised = Result<ProcessOutput, Option<i32>>;

#[derive(Serialize, Deserialize)]
pub(super) struct ProcessOutput {
    pub exit: ExitReason,
    pub usage: Usage,
    pub has_read_input: bool,
    pub stdout: Vec<u8>,
    /// Its start and its end, if it is long.
    pub stderr: Vec<u8>,
}

pub(super) struct Runner {
    temp_folder: TempFolder,
    interrupted: Pin<Box<dyn Future<Output = ()>>>,
    runtime: Runtime,
}

impl Runner {
    pub fn new() -> io::Result<Self> {
        let runtime = Builder::new_current_thread().enable_all().build()?;
        let interrupted = Box::pin(runtime.block_on(async { signals::termination() })?);
        Ok(Self {
            temp_folder: TempFolder::start()?,
            interrupted,
            runtime,
        })
    }

    /// A temporary folder.
    pub fn folder(&self) -> &Path {
        &self.temp_folder.folder
    }

    pub fn execute(
        &mut self,
        program: &Program,
        limits: Limits,
        input: &str,
    ) -> Result<ProcessOutput, CommandError> {
        // From a file, as in a judge, so that a program that does not read it blocks nothing.
        let file = self.folder().join("input");
        std::fs::write(&file, input).map_err(|error| CommandError::file(&file, error))?;
        let mut supervisor = helper("supervise").map_err(CommandError::CannotStart)?;
        supervisor
            .arg(format!("--time-limit={}", limits.time.as_secs_f64()))
            .arg(format!("--memory-limit={}KiB", limits.memory >> 10))
            .arg(file)
            .arg("--")
            .args(&program.command);
        if let Some(folder) = &program.folder {
            supervisor.current_dir(folder);
        }
        let output = self
            .runtime
            .block_on(wait_for(supervisor, &mut self.interrupted));
        let output = output.map_err(CommandError::CannotStart)?;
        let Output { status, stdout, .. } = output.ok_or(CommandError::Interrupted)?;
        match serde_json::from_slice::<Supervised>(&stdout) {
            Ok(Ok(output)) => Ok(output),
            Ok(Err(Some(code))) => Err(program.explain(io::Error::from_raw_os_error(code))),
            // Windows gives no code for a name that is not on PATH.
            Ok(Err(None)) => Err(program.explain(io::ErrorKind::NotFound.into())),
            Err(_) if status.success() => Err(CommandError::Interrupted),
            Err(_) => Err(CommandError::SupervisorFailed(status.to_string())),
        }
    }
}

/// `None` if we are interrupted first.
async fn wait_for(
    supervisor: Command,
    interrupted: impl Future<Output = ()>,
) -> io::Result<Option<Output>> {
    let mut supervisor = tokio::process::Command::from(supervisor).spawn()?;
    let stdin = supervisor.stdin.take();
    let mut finished = std::pin::pin!(supervisor.wait_with_output());
    tokio::select! {
        output = &mut finished => output.map(Some),
        () = interrupted => {
            drop(stdin);
            finished.await?;
            Ok(None)
        }
    }
}

/// One of this program's hidden subcommands.
fn helper(subcommand: &str) -> io::Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command
        .arg(subcommand)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    command.env_remove("VIAL_SEED").env_remove("VIAL_TOKEN");
    tree::new_process_group(&mut command);
    Ok(command)
}

/// In a helper: takes over the signals, and gives a future that waits until it is to stop.
fn stop_request() -> io::Result<impl Future<Output = ()>> {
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
