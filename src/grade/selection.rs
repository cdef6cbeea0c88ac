//! Which cases to run: the whole suite, or those that the user chose.

use crate::judge::{Edition, Suite, Test};
use crate::message::{CommandError, Excerpt};
use crate::problem::{Instance, SUBTASKS};

pub(crate) struct Selection {
    /// The user's own cases, each with its file's name.
    inputs: Vec<(String, Instance)>,
    tests: Vec<&'static str>,
    /// The subtasks that get points, in order.
    pub(super) subtasks: Vec<u8>,
    /// Nothing was chosen, so there is a score out of 100.
    pub is_whole_suite: bool,
}

pub(super) struct Case {
    pub name: String,
    pub instance: Instance,
    /// Those of the selection that it counts for.
    pub subtasks: Vec<u8>,
    /// The user asked for it by its name or its file, and so wants to see what happened on it.
    pub is_named: bool,
    /// It is from the user's file, and not from the suite.
    pub is_own: bool,
}

impl Selection {
    pub fn new(
        edition: Edition,
        inputs: Vec<(String, Instance)>,
        tests: &[String],
        subtasks: &[u8],
    ) -> Result<Self, CommandError> {
        let is_whole_suite = inputs.is_empty() && tests.is_empty() && subtasks.is_empty();
        let tests = tests.iter().map(|name| match edition.test(name) {
            Some(test) => Ok(test.name),
            None => Err(unknown_test(edition, name)),
        });
        let all = SUBTASKS.iter().map(|subtask| subtask.id);
        Ok(Self {
            inputs,
            tests: tests.collect::<Result<_, _>>()?,
            subtasks: all
                .filter(|id| is_whole_suite || subtasks.contains(id))
                .collect(),
            is_whole_suite,
        })
    }

    pub(super) fn cases(&self, suite: &Suite) -> Vec<Case> {
        let own = self.inputs.iter().map(|(name, instance)| Case {
            name: name.clone(),
            instance: instance.clone(),
            subtasks: Vec::new(),
            is_named: true,
            is_own: true,
        });
        let is_named = |test: &Test| self.tests.contains(&test.name);
        let tests = suite.edition.tests();
        // A test's subtasks are known only once it is generated.
        let candidates = tests.filter(|test| is_named(test) || !self.subtasks.is_empty());
        let of_suite = candidates.map(|test| {
            let instance = suite.instance(test);
            let mut subtasks = instance.subtasks();
            subtasks.retain(|id| self.subtasks.contains(id));
            Case {
                name: test.name.into(),
                instance,
                subtasks,
                is_named: is_named(test),
                is_own: false,
            }
        });
        let chosen = of_suite.filter(|case| case.is_named || !case.subtasks.is_empty());
        own.chain(chosen).collect()
    }
}

fn unknown_test(edition: Edition, name: &str) -> CommandError {
    if let Some(test) = edition.later_test(name) {
        return CommandError::LaterTest(test);
    }
    let start: String = name.chars().take(100).collect();
    let likeness = |known: &str| strsim::jaro_winkler(known, &start.to_lowercase());
    let mut names: Vec<&str> = edition.tests().map(|test| test.name).collect();
    names.sort_by(|a, b| likeness(b).total_cmp(&likeness(a)));
    CommandError::UnknownTest {
        name: Excerpt::of(name),
        nearest: names[..3].join(", "),
    }
}
