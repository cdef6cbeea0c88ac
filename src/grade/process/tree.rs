//! A command and all its descendants, on Unix. Only Linux lets them be watched as they run.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::time::Duration;

use nix::sys::resource::{Resource, UsageWho, getrlimit, getrusage, rlim_t, setrlimit};
use nix::sys::signal::{Signal, kill, killpg};
use nix::sys::time::TimeValLike;
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;
use tokio::process::Child;

use super::{ExitReason, Limits, MAX_KILL_ROUNDS, Usage};
use crate::message::{CrashKind, RunFailure};
use crate::submission::OPEN_FILES;

pub(in crate::grade) const MEASURES_MEMORY: bool = true;

/// The terminal's signals then reach neither this process nor its command, and `/dev/tty` does not open.
pub(super) fn leave_terminal() {
    nix::unistd::setsid().ok();
}

/// On Linux, a descendant whose parent ends becomes our child, even in a session of its own.
pub(super) fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    nix::sys::prctl::set_child_subreaper(true).ok();
}

/// Kills every child but one. Their own children are then adopted, and killed in turn.
pub(super) fn kill_orphans(spared: u32) {
    for _ in 0..MAX_KILL_ROUNDS {
        let mut orphans = children(std::process::id() as i32);
        orphans.retain(|&id| id != spared as i32);
        if orphans.is_empty() {
            return;
        }
        for orphan in orphans.into_iter().map(Pid::from_raw) {
            kill(orphan, Signal::SIGKILL).ok();
            waitpid(orphan, Some(WaitPidFlag::WNOHANG)).ok();
        }
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[cfg(target_os = "linux")]
fn children(id: i32) -> Vec<i32> {
    let threads = procfs::process::Process::new(id).and_then(|process| process.tasks());
    let threads = threads.into_iter().flatten().flatten();
    let ids = threads.flat_map(|thread| thread.children()).flatten();
    ids.map(|id| id as i32).collect()
}

#[cfg(not(target_os = "linux"))]
fn children(_: i32) -> Vec<i32> {
    Vec::new()
}

/// Sets what the command will inherit from this process.
fn prepare(limits: Limits) {
    adopt_orphans();
    set_hard_limit(Resource::RLIMIT_FSIZE, limits.file as rlim_t);
    set_hard_limit(Resource::RLIMIT_NOFILE, OPEN_FILES.into());
    #[cfg(target_os = "linux")]
    set_hard_limit(Resource::RLIMIT_MEMLOCK, 0);
    set_hard_limit(Resource::RLIMIT_CORE, 0);
    set_soft_limit(Resource::RLIMIT_STACK, limits.memory as rlim_t);
    // This stops the command if we are killed outright, or cannot watch it.
    set_soft_limit(Resource::RLIMIT_CPU, limits.time.as_secs() as rlim_t + 3);
}

/// The command cannot raise it, as Java would by itself.
fn set_hard_limit(resource: Resource, value: rlim_t) {
    if setrlimit(resource, value, value).is_err() {
        set_soft_limit(resource, value);
    }
}

/// It takes less, if the machine allows no more.
fn set_soft_limit(resource: Resource, value: rlim_t) {
    if let Ok((_, hard)) = getrlimit(resource) {
        setrlimit(resource, value.min(hard), hard).ok();
    }
}

pub(super) fn exit(status: ExitStatus) -> ExitReason {
    match status.code() {
        Some(code) => ExitReason::Exit(code),
        None => ExitReason::Crash(status.signal().unwrap_or_default()),
    }
}

pub(super) fn crash(number: i32) -> RunFailure {
    let signal = Signal::try_from(number);
    let kind = match signal {
        Ok(Signal::SIGSEGV | Signal::SIGBUS) => Some(CrashKind::Memory),
        Ok(Signal::SIGFPE) => Some(CrashKind::Division),
        Ok(Signal::SIGXFSZ) => Some(CrashKind::LargeFile),
        _ => None,
    };
    let name = signal.map_or("?", Signal::as_str);
    RunFailure::Signal { number, name, kind }
}

/// The most stack that this machine lets a program have, in bytes.
pub(in crate::grade) fn stack_limit() -> usize {
    getrlimit(Resource::RLIMIT_STACK).map_or(usize::MAX, |(_, hard)| hard as usize)
}

/// The tree at one moment.
#[derive(Default)]
pub(super) struct Snapshot {
    pub usage: Usage,
    /// Some thread is running, or would be if a processor were free.
    pub is_runnable: bool,
    pub threads: u32,
    processes: Vec<i32>,
}

pub(super) struct Tree {
    leader: Pid,
}

impl Tree {
    pub fn start(mut command: Command, limits: Limits) -> io::Result<(Child, Self)> {
        prepare(limits);
        command.process_group(0);
        let child = tokio::process::Command::from(command).spawn()?;
        let leader = Pid::from_raw(child.id().expect("it has just started") as i32);
        Ok((child, Self { leader }))
    }

    #[cfg(target_os = "linux")]
    pub fn snapshot(&mut self) -> Snapshot {
        use procfs::process::Process;

        let mut pending = children(std::process::id() as i32);
        // Some kernels do not list children.
        if pending.is_empty() {
            pending.push(self.leader.as_raw());
        }
        let mut snapshot = Snapshot::default();
        while let Some(id) = pending.pop() {
            let Ok(process) = Process::new(id) else {
                continue;
            };
            let Ok(stat) = process.stat() else { continue };
            let ticks = stat.utime + stat.stime + (stat.cutime + stat.cstime) as u64;
            snapshot.usage.time += Duration::from_millis(1000 * ticks / procfs::ticks_per_second());
            snapshot.usage.memory += (stat.rss * procfs::page_size()) as usize;
            snapshot.threads += stat.num_threads as u32;
            let threads = process.tasks().into_iter().flatten().flatten();
            let mut states = threads.flat_map(|thread| thread.stat());
            snapshot.is_runnable |= states.any(|thread| thread.state == 'R');
            snapshot.processes.push(id);
            pending.extend(children(id));
        }
        snapshot
    }

    #[cfg(not(target_os = "linux"))]
    pub fn snapshot(&mut self) -> Snapshot {
        Snapshot::default()
    }

    /// Kills all that is left, and gives what the system has counted for the whole tree.
    pub fn finish(mut self) -> Usage {
        killpg(self.leader, Signal::SIGKILL).ok();
        for _ in 0..MAX_KILL_ROUNDS {
            if !reap() {
                break;
            }
            for id in self.snapshot().processes {
                kill(Pid::from_raw(id), Signal::SIGKILL).ok();
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        let Ok(usage) = getrusage(UsageWho::RUSAGE_CHILDREN) else {
            return Usage::default();
        };
        let micros = (usage.user_time() + usage.system_time()).num_microseconds();
        let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
        Usage {
            time: Duration::from_micros(micros as u64),
            memory: usage.max_rss() as usize * unit,
        }
    }
}

/// Collects the children that have ended, and says whether any other is left.
fn reap() -> bool {
    loop {
        match waitpid(None, Some(WaitPidFlag::WNOHANG)) {
            Ok(WaitStatus::StillAlive) => return true,
            Ok(_) => {}
            Err(_) => return false,
        }
    }
}
