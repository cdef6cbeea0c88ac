//! A broken constraint and its place, in terms that no format owns.

use std::fmt;

/// The value that is at fault. Each format turns it into a line or a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    K,
    C,
    T,
    N,
    Type(usize),
    Spares(usize),
    Position(usize),
    Letter(usize),
    AllSpares,
    AllPositions,
    AllLetters,
}

impl Place {
    /// Which token of the grader text holds the value, given T.
    pub fn token(self, types: usize) -> Option<usize> {
        Some(match self {
            Self::K => 0,
            Self::C => 1,
            Self::T => 2,
            Self::N => 3,
            Self::Type(index) => 4 + 2 * index,
            Self::Spares(index) => 5 + 2 * index,
            Self::Position(index) => 4 + 2 * (types + index),
            Self::Letter(index) => 5 + 2 * (types + index),
            Self::AllSpares | Self::AllPositions | Self::AllLetters => return None,
        })
    }

    /// Which argument of the statement's function holds the value, and at which index.
    pub fn argument(self) -> (&'static str, Option<usize>) {
        match self {
            Self::K => ("K", None),
            Self::C => ("C", None),
            Self::T => ("tipo", None),
            Self::Type(index) => ("tipo", Some(index)),
            Self::AllSpares => ("cuantos", None),
            Self::Spares(index) => ("cuantos", Some(index)),
            Self::N | Self::AllPositions => ("pos", None),
            Self::Position(index) => ("pos", Some(index)),
            Self::AllLetters => ("queHay", None),
            Self::Letter(index) => ("queHay", Some(index)),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.argument() {
            (name, Some(index)) => write!(f, "{name}[{index}]"),
            (name, None) => f.write_str(name),
        }
    }
}

/// A constraint of the statement that the data breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {}", self.describe(|place| place.to_string()))]
pub struct Violation {
    code: &'static str,
    pub(crate) place: Place,
    detail: String,
    /// The earlier value that this one clashes with: the subject of `detail`.
    earlier: Option<Place>,
}

impl Violation {
    pub(super) fn new(code: &'static str, place: Place, detail: String) -> Self {
        Self {
            code,
            place,
            detail,
            earlier: None,
        }
    }

    pub(super) fn after(self, earlier: Place) -> Self {
        Self {
            earlier: Some(earlier),
            ..self
        }
    }

    /// A stable name for the constraint, such as `out_of_range`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The explanation, with `name` to say where an earlier value is.
    pub(crate) fn describe(&self, name: impl FnOnce(Place) -> String) -> String {
        match self.earlier {
            Some(earlier) => format!("{} {}", name(earlier), self.detail),
            None => self.detail.clone(),
        }
    }
}
