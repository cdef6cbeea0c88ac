//! What is found when a test is validated, or an answer is checked.

mod finding;
mod hint;
mod validation;

pub(crate) use {finding::*, hint::*, validation::*};
