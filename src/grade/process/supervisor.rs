//! The helper that runs one command, watches it, and reports how it ended.
//!
//! As a new and small process with no other children, all that the system counts for its children
//! is the command's own.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tokio::io::AsyncReadExt;
use tokio::process::{Child, ChildStderr, ChildStdout};
use tokio::sync::oneshot;
use tokio::time::{sleep, timeout};

use super::tree::{self, Tree};
use super::{Ended, Ending, Limits, Usage};

const MAX_STDOUT: usize = 1 << 20;

/// This much of the start of standard error is kept, and as much of its end.
const STDERR_PART: usize = 32 << 10;

const TICK: Duration = Duration::from_millis(20);

/// How long to wait for a pipe to close, in case a process that could not be killed has it.
const GRACE: Duration = Duration::from_secs(1);

/// Prints an [`Ended`] as JSON, or nothing if it is dismissed first.
pub(crate) async fn supervise(
    command: &[OsString],
    limits: Limits,
    input: &Path,
) -> io::Result<()> {
    let dismissed = super::dismissal()?;
    tree::prepare(limits);
    let mut program = Command::new(&command[0]);
    program
        .args(&command[1..])
        .stdin(File::open(input)?)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    tree::set_apart(&mut program);

    let ended = match tokio::process::Command::from(program).spawn() {
        Ok(child) => follow(child, limits, dismissed).await?,
        Err(error) => Some(Ended {
            ending: Ending::NotStarted {
                os_error: error.raw_os_error().unwrap_or_default(),
            },
            usage: Usage::default(),
            stdout: Vec::new(),
            stderr: Vec::new(),
        }),
    };
    if let Some(ended) = ended {
        io::stdout().write_all(&serde_json::to_vec(&ended)?)?;
    }
    io::stdout().flush()
}

async fn follow(
    mut child: Child,
    limits: Limits,
    dismissed: impl Future<Output = ()>,
) -> io::Result<Option<Ended>> {
    let tree = Tree::under(&child);
    let (flood, flooded) = oneshot::channel();
    let stdout = tokio::spawn(read_stdout(
        child.stdout.take().expect("it was piped"),
        flood,
    ));
    let stderr = tokio::spawn(read_stderr(child.stderr.take().expect("it was piped")));

    let mut seen = Usage::default();
    let ending = tokio::select! {
        status = child.wait() => status.map(|status| Some(tree::ending(status))),
        ending = watch(&tree, limits, &mut seen) => Ok(Some(ending)),
        Ok(()) = flooded => Ok(Some(Ending::Flood)),
        () = dismissed => Ok(None),
    };
    child.start_kill().ok();
    let counted = tree.finish();
    let Some(mut ending) = ending? else {
        return Ok(None);
    };

    let mut stdout = timeout(GRACE, stdout).await.unwrap_or(Ok(Vec::new()))?;
    let stderr = timeout(GRACE, stderr).await.unwrap_or(Ok(Vec::new()))?;
    if stdout.len() > MAX_STDOUT {
        ending = Ending::Flood;
        stdout.clear();
    }
    let usage = Usage {
        time: seen.time.max(counted.time),
        memory: seen.memory.max(counted.memory),
    };
    Ok(Some(Ended {
        ending,
        usage,
        stdout,
        stderr,
    }))
}

/// Finishes when the command has passed a limit. Waiting for a busy processor is not sleeping.
async fn watch(tree: &Tree, limits: Limits, seen: &mut Usage) -> Ending {
    let mut asleep = Duration::ZERO;
    loop {
        let start = Instant::now();
        sleep(TICK).await;
        let look = tree.look();
        seen.time = seen.time.max(look.usage.time);
        seen.memory = seen.memory.max(look.usage.memory);
        if !look.is_runnable {
            asleep += start.elapsed().min(2 * TICK);
        }
        if seen.time > limits.time || seen.memory > limits.memory {
            return Ending::Signal(9);
        }
        if asleep > 2 * limits.time + 2 * TICK {
            return Ending::Asleep;
        }
    }
}

async fn read_stdout(mut pipe: ChildStdout, flood: oneshot::Sender<()>) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Ok(1..) = pipe.read_buf(&mut bytes).await {
        if bytes.len() > MAX_STDOUT {
            flood.send(()).ok();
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
