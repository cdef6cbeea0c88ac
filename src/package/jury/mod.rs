//! The jury's solutions. Each is written once, as the contest's function.

use super::kit;
use crate::submission::Form;

/// How a solution does on the whole suite.
#[derive(Clone, Copy)]
pub(super) enum ExpectedVerdict {
    Accepted,
    WrongAnswer,
    TimeLimitExceeded,
}

impl ExpectedVerdict {
    /// Its folder under `submissions/`, in Kattis and DOMjudge alike.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::WrongAnswer => "wrong_answer",
            Self::TimeLimitExceeded => "time_limit_exceeded",
        }
    }
}

pub(super) struct JurySolution {
    pub file: &'static str,
    pub verdict: ExpectedVerdict,
    pub points: u32,
    function: &'static str,
}

impl JurySolution {
    pub fn source(&self, form: Form) -> String {
        kit::cpp_in(form, self.function)
    }
}

macro_rules! solution {
    ($file:literal, $verdict:ident, $points:literal) => {
        JurySolution {
            file: $file,
            verdict: ExpectedVerdict::$verdict,
            points: $points,
            function: include_str!($file),
        }
    };
}

pub(super) const SOLUTIONS: [JurySolution; 7] = [
    solution!("sweep.cpp", Accepted, 100),
    solution!("quadratic_27.cpp", TimeLimitExceeded, 27),
    solution!("one_type_22.cpp", WrongAnswer, 22),
    solution!("sorted_21.cpp", WrongAnswer, 21),
    solution!("plenty_7.cpp", WrongAnswer, 7),
    solution!("in_place_charged.cpp", WrongAnswer, 0),
    solution!("every_order.cpp", TimeLimitExceeded, 0),
];
