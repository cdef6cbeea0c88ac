//! The real binary, as a command and as a server. The benchmarks use this too.

mod inputs;
mod server;

use std::io::Write;
use std::process::{Command, Stdio};

pub use inputs::*;
pub use server::*;

/// `vial`, with no settings from the developer's own environment.
pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vial"));
    for (name, _) in std::env::vars()
        .filter(|(name, _)| name.starts_with("VIAL_") || name.starts_with("LC_") || name == "PORT")
    {
        command.env_remove(name);
    }
    command
        .env("LANG", "C")
        .args(args)
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn run(mut command: Command, stdin: impl AsRef<[u8]>) -> Ran {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(stdin.as_ref()).ok();
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran {
        code: output.status.code().expect("killed by a signal"),
        out,
        err,
    }
}

pub fn vial(args: &[&str], stdin: impl AsRef<[u8]>) -> Ran {
    run(command(args), stdin)
}

/// Waits for something that must happen. The bound only keeps a failure from hanging.
#[track_caller]
pub fn eventually(mut happened: impl FnMut() -> bool) {
    for _ in 0..3000 {
        if happened() {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    panic!("it never happened");
}
