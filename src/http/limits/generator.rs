//! The one place where the service generates a test, for its input or for its answer key.
//!
//! Each test is a job of its own, so other requests get a turn between two of them.

use std::sync::{Arc, OnceLock};

use bytes::Bytes;

use super::single_flight::SingleFlight;
use crate::http::error::Error;
use crate::http::{App, Shared};
use crate::judge::{AnswerKey, Edition, Test};
use crate::problem::{Instance, LARGEST_TEXT};

/// A slot for each test of every edition, in order.
pub(crate) struct Generator(Vec<Slot>);

struct Slot {
    test: &'static Test,
    /// It is small, and stays for good. The input is kept by the budget, under the slot's index.
    key: OnceLock<AnswerKey>,
    making_key: SingleFlight<Result<(), Error>>,
    making_input: SingleFlight<Result<Bytes, Error>>,
}

impl Generator {
    pub fn new() -> Self {
        let slots = Edition::LATEST.tests().map(|test| Slot {
            test,
            key: OnceLock::new(),
            making_key: SingleFlight::new(),
            making_input: SingleFlight::new(),
        });
        Self(slots.collect())
    }

    fn index_of(&self, test: &Test) -> usize {
        let found = self.0.iter().position(|slot| slot.test.name == test.name);
        found.expect("the latest edition has every test")
    }
}

pub(crate) async fn input(app: &Shared, test: &Test) -> Result<Bytes, Error> {
    let index = app.generator.index_of(test);
    let slot = &app.generator.0[index];
    let app = Arc::clone(app);
    let keep = move |app: &App, instance: Instance| {
        Ok(app.budget.keep(index, instance.to_string().as_bytes())?)
    };
    let find_or_make = async move {
        match app.budget.kept(index) {
            Some(kept) => Ok(kept),
            None => generate(app, index, keep).await,
        }
    };
    slot.making_input.join(find_or_make).await
}

pub(crate) async fn key<'a>(app: &'a Shared, test: &Test) -> Result<&'a AnswerKey, Error> {
    key_at(app, app.generator.index_of(test)).await
}

/// In the order of the edition's tests, which are the first of the latest's.
pub(crate) async fn keys(app: &Shared, edition: Edition) -> Result<Vec<AnswerKey>, Error> {
    let mut keys = Vec::new();
    for index in 0..edition.tests().count() {
        keys.push(key_at(app, index).await?.clone());
    }
    Ok(keys)
}

async fn key_at(app: &Shared, index: usize) -> Result<&AnswerKey, Error> {
    let slot = &app.generator.0[index];
    if slot.key.get().is_none() {
        let make = generate(Arc::clone(app), index, |_, _| Ok(()));
        slot.making_key.join(make).await?;
    }
    Ok(slot.key.get().expect("generating a test notes its key"))
}

/// Generates a test on a worker, notes its key, and hands it to `then`.
async fn generate<T: Send + 'static>(
    app: Shared,
    index: usize,
    then: impl FnOnce(&App, Instance) -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    let pool = app.pool.clone();
    let job = move || {
        let slot = &app.generator.0[index];
        let instance = app.suite.instance(slot.test);
        slot.key.get_or_init(|| AnswerKey::of(&instance));
        then(&app, instance)
    };
    // Generating a test takes as much memory as reading it.
    pool.run(LARGEST_TEXT, job).await
}
