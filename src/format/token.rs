//! One token of grader text: its value, or what to tell the person who wrote it.

use super::{Fault, excerpt};

/// What the layout calls for next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expected {
    Header(&'static str),
    Type,
    Spares,
    Position,
    Letter,
}

pub(super) const HEADER: [Expected; 4] = [
    Expected::Header("K"),
    Expected::Header("C"),
    Expected::Header("T"),
    Expected::Header("N"),
];

/// A decimal integer with an optional sign. It saturates, so that nothing wraps into range.
pub(crate) fn integer(token: &str) -> Option<i64> {
    let digits = token.strip_prefix(['+', '-']).unwrap_or(token);
    let overflow = if token.starts_with('-') {
        i64::MIN
    } else {
        i64::MAX
    };
    (!digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()))
        .then(|| token.parse().unwrap_or(overflow))
}

/// Whether the token is an integer as a program prints it: no `+`, no leading zero, no `-0`.
pub(crate) fn is_canonical(token: &str) -> bool {
    let digits = token.strip_prefix('-').unwrap_or(token);
    token == "0" || (digits.starts_with(|c| matches!(c, '1'..='9')) && integer(digits).is_some())
}

pub(super) fn letter(token: &str) -> Option<char> {
    match token.as_bytes() {
        [byte] if byte.is_ascii_alphabetic() => Some(char::from(*byte)),
        _ => None,
    }
}

impl Expected {
    pub fn name(self) -> &'static str {
        match self {
            Self::Header(name) => name,
            Self::Type => "the letter of a type",
            Self::Spares => "a count of spares",
            Self::Position => "a position",
            Self::Letter => "the letter of an item",
        }
    }

    /// The fault of finding `token` here. `one_line` says that the input has no line ends.
    pub fn refuse(self, token: &str, one_line: bool) -> Fault {
        let is_word = token.chars().nth(1).is_some() && token.chars().all(char::is_alphabetic);
        let found = if is_word { "the word " } else { "" };
        let mut detail = format!("expected {}, found {found}{}", self.name(), excerpt(token));
        if let Some(advice) = self.advice(token, one_line) {
            detail = format!("{detail}: {advice}");
        }
        Fault::unreadable("unexpected_token", detail)
    }

    /// How to mend the well-known slips.
    fn advice(self, token: &str, one_line: bool) -> Option<&'static str> {
        let has = |class: fn(&u8) -> bool| token.as_bytes().iter().any(class);
        let (digits, letters) = (has(u8::is_ascii_digit), has(u8::is_ascii_alphabetic));
        let fused = digits && letters && token.bytes().all(|b| b.is_ascii_alphanumeric());
        let grouped = token
            .split(['.', ',', '\'', '_', '’'])
            .all(|group| integer(group).is_some());
        let first = self == HEADER[0];
        Some(match self {
            _ if token.starts_with("```") => {
                "a Markdown fence must open and close around the whole input"
            }
            _ if token.starts_with("//") || token.starts_with('#') => "remove the comment",
            _ if token.contains("\\n") || token.contains("\\r") => {
                "write real line ends, or spaces, not \\n"
            }
            _ if token.contains("%20") || token.contains("%0") => {
                "the text is URL-encoded; with curl, use --data-binary"
            }
            _ if token.starts_with(['"', '\'']) => "remove the quotes",
            _ if first && one_line && token.starts_with('@') => {
                "with curl, use --data-binary @FILE"
            }
            _ if first && one_line && letters && token.contains(['.', '/', '\\']) => {
                "this looks like a file name; with curl, put @ before it, as in --data-binary @FILE"
            }
            _ if fused && one_line => {
                "the line ends were lost; with curl, use --data-binary, not -d"
            }
            _ if fused && !first => "put a space between a number and a letter",
            _ if token.contains(';')
                || token.matches(',').count() > 1
                || (token.contains(',') && !grouped) =>
            {
                "values are separated by spaces or tabs, not commas or semicolons"
            }
            Self::Type if integer(token).is_some() => {
                "a type's letter comes first, and T counts the types"
            }
            Self::Letter if integer(token).is_some() => {
                "an item is a position, written without separators, and then a letter"
            }
            Self::Position if letter(token).is_some() => {
                "the position comes first in an item, and T counts the types before the items"
            }
            Self::Position if grouped => "a position is a whole number, written without separators",
            Self::Header(_) | Self::Spares if grouped => "write a whole number, without separators",
            Self::Header(_) => "the input starts with the four numbers K C T N",
            _ => return None,
        })
    }
}

pub(super) fn empty() -> Fault {
    Fault::unreadable(
        "empty_input",
        "the body is empty; expected grader text (K C T N ...) or a JSON object",
    )
}

pub(super) fn too_few_items(signs: usize, found: usize) -> Fault {
    let advice = if found == signs {
        " (each sign is two items, standing and wanted)"
    } else {
        ""
    };
    let detail = format!(
        "the input ends early: N = {signs} promises {} items and there are {found}{advice}",
        2 * signs
    );
    Fault::unreadable("unexpected_end", detail)
}

/// The fault of finding `rest` after the last item.
pub(super) fn trailing(rest: &str, signs: usize) -> Fault {
    let mut tokens = rest.split_whitespace();
    let detail = match (
        tokens.next().and_then(integer),
        tokens.next().and_then(letter),
    ) {
        (Some(_), Some(_)) => format!(
            "more than the {} items that N = {signs} promises",
            2 * signs
        ),
        _ => format!("text after the last item: {}", excerpt(rest)),
    };
    Fault::unreadable("trailing_text", detail)
}
