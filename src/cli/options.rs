//! Options that several subcommands share.

use std::path::PathBuf;

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ValueEnum};

use crate::judge::{Edition, PUBLIC_SEED, Suite};
use crate::message::{CommandError, Progress, ValueFault};
use crate::os::secret;
use crate::problem::SUBTASKS;

#[derive(Args)]
pub(super) struct SuiteOptions {
    /// Any text. The default, 2022, is public: choose a long secret one for a contest
    #[arg(long, env = "VIAL_SEED", hide_env_values = true, value_parser = NonEmptyStringValueParser::new())]
    seed: Option<String>,
    /// Read the seed from this file
    #[arg(long, env = "VIAL_SEED_FILE", value_name = "FILE")]
    seed_file: Option<PathBuf>,
    /// The edition of the suite. A contest that has begun should keep its own
    #[arg(long, env = "VIAL_EDITION", value_name = "N", default_value_t = Edition::LATEST, value_parser = edition)]
    edition: Edition,
}

impl SuiteOptions {
    /// `warn` is told of a seed that may not be the one that was meant.
    pub fn suite(&self, warn: impl FnOnce(Progress)) -> Result<Suite, CommandError> {
        let (value, file) = (self.seed.as_deref(), self.seed_file.as_deref());
        let seed = secret::resolve(("--seed", "VIAL_SEED"), value, file)?;
        let seed = seed.unwrap_or(PUBLIC_SEED.into());
        if seed.trim() != seed {
            warn(Progress::SeedHasWhiteSpace);
        }
        Ok(Suite::new(seed, self.edition))
    }
}

/// What a setter compares with the service's `/v1/tests`.
pub(super) fn identity(suite: &Suite) -> Progress {
    let (fingerprint, edition) = (suite.fingerprint.clone(), suite.edition.number());
    if suite.is_public() {
        Progress::PublicSeed {
            fingerprint,
            edition,
        }
    } else {
        Progress::SecretSeed {
            fingerprint,
            edition,
        }
    }
}

fn edition(text: &str) -> Result<Edition, ValueFault> {
    let edition = text.parse().ok().and_then(Edition::numbered);
    edition.ok_or(ValueFault::Edition(Edition::LATEST.number()))
}

pub(super) fn subtask(text: &str) -> Result<u8, ValueFault> {
    let id = text.parse().ok();
    id.filter(|&id| SUBTASKS.iter().any(|subtask| subtask.id == id))
        .ok_or(ValueFault::Subtask)
}

/// The form of a report.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Style {
    Text,
    Json,
}
