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

fn never_a_formula(field: String) -> String {
    if field.trim_start().starts_with(['=', '+', '-', '@']) {
        return format!("'{field}");
    }
    field
}
