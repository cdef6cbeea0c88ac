//! The test suite, generated from a seed.

mod catalogue;
mod dice;
mod sketch;
#[cfg(test)]
mod strength;

use std::sync::OnceLock;

pub(crate) use catalogue::TESTS;
use dice::Dice;

use crate::problem::Instance;

/// Anyone can generate this seed's tests and answers.
pub(crate) const PUBLIC_SEED: &str = "2022";

pub(crate) struct Test {
    pub name: &'static str,
    pub description: &'static str,
    build: fn(&mut Dice) -> Instance,
}

impl Test {
    /// Depends on the seed and the test's name alone, so adding a test changes no other.
    pub fn instance(&self, seed: &str) -> Instance {
        (self.build)(&mut Dice::new(seed, self.name))
    }
}

/// Where the test of this name is in [`TESTS`].
pub(crate) fn test_index(name: &str) -> Option<usize> {
    TESTS.iter().position(|test| test.name == name)
}

/// What judging needs of a test. The inputs are large and quick to make, so they are not kept.
pub(crate) struct Entry {
    pub answer: u32,
    pub subtasks: Vec<u8>,
    pub signs: usize,
}

pub(crate) struct Suite {
    seed: String,
    entries: OnceLock<Vec<Entry>>,
}

impl Suite {
    pub fn new(seed: String) -> Self {
        Self {
            seed,
            entries: OnceLock::new(),
        }
    }

    pub fn instance(&self, test: &Test) -> Instance {
        test.instance(&self.seed)
    }

    /// One for each of [`TESTS`], computed on first use.
    pub fn entries(&self) -> &[Entry] {
        let entry = |instance: Instance| Entry {
            answer: instance.solve().cost(),
            subtasks: instance.subtasks(),
            signs: instance.signs(),
        };
        self.entries.get_or_init(|| {
            TESTS
                .iter()
                .map(|test| entry(self.instance(test)))
                .collect()
        })
    }

    /// The indices of the tests that count for a subtask.
    pub fn members(&self, subtask: u8) -> impl Iterator<Item = usize> {
        (0..TESTS.len()).filter(move |&index| self.entries()[index].subtasks.contains(&subtask))
    }
}

/// The contents of a test's input and answer files.
pub(crate) fn test_files(instance: &Instance) -> (String, String) {
    (
        instance.to_string(),
        format!("{}\n", instance.solve().cost()),
    )
}
