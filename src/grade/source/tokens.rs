//! Just enough of a lexer to look for names in C++ and Java.

/// The words and punctuation of a source, without its comments and literals.
pub(super) struct Tokens<'a>(pub Vec<&'a str>);

impl<'a> Tokens<'a> {
    pub fn of(source: &'a str) -> Self {
        let mut tokens = Vec::new();
        let mut rest = source.trim_start();
        while let Some(first) = rest.chars().next() {
            if let Some(after) = skip_comment(rest).or_else(|| skip_literal(rest)) {
                rest = after.trim_start();
                continue;
            }
            // C++ may write a number as 1'000.
            let continues =
                |c: char| c.is_alphanumeric() || c == '_' || (c == '\'' && first.is_ascii_digit());
            let word = rest.find(|c| !continues(c)).unwrap_or(rest.len());
            let (token, after) = rest.split_at(word.max(first.len_utf8()));
            tokens.push(token);
            rest = after.trim_start();
        }
        Self(tokens)
    }

    pub fn has(&self, sequence: &[&str]) -> bool {
        self.after(sequence).is_some()
    }

    /// The tokens after the first occurrence of a sequence.
    pub fn after(&self, sequence: &[&str]) -> Option<Self> {
        let mut windows = self.0.windows(sequence.len());
        let start = windows.position(|window| window == sequence)?;
        Some(Self(self.0[start + sequence.len()..].into()))
    }

    /// The tokens before the first occurrence of one.
    pub fn before(&self, end: &str) -> Self {
        Self(
            self.0
                .iter()
                .copied()
                .take_while(|&token| token != end)
                .collect(),
        )
    }

    /// For each occurrence of the sequence, the braces around it: each with the name of its class,
    /// if it belongs to one.
    pub fn scopes(&self, sequence: &[&str]) -> Vec<Vec<Option<&'a str>>> {
        let mut found = Vec::new();
        let mut open = Vec::new();
        let mut name = None;
        for index in 0..self.0.len() {
            match self.0[index..] {
                ref rest if rest.starts_with(sequence) => found.push(open.clone()),
                ["class" | "interface" | "enum" | "record", next, ..] => name = Some(next),
                ["{", ..] => open.push(name.take()),
                ["}", ..] => drop(open.pop()),
                [";", ..] => name = None,
                _ => {}
            }
        }
        found
    }
}

fn skip_comment(text: &str) -> Option<&str> {
    if let Some(inside) = text.strip_prefix("/*") {
        return Some(after(inside, "*/"));
    }
    Some(after(text.strip_prefix("//")?, "\n"))
}

fn skip_literal(text: &str) -> Option<&str> {
    if let Some(raw) = text.strip_prefix("R\"")
        && let Some((tag, inside)) = raw.split_once('(')
        && tag.len() <= 16
        && !tag.contains('"')
    {
        return Some(after(inside, &format!("){tag}\"")));
    }
    let quote = ["\"\"\"", "\"", "'"]
        .into_iter()
        .find(|quote| text.starts_with(quote))?;
    let mut inside = text[quote.len()..].chars();
    loop {
        if let Some(after) = inside.as_str().strip_prefix(quote) {
            return Some(after);
        }
        match inside.next() {
            Some('\\') => drop(inside.next()),
            Some(_) => {}
            None => return Some(""),
        }
    }
}

fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, after)| after)
}
