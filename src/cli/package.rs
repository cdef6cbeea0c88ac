//! `vial package`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::options::{SuiteOptions, identity};
use super::{CommandResult, Console};
use crate::message::{CommandError, Progress, shown};
use crate::package::{Files, Judge, Task};
use crate::submission::Form;

/// Write the problem as a package for an online judge
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vial package kattis --out vial
  vial package cms --whole-program --out vial
  vial package oiaj --out vial.zip --seed 'a long secret'
  vial package dmoj --out problems/vial --checker http://127.0.0.1:8080")]
pub(super) struct Package {
    /// The judge whose format to write
    judge: Judge,
    /// A new or empty folder, or a file whose name ends in .zip
    #[arg(long, value_name = "DIR|FILE.zip")]
    out: PathBuf,
    #[command(flatten)]
    tests: SuiteOptions,
    /// Take programs from standard input to standard output, in any language, not the contest's
    /// function. Always so for domjudge, and never for oiaj
    #[arg(long)]
    whole_program: bool,
    /// Replace the zip, or the package's own files in the folder. Nothing else is deleted, and the
    /// settings that the manual has you edit are kept
    #[arg(long)]
    force: bool,
    /// For DMOJ: add a checker that gets each verdict from the service at this address
    #[arg(long, value_name = "URL")]
    checker: Option<String>,
}

impl Package {
    pub fn run(self, console: Console) -> CommandResult {
        self.check_checker()?;
        let form = self.form()?;
        self.judge.check_folder(&self.out)?;
        let is_empty_folder =
            fs::read_dir(&self.out).is_ok_and(|mut entries| entries.next().is_none());
        if !self.force && !is_empty_folder && self.out.symlink_metadata().is_ok() {
            return Err(CommandError::AlreadyExists(shown(&self.out)));
        }
        let failed = |error| CommandError::file(&self.out, error);
        let kept = self.judge.settings_in(&self.out)?;
        let suite = self.tests.suite(|warning| console.note(&warning))?;
        let task = Task::new(&suite, form);
        let files = self
            .judge
            .package(&task, self.checker.as_deref(), &kept)
            .map_err(failed)?;
        let extension = self.out.extension().unwrap_or_default();
        if extension.eq_ignore_ascii_case("zip") {
            self.write_zip(&files).map_err(failed)?;
        } else {
            if let Some(path) = files.left_over_in(&self.out) {
                return Err(CommandError::LeftOver(shown(path)));
            }
            files.write_into(&self.out).map_err(failed)?;
        }
        console.note(&Progress::Wrote(shown(&self.out)));
        console.note(&identity(&suite));
        for kept in kept {
            console.note(&Progress::Kept {
                name: kept.name,
                file: kept.file,
            });
        }
        Ok(ExitCode::SUCCESS)
    }

    fn check_checker(&self) -> Result<(), CommandError> {
        let Some(url) = &self.checker else {
            return Ok(());
        };
        if self.judge != Judge::Dmoj {
            return Err(CommandError::CheckerIsForDmoj);
        }
        if !url.starts_with("http://") && !url.starts_with("https://") {
            return Err(CommandError::CheckerAddress);
        }
        Ok(())
    }

    fn form(&self) -> Result<Form, CommandError> {
        match self.judge {
            Judge::Oiaj if self.whole_program => Err(CommandError::OiajTakesFunctions),
            Judge::Domjudge => Ok(Form::WholeProgram),
            _ if self.whole_program => Ok(Form::WholeProgram),
            _ => Ok(Form::Function),
        }
    }

    fn write_zip(&self, files: &Files) -> io::Result<()> {
        let zip = files.zipped()?;
        if let Some(folder) = self.out.parent() {
            fs::create_dir_all(folder)?;
        }
        let mut file = if self.force {
            File::create(&self.out)?
        } else {
            File::create_new(&self.out)?
        };
        file.write_all(&zip)
    }
}
