//! Problem packages for online judges. [`model`] is the problem; each judge's file only lays it out.

mod cms;
mod dmoj;
mod domjudge;
mod files;
mod jury;
mod kattis;
mod kit;
mod model;
mod oiaj;
mod settings;
mod statement;

use std::io;
use std::path::{Path, PathBuf};

use crate::message::{CommandError, shown};
use crate::submission::NAME;

pub(crate) use files::Files;
pub(crate) use kit::{HEADER, SAMPLE_FILE, is_a_kits_file};
pub(crate) use model::Task;
use settings::{Kept, Setting};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Judge {
    Kattis,
    Dmoj,
    Cms,
    Oiaj,
    Domjudge,
}

impl Judge {
    /// `service` is the address that DMOJ's checker is to consult, if it is to have one.
    pub fn package<'a>(
        self,
        task: &'a Task,
        service: Option<&str>,
        kept: &[Kept],
    ) -> io::Result<Files<'a>> {
        match self {
            Self::Kattis => Ok(kattis::package(task, kept)),
            Self::Dmoj => dmoj::package(task, service, kept),
            Self::Cms => cms::package(task),
            Self::Oiaj => oiaj::package(task, kept),
            Self::Domjudge => domjudge::package(task),
        }
    }

    /// Refuses a folder that is one level above or below an earlier package's. Writing there would
    /// succeed, and the judge would go on reading the old tests.
    pub fn check_folder(self, out: &Path) -> Result<(), CommandError> {
        let marker = Path::new(match self {
            Self::Kattis | Self::Domjudge => "problem.yaml",
            Self::Dmoj => "init.yml",
            Self::Cms => "task.yaml",
            Self::Oiaj => "vial/casos.zip",
        });
        let below = out.join(NAME);
        let (found, meant) = match marker.strip_prefix(NAME) {
            Ok(inner) if out.join(inner).exists() => (out.join(inner), parent_of(out)),
            _ if below.join(marker).exists() && !out.join(marker).exists() => {
                (below.join(marker), below)
            }
            _ => return Ok(()),
        };
        Err(CommandError::PackageIsElsewhere {
            found: shown(found),
            out: shown(meant),
        })
    }
}

fn parent_of(folder: &Path) -> PathBuf {
    match folder.file_name() {
        Some(_) => Path::new(".").join(folder.with_file_name("")),
        None => folder.join(".."),
    }
}
