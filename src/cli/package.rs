//! `vial package`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::files::shown;
use super::{Outcome, Seed, note};
use crate::package::{Files, Form, Judge, Problem};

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
    seed: Seed,
    /// Take programs from standard input to standard output, in any language, not the contest's
    /// function. Always so for domjudge, and never for oiaj
    #[arg(long)]
    whole_program: bool,
    /// Replace the zip, or the package's own files in the folder. Nothing else is deleted
    #[arg(long)]
    force: bool,
    /// For DMOJ: add a checker that gets each verdict from the service at this address
    #[arg(long, value_name = "URL")]
    checker: Option<String>,
}

impl Package {
    pub fn run(self) -> Outcome {
        match self.checker.as_deref() {
            Some(_) if self.judge != Judge::Dmoj => return Err("--checker is only for dmoj".into()),
            Some(url) if !url.starts_with("http://") && !url.starts_with("https://") => {
                return Err("--checker takes an address such as http://127.0.0.1:8080".into());
            }
            _ => {}
        }
        let is_empty_folder =
            fs::read_dir(&self.out).is_ok_and(|mut entries| entries.next().is_none());
        if !self.force && !is_empty_folder && self.out.symlink_metadata().is_ok() {
            return Err(format!(
                "{} already exists; add --force to write over it",
                shown(&self.out)
            ));
        }
        let form = match self.judge {
            Judge::Oiaj if self.whole_program => {
                return Err("--whole-program is not for oiaj, whose site takes C++ alone".into());
            }
            Judge::Domjudge => Form::WholeProgram,
            _ if self.whole_program => Form::WholeProgram,
            _ => Form::Function,
        };
        let problem = Problem::new(&self.seed.suite(), form);
        let files = self.judge.package(&problem, self.checker.as_deref());
        files
            .and_then(|files| self.write(&files))
            .map_err(|error| format!("{}: {error}", shown(&self.out)))?;
        note(format_args!("Wrote {}.", shown(&self.out)));
        Ok(ExitCode::SUCCESS)
    }

    fn write(&self, files: &Files) -> io::Result<()> {
        if !self
            .out
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
        {
            for folder in self.judge.folders_taken_whole() {
                for file in walkdir::WalkDir::new(self.out.join(folder))
                    .into_iter()
                    .flatten()
                {
                    let path = file.path().strip_prefix(&self.out).unwrap_or(file.path());
                    if file.file_type().is_file() && !files.has(path) {
                        return Err(io::Error::other(format!(
                            "the judge would also take {}; remove it, or use a new folder",
                            shown(path)
                        )));
                    }
                }
            }
            return files.write_into(&self.out);
        }
        let zip = files.zipped()?;
        self.out.parent().map_or(Ok(()), fs::create_dir_all)?;
        if self.force {
            File::create(&self.out)
        } else {
            File::create_new(&self.out)
        }?
        .write_all(&zip)
    }
}
