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

pub(crate) use files::Files;
pub(crate) use kit::{HEADER, Kit, SAMPLE_FILE, is_a_kits_file};
use model::NAME;
pub(crate) use model::{Form, MEBIBYTES, SECONDS, Task};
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
        kept: Option<&Kept>,
    ) -> io::Result<Files<'a>> {
        let kept = kept.map(|kept| &*kept.text);
        match self {
            Self::Kattis => Ok(kattis::package(task, kept)),
            Self::Dmoj => dmoj::package(task, service, kept),
            Self::Cms => cms::package(task),
            Self::Oiaj => oiaj::package(task, kept),
            Self::Domjudge => domjudge::package(task),
        }
    }
}
