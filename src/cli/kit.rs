//! `vial kit`.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::console::print;
use super::{CommandResult, Console};
use crate::grade::process::command_line;
use crate::grade::wrapped;
use crate::message::{CommandError, Message, Progress, shown};
use crate::package::SAMPLE_FILE;
use crate::submission::{Form, ProgrammingLanguage};

/// Write the statement and a file to start from
#[derive(clap::Args)]
#[command(after_help = "It never overwrites a file.

Examples:
  vial kit cpp
  vial kit python --whole-program --out practice")]
pub(super) struct WriteKit {
    /// The language that you will write in
    language: ProgrammingLanguage,
    /// The folder to write to; it is made if need be [default: the current one]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Start from a program that reads the input, not from the contest's function
    #[arg(long)]
    whole_program: bool,
}

impl WriteKit {
    pub fn run(self, console: Console) -> CommandResult {
        let form = if self.whole_program {
            Form::WholeProgram
        } else {
            Form::Function
        };
        let folder = self.out.as_deref().unwrap_or(Path::new(""));
        let files = self.language.with_statement(form);
        if let Some(path) = files.clash_in(folder) {
            return Err(CommandError::KitWouldOverwrite(shown(path)));
        }
        files.add_to(folder).map_err(|error| {
            CommandError::file(self.out.as_deref().unwrap_or(".".as_ref()), error)
        })?;

        let source = folder.join(self.language.file_name());
        let wrote = Progress::WroteKit {
            files: Vec::from_iter(files.paths()).join(", "),
            source: shown(&source),
        };
        let next = self.next_command(source, folder.join(SAMPLE_FILE), console);
        let wrote = wrapped(&wrote.text(console.language));
        print(format!("{wrote}\n\n  {}\n", command_line(&next)))?;
        Ok(ExitCode::SUCCESS)
    }

    /// It starts as the user's own did, since `vial` may not be on PATH.
    fn next_command(&self, source: PathBuf, sample: PathBuf, console: Console) -> Vec<OsString> {
        let vial = env::args_os().next().unwrap_or("vial".into());
        let mut command = vec![vial, "grade".into(), source.into()];
        command.extend(["--input".into(), sample.into()]);
        if self.whole_program {
            command.push("--whole-program".into());
        }
        if console.language != Console::from_environment().language {
            command.extend(["--lang".into(), console.language.tag().into()]);
        }
        command
    }
}
