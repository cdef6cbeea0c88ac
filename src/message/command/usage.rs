//! Usage errors in Spanish. clap has their English.

use std::fmt::{self, Formatter};

use super::help::USAGE;

pub(crate) enum UsageFault {
    NoValue { argument: String },
    BadValue { argument: String, value: String },
    ExtraValue { argument: String, value: String },
    Unexpected { argument: String },
    Missing { argument: String },
    UnknownCommand { name: String },
    Repeated { argument: String },
    Conflict { argument: String, other: String },
    NotUtf8,
    Other,
}

pub(crate) struct UsageError {
    pub fault: UsageFault,
    /// Why a value is refused.
    pub reason: Option<String>,
    pub valid_values: Option<String>,
    pub suggestions: Vec<String>,
    /// Without its heading.
    pub usage: Option<String>,
}

impl fmt::Display for UsageFault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoValue { argument } => write!(f, "a '{argument}' le falta su valor"),
            Self::BadValue { argument, value } => write!(f, "'{value}' no sirve para '{argument}'"),
            Self::ExtraValue { argument, value } => {
                write!(f, "a '{argument}' le sobra el valor '{value}'")
            }
            Self::Unexpected { argument } => write!(f, "no se esperaba '{argument}'"),
            Self::Missing { argument } => write!(f, "falta {argument}"),
            Self::UnknownCommand { name } => write!(f, "no existe el comando '{name}'"),
            Self::Repeated { argument } => write!(f, "'{argument}' se puede usar una sola vez"),
            Self::Conflict { argument, other } => {
                write!(f, "'{argument}' no se puede usar junto con '{other}'")
            }
            Self::NotUtf8 => write!(f, "hay un argumento que no es texto en UTF-8"),
            Self::Other => write!(f, "no se entienden los argumentos"),
        }
    }
}

impl fmt::Display for UsageError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "error: {}", self.fault)?;
        if let Some(reason) = &self.reason {
            write!(f, ": {reason}")?;
        }
        if let Some(values) = &self.valid_values {
            write!(f, "\n  Los valores posibles son: {values}")?;
        }
        for suggestion in &self.suggestions {
            write!(f, "\n  ¿Quisiste decir {suggestion}?")?;
        }
        if let Some(usage) = &self.usage {
            write!(f, "\n\n{USAGE}{usage}")?;
        }
        write!(f, "\n\nPara ver la ayuda, agregá --help.")
    }
}
