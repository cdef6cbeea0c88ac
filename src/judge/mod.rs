//! Judging: test files, outputs, routes and whole submissions. Nothing here runs a program.

mod check;
mod diagnosis;
mod mistakes;
mod score;
mod shrink;
mod suite;
mod validate;
mod verdict;

pub(crate) use check::{Judgement, check};
pub(crate) use diagnosis::Diagnosis;
pub(crate) use score::{Score, SubtaskScore};
pub(crate) use shrink::shrink;
pub(crate) use suite::{AnswerKey, Edition, PUBLIC_SEED, Suite, Test, TestFiles};
pub(crate) use validate::{Validation, validate};
pub(crate) use verdict::JudgeVerdict;
