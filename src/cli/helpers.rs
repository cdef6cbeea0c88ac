//! Hidden subcommands that run the helper processes of `vial grade`. They are not public.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use super::CommandResult;
use crate::grade::process::{Limits, supervisor, temp_folder};
use crate::message::CommandError;

#[derive(clap::Subcommand)]
pub(super) enum Helper {
    #[command(hide = true)]
    KeepFolder,
    #[command(hide = true)]
    Supervise {
        #[command(flatten)]
        limits: Limits,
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
            Self::KeepFolder => runtime.block_on(temp_folder::keep()),
            Self::Supervise {
                limits,
                input,
                command,
            } => runtime.block_on(supervisor::supervise(&command, limits, &input)),
        };
        result.map_err(|error| CommandError::file(&std::env::temp_dir(), error))?;
        Ok(ExitCode::SUCCESS)
    }
}
