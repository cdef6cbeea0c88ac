//! What the errors and warnings of a C++ build show.

use crate::grade::excerpt::count_errors;
use crate::grade::language::Symptom;
use crate::grade::language::tokens::Tokens;

/// By the words of GCC, Clang and their linkers.
pub(super) fn symptom(source: &str, log: &str) -> Option<Symptom> {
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
    // The grader's call has these types. GNU's linker also names the function that an error is in.
    let mut mentions = log.lines().filter(|line| line.contains("`vial(int, int"));
    let misses_function = mentions.any(|line| !line.ends_with(':'))
        || says(&["\"vial(int, int", "symbol: vial(int, int"]);
    let misses_main = says(&["to `main'", "to `WinMain", "\"_main\"", "symbol: main"]);
    let is_from_linker = count_errors(log) == 0;
    if is_from_linker && misses_function && redefines_int(source) {
        Some(Symptom::IntRedefined)
    } else if is_from_linker && (misses_function || misses_main) {
        Some(Symptom::NoEntryPoint)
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

/// Whether a `#define int` is in force where the function's parameters use `int`.
fn redefines_int(source: &str) -> bool {
    let words = Tokens::of(source).words;
    let mut is_defined = false;
    for index in 0..words.len() {
        match &words[index..] {
            ["#", "define", "int", ..] => is_defined = true,
            ["#", "undef", "int", ..] => is_defined = false,
            ["vial", "(", rest @ ..] => {
                let mut parameters = rest.iter().take_while(|&&word| word != ")");
                return is_defined && parameters.any(|&word| word == "int");
            }
            _ => {}
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_linkers_error_inside_the_function_is_not_about_its_signature() {
        let inside = "ld: a.o: in function `vial(int, int, std::string&)':\na.cpp:(.text+0x1): ";
        let after = |error: &str| symptom("", &format!("{inside}{error}"));
        assert_eq!(after("undefined reference to `helper()'"), None);
        assert_eq!(
            after("relocation truncated to fit"),
            Some(Symptom::ArrayTooLarge)
        );
    }

    #[test]
    fn a_define_is_blamed_only_while_it_changes_the_signature() {
        let log = "grader.cpp:(.text+0x2a): undefined reference to `vial(int, int, std::string&)'";
        for (source, expected) in [
            ("#define int long\nint vial(int K)", Symptom::IntRedefined),
            (
                "#define int long\n#undef int\nint vial(int K)",
                Symptom::NoEntryPoint,
            ),
            (
                "#define int long\nint vial(signed K)",
                Symptom::NoEntryPoint,
            ),
        ] {
            assert_eq!(symptom(source, log), Some(expected), "{source}");
        }
        assert_eq!(
            symptom("", "a.cpp:1:1: error: `vial(int, int)' is ambiguous"),
            None
        );
    }
}
