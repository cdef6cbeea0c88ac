//! A broken constraint and its place, independent of any format or language.

use std::fmt;
use std::ops::RangeInclusive;

use super::{MAX_SIGNS, ROAD};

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

    /// Which argument of the statement's function holds the value.
    pub fn argument(self) -> &'static str {
        match self {
            Self::K => "K",
            Self::C => "C",
            Self::T | Self::Type(_) => "tipo",
            Self::AllSpares | Self::Spares(_) => "cuantos",
            Self::N | Self::AllPositions | Self::Position(_) => "pos",
            Self::AllLetters | Self::Letter(_) => "queHay",
        }
    }

    /// Where the value is in that argument.
    pub fn index(self) -> Option<usize> {
        match self {
            Self::Type(index)
            | Self::Spares(index)
            | Self::Position(index)
            | Self::Letter(index) => Some(index),
            _ => None,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.index() {
            Some(index) => write!(f, "{}[{index}]", self.argument()),
            None => f.write_str(self.argument()),
        }
    }
}

/// A number that the statement bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    K,
    C,
    T,
    N,
    Spares,
    Position,
}

impl Quantity {
    pub fn range(self) -> RangeInclusive<i64> {
        match self {
            Self::K => 1..=1000,
            Self::C => 1..=500,
            Self::T => 1..=26,
            Self::N => 1..=MAX_SIGNS as i64,
            Self::Spares => 0..=100,
            Self::Position => 1..=i64::from(ROAD) - 1,
        }
    }
}

/// The ways to break a constraint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ViolationKind {
    /// Readers saturate a number that is too long to hold.
    OutOfRange {
        quantity: Quantity,
        found: i64,
    },
    NotALetter(char),
    InvalidType(char),
    DuplicateType(char),
    TwoStanding {
        at: u32,
    },
    TwoWanted {
        at: u32,
    },
    UndeclaredType {
        sign: char,
        known: String,
    },
    Unbalanced {
        sign: char,
        standing: u32,
        wanted: u32,
    },
    CountsDiffer {
        counts: usize,
        letters: usize,
    },
    PositionsDiffer {
        positions: usize,
        letters: usize,
    },
}

/// A constraint of the statement that the data breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub(crate) place: Place,
    pub(crate) kind: ViolationKind,
    /// The earlier value that this one clashes with.
    pub(crate) earlier: Option<Place>,
}

impl Violation {
    pub(super) fn new(place: Place, kind: ViolationKind) -> Self {
        Self {
            place,
            kind,
            earlier: None,
        }
    }

    pub(super) fn after(mut self, earlier: Place) -> Self {
        self.earlier = Some(earlier);
        self
    }
}
