//! The stable name of each kind of fault, and the HTTP status that goes with it.

use super::{BadJson, BadLayout, BadText, BadWrapping, Cause, Refusal};
use crate::problem::Breach;

macro_rules! codes {
    ($($variant:ident $name:literal $status:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn status(self) -> u16 {
                match self {
                    $(Self::$variant => $status,)*
                }
            }
        }
    };
}

codes! {
    // Only validation finds these, and it gives them as its result.
    NotAscii           "not_ascii"            200,
    LineEnding         "line_ending"          200,
    Spacing            "spacing"              200,
    BlankLine          "blank_line"           200,
    FinalNewline       "final_newline"        200,
    LineShape          "line_shape"           200,
    NotCanonical       "not_canonical"        200,
    NotInSubtask       "not_in_subtask"       200,

    EmptyInput         "empty_input"          400,
    InvalidEncoding    "invalid_encoding"     400,
    InvalidGzip        "invalid_gzip"         400,
    InvalidMultipart   "invalid_multipart"    400,
    InvalidJson        "invalid_json"         400,
    UnexpectedToken    "unexpected_token"     400,
    UnexpectedEnd      "unexpected_end"       400,
    TrailingText       "trailing_text"        400,
    InvalidQuery       "invalid_query"        400,
    UploadBroken       "upload_broken"        400,
    Unauthorized       "unauthorized"         401,
    NotFound           "not_found"            404,
    UnknownTestInPath  "unknown_test"         404,
    MethodNotAllowed   "method_not_allowed"   405,
    UploadTimeout      "upload_timeout"       408,
    BodyTooLarge       "body_too_large"       413,
    UnknownEncoding    "unknown_encoding"     415,

    OutOfRange         "out_of_range"         422,
    InvalidType        "invalid_type"         422,
    DuplicateType      "duplicate_type"       422,
    UndeclaredType     "undeclared_type"      422,
    NotALetter         "not_a_letter"         422,
    DuplicatePosition  "duplicate_position"   422,
    Unbalanced         "unbalanced"           422,
    LengthMismatch     "length_mismatch"      422,
    UnknownKey         "unknown_key"          422,
    MissingKey         "missing_key"          422,
    DuplicateKey       "duplicate_key"        422,
    WrongType          "wrong_type"           422,
    NotWhole           "not_whole"            422,
    UnknownTestInBody  "unknown_test"         422,

    InternalError      "internal_error"       500,
    QueueFull          "queue_full"           503,
    MemoryFull         "memory_full"          503,
    TooManyConnections "too_many_connections" 503,
    ShuttingDown       "shutting_down"        503,
}

impl Code {
    /// Each status with its codes, as Markdown, for the OpenAPI document and the manual.
    pub fn by_status() -> Vec<(u16, String)> {
        let groups = Self::ALL.chunk_by(|a, b| a.status() == b.status());
        let row = |group: &[Self]| {
            let names: Vec<String> = group
                .iter()
                .map(|code| format!("`{}`", code.name()))
                .collect();
            (group[0].status(), names.join(", "))
        };
        groups.map(row).collect()
    }
}

impl Cause {
    pub fn code(&self) -> Code {
        match self {
            Self::Empty => Code::EmptyInput,
            Self::Encoding(_) => Code::InvalidEncoding,
            Self::Text(text) => text.code(),
            Self::Json(json) => json.code(),
            Self::Layout(layout) => layout.code(),
            Self::Route(_) => Code::UnexpectedToken,
            Self::Wrapping(wrapping) => wrapping.code(),
            Self::Constraint { breach, .. } => breach.code(),
            Self::NotInSubtask(_) => Code::NotInSubtask,
            Self::UnknownTest(_) => Code::UnknownTestInBody,
            Self::UnknownEdition { .. } => Code::OutOfRange,
            Self::Refusal(refusal) => refusal.code(),
        }
    }
}

impl Breach {
    pub fn code(&self) -> Code {
        match self {
            Self::OutOfRange { .. } => Code::OutOfRange,
            Self::NotALetter(_) => Code::NotALetter,
            Self::InvalidType(_) => Code::InvalidType,
            Self::DuplicateType(_) => Code::DuplicateType,
            Self::TwoStanding { .. } | Self::TwoWanted { .. } => Code::DuplicatePosition,
            Self::UndeclaredType { .. } => Code::UndeclaredType,
            Self::Unbalanced { .. } => Code::Unbalanced,
            Self::CountsDiffer { .. } | Self::PositionsDiffer { .. } => Code::LengthMismatch,
        }
    }
}

impl BadText {
    fn code(&self) -> Code {
        match self {
            Self::Token { .. } | Self::NoHeader => Code::UnexpectedToken,
            Self::EndsEarly(_) | Self::TooFewItems { .. } => Code::UnexpectedEnd,
            Self::TooManyItems { .. } | Self::Trailing(_) => Code::TrailingText,
        }
    }
}

impl BadJson {
    fn code(&self) -> Code {
        match self {
            Self::Syntax { .. }
            | Self::EncodedTwice
            | Self::Form
            | Self::NotAnAttempt
            | Self::NotASubmission => Code::InvalidJson,
            Self::WrongType { .. } => Code::WrongType,
            Self::NotWhole(_) => Code::NotWhole,
            Self::DuplicateKey(_) => Code::DuplicateKey,
            Self::UnknownKey { .. } | Self::RouteInBody | Self::FormatInBody => Code::UnknownKey,
            Self::MissingKey(_) | Self::NothingToCheck => Code::MissingKey,
            Self::TooManyElements => Code::OutOfRange,
            Self::SizeDisagrees { .. } => Code::LengthMismatch,
        }
    }
}

impl BadLayout {
    fn code(&self) -> Code {
        match self {
            Self::ByteOrderMark | Self::Byte(_) => Code::NotAscii,
            Self::CarriageReturn => Code::LineEnding,
            Self::BlankLine => Code::BlankLine,
            Self::Spacing => Code::Spacing,
            Self::NoFinalNewline => Code::FinalNewline,
            Self::Header { .. } | Self::Row(_) => Code::LineShape,
            Self::NotCanonical(_) => Code::NotCanonical,
        }
    }
}

impl BadWrapping {
    fn code(&self) -> Code {
        match self {
            Self::Gzip(_) | Self::GzipMembers { .. } => Code::InvalidGzip,
            Self::Multipart { .. } | Self::NotOnePart(_) => Code::InvalidMultipart,
            Self::UnknownPart(_) => Code::UnknownKey,
            Self::NoInputPart => Code::MissingKey,
            Self::FileTooLarge { .. } => Code::BodyTooLarge,
        }
    }
}

impl Refusal {
    fn code(&self) -> Code {
        match self {
            Self::UnknownParameter { .. }
            | Self::RepeatedParameter(_)
            | Self::BadParameter { .. } => Code::InvalidQuery,
            Self::UploadBroken => Code::UploadBroken,
            Self::Unauthorized => Code::Unauthorized,
            Self::NotFound => Code::NotFound,
            Self::UnknownTest => Code::UnknownTestInPath,
            Self::WrongMethod => Code::MethodNotAllowed,
            Self::UploadTooSlow(_) => Code::UploadTimeout,
            Self::TooLarge(_) => Code::BodyTooLarge,
            Self::UnknownEncoding(_) => Code::UnknownEncoding,
            Self::Panic => Code::InternalError,
            Self::QueueFull => Code::QueueFull,
            Self::MemoryFull => Code::MemoryFull,
            Self::TooManyConnections => Code::TooManyConnections,
            Self::Stopping => Code::ShuttingDown,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_exactly_these_codes() {
        let rows = include_str!("../../docs/api.md").lines();
        let listed: Vec<(u16, String)> = rows
            .filter_map(|row| {
                let cells: Vec<&str> = row.split('|').map(str::trim).collect();
                Some((cells.get(1)?.parse().ok()?, cells[3].to_owned()))
            })
            .collect();
        assert_eq!(listed, Code::by_status());
    }
}
