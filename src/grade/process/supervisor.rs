//! The helper that runs one command, watches it, and reports how it ended.
//!
//! It is a separate process so that the system's totals for its children are the command's alone.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tokio::io::AsyncReadExt;
use tokio::process::{Child, ChildStderr, ChildStdout};
use tokio::sync::oneshot;
use tokio::time::{sleep, timeout};

use super::input_file::InputFile;
use super::tree::{self, Tree};
use super::{ExitReason, Limits, ProcessOutput, Supervised, Usage};
use crate::submission::{CLOCK_FACTOR, OUTPUT_MEBIBYTES, THREADS};

const MAX_STDOUT: usize = (OUTPUT_MEBIBYTES as usize) << 20;

/// This much of the start of standard error is kept, and as much of its end.
const STDERR_PART: usize = 32 << 10;

const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// How long to wait for a pipe to close, in case a process that could not be killed has it.
const PIPE_TIMEOUT: Duration = Duration::from_secs(1);

/// Prints a [`Supervised`] as JSON, or nothing if it is told to stop first.
pub(crate) async fn supervise(
    command: &[OsString],
    limits: Limits,
    input: &Path,
) -> io::Result<()> {
    let stop_requested = super::stop_request()?;
    let input = InputFile::open(input)?;
    let mut program = Command::new(&command[0]);
    program
        .args(&command[1..])
        .stdin(input.share()?)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());

    let output: Option<Supervised> = match Tree::start(program, limits) {
        Ok((child, tree)) => follow(child, tree, input, limits, stop_requested)
            .await?
            .map(Ok),
        Err(error) => Some(Err(error.raw_os_error())),
    };
    if let Some(output) = output {
        io::stdout().write_all(&serde_json::to_vec(&output)?)?;
    }
    io::stdout().flush()
}

async fn follow(
    mut child: Child,
    mut tree: Tree,
    input: InputFile,
    limits: Limits,
    stop_requested: impl Future<Output = ()>,
) -> io::Result<Option<ProcessOutput>> {
    let (overflow, overflowed) = oneshot::channel();
    let stdout = tokio::spawn(read_stdout(
        child.stdout.take().expect("it was piped"),
        overflow,
    ));
    let stderr = tokio::spawn(read_stderr(child.stderr.take().expect("it was piped")));

    let mut seen = Usage::default();
    let exit = tokio::select! {
        status = child.wait() => status.map(|status| Some(tree::exit(status))),
        exit = watch(&mut tree, limits, &mut seen) => Ok(Some(exit)),
        Ok(()) = overflowed => Ok(Some(ExitReason::TooMuchOutput)),
        () = stop_requested => Ok(None),
    };
    child.start_kill().ok();
    let counted = tree.finish();
    let Some(mut exit) = exit? else {
        return Ok(None);
    };

    let mut stdout = timeout(PIPE_TIMEOUT, stdout)
        .await
        .unwrap_or(Ok(Vec::new()))?;
    let stderr = timeout(PIPE_TIMEOUT, stderr)
        .await
        .unwrap_or(Ok(Vec::new()))?;
    if stdout.len() > MAX_STDOUT {
        exit = ExitReason::TooMuchOutput;
        stdout.truncate(1 << 10);
    }
    let usage = Usage {
        time: seen.time.max(counted.time),
        memory: seen.memory.max(counted.memory),
    };
    Ok(Some(ProcessOutput {
        exit,
        usage,
        has_read_input: input.has_been_read(),
        stdout,
        stderr,
        files: Vec::new(),
    }))
}

/// Finishes when the command has passed a limit. Waiting for a busy processor is not sleeping.
async fn watch(tree: &mut Tree, limits: Limits, seen: &mut Usage) -> ExitReason {
    let mut asleep = Duration::ZERO;
    loop {
        let start = Instant::now();
        sleep(POLL_INTERVAL).await;
        let snapshot = tree.snapshot();
        seen.time = seen.time.max(snapshot.usage.time);
        seen.memory = seen.memory.max(snapshot.usage.memory);
        if !snapshot.is_runnable {
            asleep += start.elapsed().min(2 * POLL_INTERVAL);
        }
        if seen.memory > limits.memory {
            return ExitReason::OverMemory;
        }
        if seen.time > limits.time {
            return ExitReason::OverTime;
        }
        if seen.time + asleep > CLOCK_FACTOR * limits.time + 2 * POLL_INTERVAL {
            return ExitReason::Asleep;
        }
        if snapshot.threads > THREADS {
            return ExitReason::TooManyThreads;
        }
    }
}

async fn read_stdout(mut pipe: ChildStdout, overflow: oneshot::Sender<()>) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Ok(1..) = pipe.read_buf(&mut bytes).await {
        if bytes.len() > MAX_STDOUT {
            overflow.send(()).ok();
            break;
        }
    }
    bytes
}

async fn read_stderr(mut pipe: ChildStderr) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Ok(1..) = pipe.read_buf(&mut bytes).await {
        if bytes.len() > 2 * STDERR_PART {
            bytes.splice(STDERR_PART..bytes.len() - STDERR_PART, *b"\n...\n");
        }
    }
    bytes
}
