//! The pieces of the report of `vial grade`.

use super::BadOutput;

#[derive(Clone, Copy)]
pub(crate) enum Remark<'a> {
    Column(Column),
    Score(u32),
    OnTest {
        verdict: &'a str,
        test: &'a str,
    },
    Reason(Reason),
    EndOfStderr,
    HowToGetTests,
    DoesNotCompile,
    Signature(&'a str),
    Shrinking,
    Smallest {
        test: &'a str,
    },
    TooLongToShow {
        lines: usize,
    },
    Expected(&'a str),
    Printed(&'a str),
    /// The number printed, less the answer.
    OffBy(i64),
    Hint(&'a str),
    OptimalRoute,
    /// The least cost in its two parts.
    Parts {
        k: u32,
        operations: u32,
        c: u32,
        distance: u32,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Column {
    Subtask,
    Points,
    Passed,
    Slowest,
    Memory,
    FirstFailure,
}

/// Why a run failed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    Exit(i32),
    Signal { number: i32, name: &'static str },
    OverTime { seconds: f64 },
    Asleep,
    OverMemory { mebibytes: usize },
    TooMuchOutput,
    Output(BadOutput),
    WrongNumber,
}
