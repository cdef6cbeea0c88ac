//! CSV as Excel opens it.

use csv::{QuoteStyle, Terminator, WriterBuilder};

use crate::message::Language;

/// Without it, Excel does not read the file as UTF-8.
pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(super) fn line(fields: Vec<String>, language: Language) -> Vec<u8> {
    let mut writer = WriterBuilder::new()
        // Where the comma marks decimals, Excel expects semicolons.
        .delimiter(language.pick(b',', b';'))
        // LibreOffice splits at both, so a name such as `Paz, Ana` always needs its quotes.
        .quote_style(QuoteStyle::NonNumeric)
        .terminator(Terminator::CRLF)
        .from_writer(Vec::new());
    let written = writer.write_record(fields.into_iter().map(never_a_formula));
    written.expect("writing to memory cannot fail");
    writer.into_inner().expect("nor can flushing it")
}

/// A spreadsheet that expects another separator starts a cell after each of those too.
fn never_a_formula(field: String) -> String {
    let guard = |piece: &str| {
        let start = piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@']);
        format!("{}{piece}", if is_formula { "'" } else { "" })
    };
    field.split_inclusive([',', ';']).map(guard).collect()
}
