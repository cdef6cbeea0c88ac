//! The test suite, generated from a seed.
//!
//! For one seed, a named test's bytes never change, and nor do an edition's tests. So new tests
//! get new names, in a new edition.

mod collisions;
mod edition1;
mod edition2;
mod edition3;
mod random;
mod roads;
mod sketch;
#[cfg(test)]
mod strength;

use std::fmt;

use random::Random;

use crate::digest;
use crate::message::{Excerpt, Language, LaterTest, RequestFault};
use crate::problem::Instance;

/// Anyone can generate this seed's tests and answers.
pub(crate) const PUBLIC_SEED: &str = "2022";

/// What each edition adds to the one before.
const ADDITIONS: &[&[Test]] = &[edition1::TESTS, edition2::TESTS, edition3::TESTS];

/// A list of tests, numbered from 1. Each starts with all the tests of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edition(u8);

impl Edition {
    pub const FIRST: Self = Self(1);
    pub const LATEST: Self = Self(ADDITIONS.len() as u8);

    pub fn all() -> impl Iterator<Item = Self> {
        (Self::FIRST.0..=Self::LATEST.0).map(Self)
    }

    pub fn numbered(number: i64) -> Option<Self> {
        Self::all().find(|edition| i64::from(edition.0) == number)
    }

    pub fn number(self) -> u8 {
        self.0
    }

    pub fn tests(self) -> impl Iterator<Item = &'static Test> {
        ADDITIONS[..self.0.into()].iter().copied().flatten()
    }

    pub fn test(self, name: &str) -> Option<&'static Test> {
        self.tests().find(|test| test.name == name)
    }

    /// The edition that added the test of this name.
    pub fn first_with(name: &str) -> Option<Self> {
        Self::all().find(|edition| edition.test(name).is_some())
    }

    /// For a name that is not in this edition: the later one that has it, if any does.
    pub fn later_test(self, name: &str) -> Option<LaterTest> {
        let since = Self::first_with(name)?;
        Some(LaterTest {
            name: since.test(name)?.name,
            since: since.0,
            in_use: self.0,
        })
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

pub(crate) struct Test {
    pub name: &'static str,
    /// What it tries, in each language.
    english: &'static str,
    spanish: &'static str,
    build: fn(&mut Random) -> Instance,
}

impl Test {
    pub fn description(&self, language: Language) -> &'static str {
        language.pick(self.english, self.spanish)
    }

    /// Depends on the seed and the test's name alone, so adding a test changes no other.
    pub fn instance(&self, seed: &str) -> Instance {
        (self.build)(&mut Random::new(seed, self.name))
    }
}

/// What scoring needs of a test.
#[derive(Clone)]
pub(crate) struct AnswerKey {
    pub answer: u32,
    pub subtasks: Vec<u8>,
}

impl AnswerKey {
    pub fn of(instance: &Instance) -> Self {
        Self {
            answer: instance.solve().cost(),
            subtasks: instance.subtasks(),
        }
    }
}

pub(crate) struct Suite {
    seed: String,
    /// Tells one seed from another, and gives away no test. It never changes for a seed.
    pub fingerprint: String,
    pub edition: Edition,
}

impl Suite {
    pub fn new(seed: String, edition: Edition) -> Self {
        Self {
            // A test's key is the digest of its name and the seed, and no name has a space.
            fingerprint: digest::short(format!("vial fingerprint\n{seed}")),
            seed,
            edition,
        }
    }

    pub fn is_public(&self) -> bool {
        self.seed == PUBLIC_SEED
    }

    /// Refuses a caller who means another seed's tests.
    pub fn check_fingerprint(&self, theirs: Option<&str>) -> Result<(), RequestFault> {
        match theirs {
            Some(found) if !found.eq_ignore_ascii_case(&self.fingerprint) => {
                Err(RequestFault::WrongFingerprint {
                    own: self.fingerprint.clone(),
                    found: Excerpt::of(found),
                })
            }
            _ => Ok(()),
        }
    }

    pub fn instance(&self, test: &Test) -> Instance {
        test.instance(&self.seed)
    }
}

/// The contents of a test's two files.
pub(crate) struct TestFiles {
    pub input: String,
    pub answer: String,
}

impl TestFiles {
    pub fn of(instance: &Instance) -> Self {
        Self {
            input: instance.to_string(),
            answer: format!("{}\n", instance.solve().cost()),
        }
    }
}
