//! Just enough of a lexer to find the functions and classes in C++ and Java.

use super::Definition;

/// Classes that are nested deeper than this are not searched.
const MAX_NESTING: usize = 16;

/// The words and punctuation of a source, without its comments and literals.
pub(super) struct Tokens<'a> {
    pub words: Vec<&'a str>,
    /// The line of each word, counted from 1.
    lines: Vec<usize>,
}

/// A function with a body, outside any other function.
pub(super) struct Function<'a> {
    pub definition: Definition,
    /// The classes around it, the outermost first.
    pub classes: Vec<&'a str>,
}

/// A class outside any other.
pub(super) struct Class<'a> {
    pub name: &'a str,
    pub is_public: bool,
}

#[derive(Default)]
pub(super) struct Contents<'a> {
    pub functions: Vec<Function<'a>>,
    pub classes: Vec<Class<'a>>,
}

impl<'a> Tokens<'a> {
    pub fn of(source: &'a str) -> Self {
        let (mut words, mut lines) = (Vec::new(), Vec::new());
        let mut line = 1;
        let mut rest = source.trim_start_matches('\u{feff}');
        while let Some(first) = rest.chars().next() {
            let skipped = (rest.strip_prefix(char::is_whitespace))
                .or_else(|| skip_comment(rest))
                .or_else(|| skip_literal(rest));
            if let Some(after) = skipped {
                line += rest[..rest.len() - after.len()].matches('\n').count();
                rest = after;
                continue;
            }
            // C++ may write a number as 1'000.
            let continues = |c: char| is_in_name(c) || (c == '\'' && first.is_ascii_digit());
            let length = rest.find(|c| !continues(c)).unwrap_or(rest.len());
            let (word, after) = rest.split_at(length.max(first.len_utf8()));
            words.push(word);
            lines.push(line);
            rest = after;
        }
        Self { words, lines }
    }

    /// Each opening brace is told by the words since the last brace or semicolon.
    pub fn contents(&self) -> Contents<'a> {
        let mut contents = Contents::default();
        let mut classes = Vec::new();
        let mut other_braces = 0;
        let mut start = 0;
        for (index, &word) in self.words.iter().enumerate() {
            let head = &self.words[start..index];
            match word {
                "{" if other_braces > 0 || classes.len() == MAX_NESTING => other_braces += 1,
                "{" => match class_name(head) {
                    Some(name) => {
                        if classes.is_empty() {
                            let is_public = head.contains(&"public");
                            contents.classes.push(Class { name, is_public });
                        }
                        classes.push(name);
                    }
                    None => {
                        let definition = definition(head, &self.lines[start..]);
                        contents.functions.extend(definition.map(|definition| {
                            let classes = classes.clone();
                            Function {
                                definition,
                                classes,
                            }
                        }));
                        other_braces += 1;
                    }
                },
                "}" if other_braces > 0 => other_braces -= 1,
                "}" => drop(classes.pop()),
                ";" => {}
                _ => continue,
            }
            start = index + 1;
        }
        contents
    }
}

pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

fn class_name<'a>(head: &[&'a str]) -> Option<&'a str> {
    (0..head.len()).find_map(|index| match head[index..] {
        ["record", name, "(" | "<", ..] => Some(name),
        // These hide a C++ function from the grader as a class does.
        ["namespace", name] if name != ")" => Some(name),
        ["namespace" | "extern"] => Some(""),
        // With parameters after it, this is a C++ template's `class T`.
        [
            "class" | "struct" | "interface" | "enum",
            name,
            ref rest @ ..,
        ] if rest.last() != Some(&")") => Some(name),
        _ => None,
    })
}

/// The name is the word before the last parentheses.
fn definition(head: &[&str], lines: &[usize]) -> Option<Definition> {
    let close = head.iter().rposition(|&word| word == ")")?;
    let mut depth = 0;
    let open = head[..=close].iter().rposition(|&word| {
        depth += i32::from(word == ")") - i32::from(word == "(");
        depth == 0
    })?;
    let inside = &head[open + 1..close];
    let commas = inside.iter().filter(|&&word| word == ",").count();
    let name = open.checked_sub(1)?;
    Some(Definition {
        name: head[name].into(),
        parameters: commas + usize::from(!inside.is_empty()),
        line: lines[name],
    })
}

fn skip_comment(text: &str) -> Option<&str> {
    if let Some(inside) = text.strip_prefix("/*") {
        return Some(after(inside, "*/"));
    }
    Some(after(text.strip_prefix("//")?, "\n"))
}

fn skip_literal(text: &str) -> Option<&str> {
    let raw = ["R\"", "LR\"", "uR\"", "UR\"", "u8R\""]
        .into_iter()
        .find_map(|start| text.strip_prefix(start));
    if let Some(raw) = raw
        && let Some(length) = raw.bytes().take(17).position(|byte| byte == b'(')
    {
        return Some(after(&raw[length..], &format!("){}\"", &raw[..length])));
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
            // A stray quote, as in `#pragma region Ana's`, spoils no other line.
            Some('\n') if quote.len() == 1 => return Some(inside.as_str()),
            Some(_) => {}
            None => return Some(""),
        }
    }
}

fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, after)| after)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn functions(source: &str) -> Vec<String> {
        let describe = |function: &Function| {
            let Definition {
                name,
                parameters,
                line,
            } = &function.definition;
            format!("{line} {}:{name}/{parameters}", function.classes.join("."))
        };
        let contents = Tokens::of(source).contents();
        contents.functions.iter().map(describe).collect()
    }

    #[test]
    fn comments_literals_declarations_and_calls_define_nothing() {
        let source = "// int main() {}\n\
            auto a = \"int main() {\", b = u8R\"x(\" main() {\n)x\"; int n = 1'000;\n\
            #pragma region Ana's\n\
            int vial(int K);\n\
            template <class T> T f(T a,\n T b) { if (vial(1)) { g('{'); } }\n\
            main() {}";
        assert_eq!(functions(source), ["6 :f/2", "8 :main/0"]);
    }

    #[test]
    fn a_method_has_its_classes() {
        let source = "@A(\"x\") public final class a { record P(int x) { void f() {} }\n\
            @A({1}) static void main(String[] b) throws E { new T() { void g() {} }; } } class c {}";
        assert_eq!(functions(source), ["1 a.P:f/0", "2 a:main/1"]);
        let classes = Tokens::of(source).contents().classes;
        let classes = classes.iter().map(|class| (class.name, class.is_public));
        assert_eq!(Vec::from_iter(classes), [("a", true), ("c", false)]);
    }
}
