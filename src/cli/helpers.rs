//! Hidden subcommands that run the helper processes of `vial grade`. They are not public.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use super::CommandResult;
use crate::grade::process::{Limits, supervisor, temp_folder};
use crate::message::CommandError;
use crate::units;

#[derive(clap::Subcommand)]
pub(super) enum Helper {
    #[command(hide = true)]
    KeepFolder { folder: PathBuf },
    #[command(hide = true)]
    Supervise {
        #[arg(long, value_parser = units::seconds)]
        time_limit: Duration,
        #[arg(long, value_parser = units::memory)]
        memory_limit: usize,
        #[arg(long)]
        file_limit: usize,
        input: PathBuf,
        #[arg(required = true, last = true)]
        command: Vec<OsString>,
    },
}

impl Helper {
    pub fn run(self) -> CommandResult {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build();
        let runtime = runtime.map_err(CommandError::CannotStart)?;
        let result = match self {
            Self::KeepFolder { folder } => runtime.block_on(temp_folder::keep(&folder)),
            Self::Supervise {
                time_limit: time,
                memory_limit: memory,
                file_limit: file,
                input,
                command,
            } => runtime.block_on(supervisor::supervise(
                &command,
                Limits { time, memory, file },
                &input,
            )),
        };
        result.map_err(|error| CommandError::file(&std::env::temp_dir(), error))?;
        Ok(ExitCode::SUCCESS)
    }
}
