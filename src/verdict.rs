//! The verdict on a contestant's output. The library, the service and the command all get it here.

use crate::message::OutputFault;
use crate::problem::Instance;
use crate::read::{canonical_integer, decode};

/// What a judge says of a program's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It is the least cost. ASCII white space around it and a byte-order mark are allowed.
    Accepted,
    /// It is another integer, of any size.
    WrongAnswer,
    /// It is anything else, such as nothing, `040`, `+40`, `40.0` or more text.
    PresentationError,
}

impl Instance {
    /// Judges all that a program printed for this instance, which is solved to find the answer.
    pub fn check_output(&self, output: &[u8]) -> Verdict {
        Comparison::of(output, self.solve().cost()).verdict()
    }
}

/// How an output compares with the answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comparison {
    Right,
    /// With the number that it has.
    Wrong(i64),
    Unreadable(OutputFault),
}

/// All that matters of an output, whatever the answer is.
#[derive(Clone, Copy)]
pub(crate) struct Printed(Result<i64, OutputFault>);

impl Printed {
    pub fn read(output: &[u8]) -> Self {
        Self(read_output(output))
    }

    pub fn compare(self, answer: u32) -> Comparison {
        match self.0 {
            Ok(cost) if cost == i64::from(answer) => Comparison::Right,
            Ok(cost) => Comparison::Wrong(cost),
            Err(fault) => Comparison::Unreadable(fault),
        }
    }
}

impl Comparison {
    pub fn of(output: &[u8], answer: u32) -> Self {
        Printed::read(output).compare(answer)
    }

    pub fn verdict(self) -> Verdict {
        match self {
            Self::Right => Verdict::Accepted,
            Self::Wrong(_) => Verdict::WrongAnswer,
            Self::Unreadable(_) => Verdict::PresentationError,
        }
    }
}

/// The one integer in an output. It saturates if it is too long.
fn read_output(output: &[u8]) -> Result<i64, OutputFault> {
    let text = decode(output).map_err(|_| OutputFault::NotText)?;
    let is_space = |c| matches!(c, ' ' | '\t'..='\r');
    let token = text.trim_matches(is_space);
    if token.is_empty() {
        return Err(OutputFault::Empty);
    }
    if token.contains(is_space) {
        return Err(OutputFault::SeveralWords);
    }
    canonical_integer(token).ok_or(OutputFault::NotAnInteger)
}
