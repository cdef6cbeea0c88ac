//! The stable name of each kind of fault, and the HTTP status that goes with it.

macro_rules! codes {
    ($($variant:ident $name:literal $status:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($variant,)*
        }

        /// In the order of the variants.
        pub(super) const TABLE: &[(Code, &str, u16)] = &[$((Code::$variant, $name, $status),)*];
    };
}

codes! {
    // Only validation finds these. They are its result, and not an error.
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
    WrongFingerprint   "wrong_fingerprint"    409,
    PreconditionFailed "precondition_failed"  412,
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
    UnknownVerdict     "unknown_verdict"      422,
    EditionMismatch    "edition_mismatch"     422,
    AmbiguousEdition   "ambiguous_edition"    422,

    InternalError      "internal_error"       500,
    QueueFull          "queue_full"           503,
    MemoryFull         "memory_full"          503,
    TooManyConnections "too_many_connections" 503,
    ShuttingDown       "shutting_down"        503,
    StartingUp         "starting_up"          503,
}

impl Code {
    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }
}
