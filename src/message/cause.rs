//! Every way in which an input or a request can be at fault.

use std::time::Duration;

use super::Excerpt;
use crate::problem::{Breach, Place};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Empty,
    Encoding(BadEncoding),
    Text(BadText),
    Json(BadJson),
    Layout(BadLayout),
    Route(BadRoute),
    Wrapping(BadWrapping),
    Constraint {
        breach: Breach,
        /// Where the value is that this one clashes with.
        earlier: Option<Earlier>,
        /// The letter at fault in a JSON string, which a pointer cannot reach.
        in_string: Option<Place>,
    },
    NotInSubtask(u8),
    UnknownTest(Excerpt),
    UnknownEdition {
        latest: u8,
    },
    /// The service turns the request away before it has read the whole body.
    Refusal(Refusal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Earlier {
    Line(usize),
    Argument(Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadEncoding {
    Utf32,
    Utf16WithoutMark,
    Utf16TooLong { mebibytes: usize },
    Utf16Damaged,
    Gzip,
    Zip,
    Byte(u8),
}

/// In grader text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BadText {
    Token {
        expected: Expected,
        found: Excerpt,
        is_word: bool,
        advice: Option<Advice>,
    },
    NoHeader,
    EndsEarly(Expected),
    TooFewItems {
        signs: usize,
        found: usize,
    },
    TooManyItems {
        signs: usize,
    },
    Trailing(Excerpt),
}

/// What the layout of grader text calls for next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    /// K, C, T or N.
    Header(char),
    Type,
    Spares,
    Position,
    Letter,
}

/// The well-known slips in grader text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Advice {
    OpenFence,
    Comment,
    EscapedLineEnds,
    UrlEncoded,
    Quotes,
    AtAndFileName,
    FileName,
    LostLineEnds,
    Fused,
    Cells,
    NumberForType,
    NumberForLetter,
    LetterForPosition,
    GroupedPosition,
    GroupedNumber,
    Header,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BadJson {
    /// `parser` is the parser's own account, in English. Nothing is `near` the end of the text.
    Syntax {
        parser: String,
        near: Option<Excerpt>,
        slip: Option<JsonSlip>,
    },
    EncodedTwice,
    Form,
    NotAnAttempt,
    NotASubmission,
    WrongType {
        expected: Shape,
        found: Excerpt,
    },
    NotWhole(Excerpt),
    DuplicateKey(Excerpt),
    UnknownKey {
        key: Excerpt,
        known: &'static [&'static str],
    },
    RouteInBody,
    FormatInBody,
    MissingKey(&'static str),
    NothingToCheck,
    TooManyElements,
    SizeDisagrees {
        key: &'static str,
        actual: i64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JsonSlip {
    TrailingComma,
    UnquotedKey,
}

/// What a JSON value should have been.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Object,
    SmallObject { keys: usize },
    Array,
    Number,
    Letter,
    Letters,
    Instance,
    Output,
    Route,
}

/// What a test file may not have, though it can be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BadLayout {
    ByteOrderMark,
    Byte(u8),
    CarriageReturn,
    BlankLine,
    Spacing,
    NoFinalNewline,
    Header {
        found: Excerpt,
        may_have_lost_line_ends: bool,
    },
    Row(Excerpt),
    NotCanonical(Excerpt),
}

/// These go to contestants inside a verdict, so they never quote a number from the route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadRoute {
    Empty,
    Line,
    Syntax,
    Shape,
    Cost,
    Step,
}

/// In the gzip or multipart around an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BadWrapping {
    /// With the decoder's own account, in English.
    Gzip(String),
    GzipMembers {
        most: usize,
    },
    Multipart {
        most_parts: usize,
    },
    NotOnePart(usize),
    UnknownPart(Excerpt),
    NoInputPart,
    FileTooLarge {
        mebibytes: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    UnknownParameter {
        name: Excerpt,
        known: &'static [&'static str],
    },
    RepeatedParameter(&'static str),
    BadParameter {
        name: &'static str,
        found: Excerpt,
        values: &'static str,
    },
    UploadBroken,
    Unauthorized,
    NotFound,
    UnknownTest,
    WrongMethod,
    UploadTooSlow(Duration),
    TooLarge(usize),
    UnknownEncoding(Excerpt),
    Panic,
    QueueFull,
    MemoryFull,
    TooManyConnections,
    Stopping,
}
