//! What the errors and warnings of a C++ build show.

use crate::grade::excerpt::count_errors;
use crate::grade::toolchain::Symptom;
use crate::grade::toolchain::tokens::Tokens;
use crate::submission::Form;

/// By the words of GCC, Clang and their linkers.
pub(super) fn symptom(source: &str, form: Form, log: &str) -> Option<Symptom> {
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| log.contains(phrase));
    let is_too_large = says(&[
        "-Wlarger-than",
        "-Wframe-larger-than",
        "relocation truncated",
        "R_X86_64_PC32 ",
        "failed to convert GOTPCREL",
        "ADRP out of range",
        "reference out of range",
        "exceeds maximum object size",
        "array is too large",
        "too large for field",
    ]);
    let misses_entry_point = match form {
        Form::WholeProgram => says(&["to `main'", "to `WinMain", "\"_main\"", "symbol: main"]),
        // The grader's call has these types.
        Form::Function => says(&[
            "to `vial(int, int",
            "\"vial(int, int",
            "symbol: vial(int, int",
        ]),
    };
    if misses_entry_point && count_errors(log) == 0 {
        let cause = macro_in_the_signature(source).filter(|_| form == Form::Function);
        Some(cause.map_or(Symptom::NoEntryPoint, Symptom::TypesRedefined))
    } else if misses_own_header(source, log) {
        Some(Symptom::NeedsAnotherFile)
    } else {
        is_too_large.then_some(Symptom::ArrayTooLarge)
    }
}

/// Whether the header that was not found is one that the source includes in quotes.
fn misses_own_header(source: &str, log: &str) -> bool {
    let Some((_, error)) = log.split_once(": fatal error: ") else {
        return false;
    };
    let name = error.trim_start_matches('\'').split([':', '\'']).next();
    name.is_some_and(|name| source.contains(&format!("\"{name}\"")))
}

/// A macro that is in force at the function, and changes a type that its parameters use.
fn macro_in_the_signature(source: &str) -> Option<&'static str> {
    let words = Tokens::of(source).words;
    let start = words.windows(2).position(|pair| pair == ["vial", "("])?;
    let (before, parameters) = (
        &words[..start],
        words[start..].split(|&it| it == ")").next()?,
    );
    let is_defined = |name| {
        let is_about_it = |it: &&[&str]| matches!(it, ["define" | "undef", word] if *word == name);
        before.windows(2).rfind(is_about_it) == Some(&["define", name])
    };
    let mut macros = [("int", "int"), ("_GLIBCXX_DEBUG", "vector")].into_iter();
    let found = macros.find(|(name, changed)| is_defined(*name) && parameters.contains(changed));
    found.map(|(name, _)| name)
}

#[cfg(test)]
mod tests {
    use super::{Symptom::*, *};

    #[test]
    fn a_linkers_error_inside_the_function_is_not_about_its_signature() {
        let inside = "ld: a.o: in function `vial(int, int, std::string&)':\na.cpp:(.text+0x1): ";
        let after = |error: &str| symptom("", Form::Function, &format!("{inside}{error}"));
        assert_eq!(after("undefined reference to `helper()'"), None);
        assert_eq!(after("relocation truncated to fit"), Some(ArrayTooLarge));
    }

    #[test]
    fn a_define_is_blamed_only_while_it_changes_the_signature() {
        let log = "grader.cpp:(.text+0x2a): undefined reference to `vial(int, int, std::string&)'";
        for (source, expected) in [
            ("#define int long\nint vial(int K)", TypesRedefined("int")),
            ("#define int a\n#undef int\nint vial(int K)", NoEntryPoint),
            ("#define int long\nint vial(signed K)", NoEntryPoint),
        ] {
            assert_eq!(symptom(source, Form::Function, log), Some(expected));
            assert_eq!(symptom(source, Form::WholeProgram, log), None);
        }
    }
}
