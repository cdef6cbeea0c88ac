//! What the `VIAL_*` variables do to an error.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::support::*;

/// Those that the command's help names.
fn variables_of(name: &str) -> Vec<String> {
    let help = vial(&["help", name], "").out;
    let words = help.split(|c: char| !c.is_ascii_uppercase() && c != '_');
    let variables = words.filter(|word| word.starts_with("VIAL_"));
    variables.map(String::from).collect()
}

#[test]
fn each_variable_is_named_if_it_is_empty_or_bad_but_not_for_a_flags_fault() {
    let variables = variables_of("serve");
    assert!(variables.len() > 15);
    // If a variable were allowed by mistake, the service would still not start.
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    for (variable, value) in variables.iter().flat_map(|it| [(&**it, ""), (it, "? :?")]) {
        let is_allowed = matches!(
            (variable, value),
            ("VIAL_LANG" | "VIAL_CORS_ORIGIN", "") | ("VIAL_SEED", "? :?")
        );
        if is_allowed {
            continue;
        }
        let mut serve = command(&["serve"]);
        serve.env("PORT", &port).env(variable, value);
        let ran = run(serve, "");
        assert!(ran.code != 0 && ran.err.contains(variable), "{ran:?}");
    }
    let refusal = |words: &[&str]| {
        let mut vial = command(words);
        vial.env("VIAL_EDITION", "9");
        run(vial, "").err
    };
    assert!(refusal(&["tests", "any", "--lang=es"]).contains("no sirve para 'VIAL_EDITION'"));
    assert!(refusal(&["serve", "--edition=9"]).contains("for '--edition <N>'"));
}

fn good_value<'a>(variable: &str, language: &'a str) -> &'a str {
    match variable {
        "VIAL_LANG" => language,
        "VIAL_LISTEN" => "127.0.0.1",
        "VIAL_ALLOW_NO_TOKEN" => "true",
        "VIAL_CORS_ORIGIN" => "*",
        "VIAL_LOG_FORMAT" => "json",
        "VIAL_LOG_LEVEL" => "warn",
        _ => "2",
    }
}

/// The exit code and the message.
fn usage_error(line: &str, locale: &str, settings: &[(&str, &str)]) -> (i32, String) {
    let mut vial = command(&Vec::from_iter(line.split_whitespace()));
    vial.env("LANG", locale).envs(settings.iter().copied());
    let ran = run(vial, "");
    assert!(ran.code >= 2, "{line}: {ran:?}");
    (ran.code, ran.err)
}

#[test]
fn a_good_variable_never_changes_a_usage_error_and_a_bad_one_is_still_named() {
    // clap finds these faults after it has read the variables, and the others before.
    let late = [
        "tests",
        "package",
        "package cms",
        "package --out a",
        "kit",
        "check",
        "grade",
        "grade --function --whole-program a.py",
        "grade a.py --function --whole-program",
        "",
    ];
    let names = "serve solve validate check tests kit grade package health".split(' ');
    let faults = ["--lang", "--lang=en --lang=en", "--edition=9"];
    let early = Vec::from_iter(names.flat_map(|name| faults.map(|it| format!("{name} {it}"))));
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for line in late.into_iter().chain(early.iter().map(String::as_str)) {
        let variables = variables_of(line.split_whitespace().next().unwrap_or("solve"));
        for language in ["en", "es"] {
            let plain = usage_error(line, language, &[]);
            for variable in &variables {
                let chosen = variables
                    .iter()
                    .filter(|it| *it == variable || random.next_u32() % 2 == 0);
                let mut settings =
                    Vec::from_iter(chosen.map(|it| (&**it, good_value(it, language))));
                assert_eq!(
                    usage_error(line, language, &settings),
                    plain,
                    "{line} with {settings:?}"
                );
                if late.contains(&line) {
                    settings.push((variable, if variable == "VIAL_LANG" { "? :?" } else { "" }));
                    let (_, text) = usage_error(line, language, &settings);
                    assert!(text.contains(&format!("'{variable}'")), "{line}: {text}");
                }
            }
        }
    }
}
