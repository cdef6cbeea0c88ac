//! The parts of a program's or a compiler's output that a report shows, made safe for a terminal.

use crate::message::printable;

const MAX_LINES: usize = 12;
const MAX_WIDTH: usize = 200;

/// The last lines, and the first, which is where Java names an exception.
pub(super) fn ends(bytes: &[u8]) -> String {
    ends_within(bytes, MAX_LINES)
}

pub(super) fn ends_within(bytes: &[u8], last_lines: usize) -> String {
    let mut lines = safe_lines(&String::from_utf8_lossy(bytes), MAX_WIDTH);
    if lines.len() > last_lines + 2 {
        lines.splice(1..lines.len() - last_lines, ["...".to_owned()]);
    }
    lines.join("\n")
}

pub(super) fn whole(log: &str) -> String {
    safe_lines(log, 2000).join("\n")
}

/// A compiler's first error with the code that it quotes, in a few lines.
pub(super) fn first_error(log: &str) -> String {
    // A student's folder may have a long name, and the error comes after it.
    let lines = safe_lines(log, 600);
    let Some(start) = lines.iter().position(|line| is_error(line)) else {
        // A linker's errors come after any warnings of the compiler's.
        let start = lines.iter().rposition(|line| has_margin(line));
        let rest = lines[start.map_or(0, |last| last + 1)..].iter();
        let rest = rest
            .filter(|line| !line.contains(": in function `"))
            .take(5);
        return Vec::from_iter(rest.map(String::as_str)).join("\n");
    };
    // For an error inside a template, this line has the place in the user's file.
    let mut context = lines[..start]
        .iter()
        .rev()
        .take_while(|line| !line.contains(" warning: "));
    let place = context.find(|line| line.ends_with("from here"));
    let shown = place.into_iter().chain(with_quote(&lines[start..]));
    Vec::from_iter(shown.map(String::as_str)).join("\n")
}

/// A compiler's first three warnings, with the code that they quote.
pub(super) fn warnings(log: &str) -> String {
    let lines = safe_lines(log, 160);
    let starts = (0..lines.len()).filter(|&index| lines[index].contains(" warning: "));
    let shown = starts.take(3).flat_map(|start| with_quote(&lines[start..]));
    Vec::from_iter(shown.map(String::as_str)).join("\n")
}

/// The line of a standard error that says why a program stopped. Python, Java and C++ all indent
/// what follows it.
pub(super) fn exception(stderr: &[u8]) -> String {
    let lines = safe_lines(&String::from_utf8_lossy(stderr), MAX_WIDTH);
    let is_a_heading = |line: &String| !line.is_empty() && !line.starts_with([' ', '.']);
    lines.into_iter().rfind(is_a_heading).unwrap_or_default()
}

/// For a cell of a table. The code that GCC quotes is left out, and so is any caret.
pub(super) fn one_line(text: &str) -> String {
    let lines = text
        .lines()
        .filter(|line| !has_margin(line) && !line.trim_start().starts_with('^'));
    Vec::from_iter(lines.flat_map(str::split_whitespace)).join(" ")
}

pub(super) fn count_errors(log: &str) -> usize {
    log.lines().filter(|line| is_error(line)).count()
}

/// A message from the compiler itself has a line number, unlike the linker's summary.
fn is_error(line: &str) -> bool {
    let place = line
        .split_once(": error")
        .or(line.split_once(": fatal error"));
    let number = place.and_then(|(place, _)| place.rsplit_once(':'));
    number.is_some_and(|(_, number)| number.parse::<u32>().is_ok())
}

/// Whether it starts as GCC's quotes do, with a line number or spaces, and then a bar.
fn has_margin(line: &str) -> bool {
    line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit())
        .starts_with('|')
}

fn is_quote(line: &str) -> bool {
    // javac ends with a count, as in `1 error`.
    let is_a_count = line.starts_with(|c: char| c.is_ascii_digit());
    line.starts_with(' ') || !(line.contains(": ") || line.starts_with("In file") || is_a_count)
}

/// The first line, and the quoted code under it.
fn with_quote(lines: &[String]) -> &[String] {
    let quoted = lines[1..].iter().take(4).take_while(|line| is_quote(line));
    &lines[..=quoted.count()]
}

/// A long line keeps its two ends.
fn safe_lines(text: &str, width: usize) -> Vec<String> {
    let text = text.replace('\t', "    ");
    let safe = |line: &str| {
        let Some(excess) = line.chars().count().checked_sub(width + 1) else {
            return printable(line, width);
        };
        let end: String = line.chars().skip(excess + 1 + width / 2).collect();
        printable(line, width / 2) + &printable(&end, width)
    };
    text.trim_end().lines().map(safe).collect()
}
