//! clap's usage errors, built again from their kind and their context.

use std::error::Error;

use clap::error::{ContextKind, ErrorKind};

use crate::message::{Language, Message, ValueFault, printable};

pub(in crate::cli) fn usage_error(error: &clap::Error) -> String {
    let context = |kind| {
        let value = error.get(kind)?.to_string();
        (!value.is_empty()).then_some(value)
    };
    // These may quote what the user typed.
    let quoted = |kind| printable(&context(kind).unwrap_or_default(), 200);
    let (argument, value) = (
        quoted(ContextKind::InvalidArg),
        quoted(ContextKind::InvalidValue),
    );
    let mut text = match error.kind() {
        ErrorKind::InvalidValue if value.is_empty() => format!("a '{argument}' le falta su valor"),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            format!("'{value}' no sirve para '{argument}'")
        }
        ErrorKind::TooManyValues => format!("a '{argument}' le sobra el valor '{value}'"),
        ErrorKind::UnknownArgument => format!("no se esperaba '{argument}'"),
        ErrorKind::MissingRequiredArgument => format!("falta {argument}"),
        ErrorKind::InvalidSubcommand => {
            format!(
                "no existe el comando '{}'",
                quoted(ContextKind::InvalidSubcommand)
            )
        }
        ErrorKind::ArgumentConflict => match quoted(ContextKind::PriorArg) {
            other if other == argument => format!("'{argument}' se puede usar una sola vez"),
            other => format!("'{argument}' no se puede usar junto con '{other}'"),
        },
        ErrorKind::InvalidUtf8 => "hay un argumento que no es texto en UTF-8".into(),
        _ => "no se entienden los argumentos".into(),
    };
    if let Some(fault) = error
        .source()
        .and_then(|it| it.downcast_ref::<ValueFault>())
    {
        text += &format!(": {}", fault.text(Language::Spanish));
    }
    if let Some(values) = context(ContextKind::ValidValue) {
        text += &format!("\n  Los valores posibles son: {values}");
    }
    let suggestions = [
        ContextKind::SuggestedSubcommand,
        ContextKind::SuggestedArg,
        ContextKind::SuggestedValue,
    ];
    for suggestion in suggestions.into_iter().filter_map(context) {
        text += &format!("\n  ¿Quisiste decir {suggestion}?");
    }
    if let Some(usage) = context(ContextKind::Usage) {
        text += &format!("\n\n{}", usage.replacen("Usage:", "Uso:", 1));
    }
    format!("error: {text}\n\nPara ver la ayuda, agregá --help.")
}
