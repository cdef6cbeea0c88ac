//! What is said with a verdict: its reasons, for the contestant, and hints, for a coach.

use super::Fault;
use crate::problem::replay::Failure;

/// None of these gives the answer away.
#[derive(Debug)]
pub(crate) enum Finding {
    CostRight,
    CostWrong,
    Output(BadOutput),
    RouteRight,
    RouteUnreadable(Fault),
    RouteFails(Failure),
    RouteTooLong,
    RouteCostMisstated,
}

/// These never quote the output, as it may hold the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadOutput {
    NotText,
    Empty,
    SeveralWords,
    NotAnInteger,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Hint {
    /// The likeliest mistake that gives the number.
    Mistake(Mistake),
    /// Another that gives it too.
    OrMistake(Mistake),
    /// How much more a legal route costs than the least.
    Excess(u64),
}

impl Hint {
    pub fn of(mistakes: &[Mistake]) -> Vec<Self> {
        let first = mistakes.iter().take(1).copied().map(Self::Mistake);
        let others = mistakes.iter().skip(1).copied().map(Self::OrMistake);
        first.chain(others).collect()
    }
}

macro_rules! mistakes {
    ($($variant:ident $id:literal,)*) => {
        /// A known wrong solution.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Mistake {
            $($variant,)*
        }

        impl Mistake {
            /// The likeliest first.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its stable name.
            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$variant => $id,)*
                }
            }
        }
    };
}

mistakes! {
    SparesIgnored        "spares_ignored",
    InPlaceCharged       "in_place_charged",
    OverlapsCountedTwice "overlaps_counted_twice",
    OneLongDetour        "one_long_detour",
    TakenAsSorted        "taken_as_sorted",
    EndLeftOut           "end_left_out",
    NoDetours            "no_detours",
    DetourMiscounted     "detour_miscounted",
    TypesPooled          "types_pooled",
    AnyPairLeftAlone     "any_pair_left_alone",
    TripForEachSign      "trip_for_each_sign",
    ShortAtZero          "short_at_zero",
    SparesByAlphabet     "spares_by_alphabet",
    CasesSwapped         "cases_swapped",
    OneOperationASign    "one_operation_a_sign",
    OperationsLeftOut    "operations_left_out",
    StartLeftOut         "start_left_out",
    WrongRoadLength      "wrong_road_length",
    CostsSwapped         "costs_swapped",
    FloatRounding        "float_rounding",
}
