//! The one place where the service generates tests: every answer key as it starts, and an input
//! when it is asked for. A request that waits for either holds no worker.

use std::sync::Arc;

use bytes::Bytes;
use tokio::sync::{Mutex, watch};

use crate::http::error::Error;
use crate::http::{App, Shared};
use crate::judge::{AnswerKey, Edition, Test};
use crate::problem::LARGEST_TEXT;

/// Both lists follow the latest edition, which starts with the tests of every other.
pub(crate) struct Generator {
    /// Those that have been made so far.
    keys: watch::Sender<Vec<AnswerKey>>,
    /// Held while that test's input is made. The budget keeps the input, under the same index.
    input_locks: Vec<Arc<Mutex<()>>>,
}

impl Generator {
    pub fn new() -> Self {
        Self {
            keys: watch::Sender::default(),
            input_locks: Edition::LATEST.tests().map(|_| Arc::default()).collect(),
        }
    }
}

/// It blocks its thread for one test at a time. The main thread has nothing else to do, and there it
/// neither waits in the queue nor holds it up.
pub(crate) async fn make_keys(app: &App) {
    // Generating a test takes as much memory as reading it.
    let _charged = app.pool.permits_for(LARGEST_TEXT).await;
    for test in Edition::LATEST.tests() {
        let key = AnswerKey::of(&app.suite.instance(test));
        app.generator.keys.send_modify(|keys| keys.push(key));
        tokio::task::yield_now().await;
    }
}

/// Those of every edition, since a request may name any.
pub(crate) fn has_keys(app: &App) -> bool {
    app.generator.keys.borrow().len() == Edition::LATEST.tests().count()
}

/// In the order of the edition's tests.
pub(crate) async fn keys(app: &App, edition: Edition) -> Vec<AnswerKey> {
    first_keys(app, edition.tests().count()).await
}

pub(crate) async fn answer(app: &App, test: &Test) -> u32 {
    let index = index_of(test);
    first_keys(app, index + 1).await[index].answer
}

async fn first_keys(app: &App, count: usize) -> Vec<AnswerKey> {
    let mut keys = app.generator.keys.subscribe();
    let made = keys.wait_for(|made| made.len() >= count).await;
    made.expect("the app has the sender")[..count].to_vec()
}

pub(crate) async fn input(app: &Shared, test: &'static Test) -> Result<Bytes, Error> {
    let (index, deadline) = (index_of(test), app.pool.deadline());
    let lock = Arc::clone(&app.generator.input_locks[index]);
    let lock = lock.lock_owned().await;
    if let Some(kept) = app.budget.kept(index) {
        return Ok(kept);
    }
    let shared = Arc::clone(app);
    let job = move || {
        let _lock = lock;
        let text = shared.suite.instance(test).to_string();
        Ok(shared.budget.keep(index, text.as_bytes())?)
    };
    app.pool.run_by(deadline, LARGEST_TEXT, job).await
}

fn index_of(test: &Test) -> usize {
    let found = Edition::LATEST.tests().position(|it| it.name == test.name);
    found.expect("the latest edition has every test")
}

#[cfg(test)]
mod tests {
    use std::pin::pin;
    use std::time::Duration;

    use clap::{Args, Command, FromArgMatches};
    use futures_util::FutureExt;
    use tokio::time::advance;

    use super::*;
    use crate::http::Config;
    use crate::judge::Suite;
    use crate::message::RequestFault;

    /// One test is all that its pool has room for.
    fn app() -> Shared {
        let flags = ["serve", "--max-body=4MiB", "--queue-timeout=100"];
        let matches = Config::augment_args(Command::new("serve")).get_matches_from(flags);
        let config = Config::from_arg_matches(&matches).unwrap();
        App::new(config, Suite::new("any".into(), Edition::LATEST))
    }

    #[tokio::test]
    async fn making_the_keys_is_charged_once_and_holds_up_no_small_job() {
        let app = app();
        let mut making = pin!(make_keys(&app));
        assert!(making.as_mut().now_or_never().is_none());
        let mut large = pin!(app.pool.permits_for(LARGEST_TEXT));
        assert!(large.as_mut().now_or_never().is_none());
        assert!(app.pool.run(200, || Ok(())).await.is_ok());

        let sample = Edition::FIRST.test("sample").unwrap();
        assert_eq!(answer(&app, sample).await, 40_035_600);
        assert!(keys(&app, Edition::FIRST).now_or_never().is_none());
        making.await;
        assert_eq!(keys(&app, Edition::FIRST).await.len(), 56);
    }

    #[tokio::test(start_paused = true)]
    async fn each_request_for_one_input_waits_its_own_time() {
        let app = app();
        let _busy = app.pool.permits_for(LARGEST_TEXT).await;
        let test = Edition::FIRST.test("sample").unwrap();
        let (mut first, mut second) = (pin!(input(&app, test)), pin!(input(&app, test)));
        let refused = Some(Err(RequestFault::QueueFull.into()));
        assert!(first.as_mut().now_or_never().is_none());
        advance(Duration::from_secs(95)).await;
        assert!(second.as_mut().now_or_never().is_none());
        advance(Duration::from_secs(6)).await;
        assert_eq!(first.now_or_never(), refused);
        assert!(second.as_mut().now_or_never().is_none());
        advance(Duration::from_secs(93)).await;
        assert!(second.as_mut().now_or_never().is_none());
        advance(Duration::from_secs(2)).await;
        assert_eq!(second.now_or_never(), refused);
    }
}
