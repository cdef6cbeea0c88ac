//! clap's usage errors, built again from their kind and their context.

use std::error::Error;

use clap::error::{ContextKind, ErrorKind};

use crate::message::{Language, Message, UsageError, UsageFault, ValueFault, printable};

pub(in crate::cli) fn usage_error(error: &clap::Error) -> UsageError {
    let context = |kind| {
        let value = error.get(kind)?.to_string();
        (!value.is_empty()).then_some(value)
    };
    // These may quote what the user typed.
    let quoted = |kind| printable(&context(kind).unwrap_or_default(), 200);
    let argument = quoted(ContextKind::InvalidArg);
    let value = quoted(ContextKind::InvalidValue);
    let fault = match error.kind() {
        ErrorKind::InvalidValue if value.is_empty() => UsageFault::NoValue { argument },
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            UsageFault::BadValue { argument, value }
        }
        ErrorKind::TooManyValues => UsageFault::ExtraValue { argument, value },
        ErrorKind::UnknownArgument => UsageFault::Unexpected { argument },
        ErrorKind::MissingRequiredArgument => UsageFault::Missing { argument },
        ErrorKind::InvalidSubcommand => UsageFault::UnknownCommand {
            name: quoted(ContextKind::InvalidSubcommand),
        },
        ErrorKind::ArgumentConflict => match quoted(ContextKind::PriorArg) {
            other if other == argument => UsageFault::Repeated { argument },
            other => UsageFault::Conflict { argument, other },
        },
        ErrorKind::InvalidUtf8 => UsageFault::NotUtf8,
        _ => UsageFault::Other,
    };
    let reason = error
        .source()
        .and_then(|it| it.downcast_ref::<ValueFault>());
    let suggestions = [
        ContextKind::SuggestedSubcommand,
        ContextKind::SuggestedArg,
        ContextKind::SuggestedValue,
    ];
    UsageError {
        fault,
        reason: reason.map(|reason| reason.text(Language::Spanish)),
        valid_values: context(ContextKind::ValidValue),
        suggestions: suggestions.into_iter().filter_map(context).collect(),
        usage: context(ContextKind::Usage).map(|usage| usage.replacen("Usage:", "", 1)),
    }
}
