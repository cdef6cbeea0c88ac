//! What only the service and the command say.

mod class;
mod command;
mod finding;
mod grading;
pub(crate) mod help;
mod hint;
mod notes;
mod request;
mod status;
mod tag;
mod usage;
mod validation;

pub(crate) use {
    class::*, command::*, finding::*, grading::*, hint::*, notes::*, request::*, usage::*,
    validation::*,
};
