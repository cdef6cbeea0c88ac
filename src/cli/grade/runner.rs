//! Runs a program on one instance, and comes back whatever the program does.

use std::ffi::OsString;
use std::io::{self, Seek, Write};
use std::pin::Pin;
use std::process::Stdio;
use std::time::{Duration, Instant};

use tokio::io::AsyncReadExt;
use tokio::process::Command;
use tokio::runtime::{Builder, Runtime};
use tokio::time::timeout;

use crate::http::termination;
use crate::judge::{Verdict, read_output};
use crate::problem::Instance;

const OUTPUT_CAP: usize = 1 << 20;

/// How long to wait for the output to close, in case a child escaped the process group with it.
const GRACE: Duration = Duration::from_millis(100);

pub(super) struct Run {
    pub verdict: Verdict,
    /// Why, where the verdict does not say it all.
    pub reason: Option<String>,
    pub output: Vec<u8>,
    pub time: Duration,
}

pub(super) struct Runner {
    command: Vec<OsString>,
    time_limit: Duration,
    /// The program has a process group of its own, so Ctrl-C does not reach it unless we pass it on.
    interrupted: Pin<Box<dyn Future<Output = ()>>>,
    runtime: Runtime,
}

impl Runner {
    pub fn new(command: Vec<OsString>, time_limit: Duration) -> Result<Self, String> {
        let start = || -> io::Result<_> {
            let runtime = Builder::new_current_thread().enable_all().build()?;
            let interrupted = runtime.block_on(async { termination().map(Box::pin) })?;
            Ok(Self {
                command,
                time_limit,
                interrupted,
                runtime,
            })
        };
        start().map_err(|error| format!("cannot start: {error}"))
    }

    pub fn run(&mut self, instance: &Instance) -> Result<Run, String> {
        let (run, interrupted) = (
            execute(&self.command, self.time_limit, instance),
            &mut self.interrupted,
        );
        self.runtime.block_on(async {
            tokio::select! {
                run = run => run.map_err(|error| format!("cannot run {:?}: {error}", self.command[0])),
                () = interrupted => Err("interrupted".to_owned()),
            }
        })
    }
}

async fn execute(words: &[OsString], time_limit: Duration, instance: &Instance) -> io::Result<Run> {
    // From a file, as in a judge, so it makes no difference whether the program reads it.
    let mut input = tempfile::tempfile()?;
    input
        .write_all(instance.to_string().as_bytes())
        .and_then(|()| input.rewind())?;
    let mut command = Command::new(&words[0]);
    command
        .args(&words[1..])
        .stdin(input)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .kill_on_drop(true);
    command.env_remove("VIAL_SEED").env_remove("VIAL_TOKEN");
    #[cfg(unix)]
    command.process_group(0);

    let (mut child, start) = (command.spawn()?, Instant::now());
    let (group, mut output) = (Group(child.id()), Vec::new());
    let mut pipe = child
        .stdout
        .take()
        .expect("it was piped")
        .take(OUTPUT_CAP as u64 + 1);
    let finished = timeout(time_limit, async {
        let mut open = true;
        while output.len() <= OUTPUT_CAP {
            tokio::select! {
                status = child.wait() => return status.map(Some),
                length = pipe.read_buf(&mut output), if open => open = length? > 0,
            }
        }
        Ok(None)
    });
    let (finished, time) = (finished.await, start.elapsed());
    drop(group);
    timeout(GRACE, async {
        while let Ok(1..) = pipe.read_buf(&mut output).await {}
    })
    .await
    .ok();

    let (verdict, reason) = match finished.ok().transpose()? {
        None => (Verdict::TimeLimitExceeded, None),
        Some(Some(status)) if !status.success() => {
            (Verdict::RuntimeError, Some(status.to_string()))
        }
        _ if output.len() > OUTPUT_CAP => (
            Verdict::PresentationError,
            Some("It printed over 1 MiB.".to_owned()),
        ),
        _ => (
            Verdict::of_output(&output, instance.solve().cost()),
            read_output(&output).err().map(str::to_owned),
        ),
    };
    Ok(Run {
        verdict,
        reason,
        output,
        time,
    })
}

/// Kills the program and the children that it left, when dropped.
struct Group(#[cfg_attr(not(unix), expect(dead_code))] Option<u32>);

impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        if let Some(leader) = self
            .0
            .and_then(|id| rustix::process::Pid::from_raw(id as i32))
        {
            rustix::process::kill_process_group(leader, rustix::process::Signal::KILL).ok();
        }
    }
}
