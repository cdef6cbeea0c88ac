//! Problem packages for online judges. [`model`] is the problem; each judge's file only lays it out.

mod cms;
mod dmoj;
mod files;
mod kattis;
mod model;
mod oiaj;

use std::io;

pub(crate) use files::Files;
pub(crate) use model::Problem;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Judge {
    Kattis,
    Dmoj,
    Cms,
    Oiaj,
}

impl Judge {
    /// `service` is the address that DMOJ's checker is to consult, if it is to have one.
    pub fn package<'a>(self, problem: &'a Problem, service: Option<&str>) -> io::Result<Files<'a>> {
        match self {
            Self::Kattis => Ok(kattis::package(problem)),
            Self::Dmoj => Ok(dmoj::package(problem, service)),
            Self::Cms => cms::package(problem),
            Self::Oiaj => oiaj::package(problem),
        }
    }
}
