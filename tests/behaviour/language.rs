//! Messages in Spanish and English, and what must not change with the language.

use std::fs;

use serde_json::{Value, json};

use crate::support::*;

const ENGLISH: &str = "That is not the least cost.";
const SPANISH: &str = "Ese no es el costo mínimo.";

#[test]
fn the_query_decides_then_accept_language_then_english() {
    let server = Server::start(&["--lang=es"]);
    let body = json!({"input": SAMPLE, "output": "1"}).to_string();
    for (query, accepted, tag) in [
        ("", "", "en"),
        ("", "es-AR,es;q=0.9,en;q=0.8", "es"),
        ("", "pt-BR, ES;q=0.5", "es"),
        ("", "es;q=0.2, en-US;q=0.3", "en"),
        ("", "es;q=0", "en"),
        ("", "en;q=0, *", "es"),
        ("", "fr, *;q=0.1", "en"),
        ("?lang=en", "es", "en"),
        ("?lang=ES-ar", "en", "es"),
    ] {
        let reply = server.request(
            "POST",
            &format!("/v1/check{query}"),
            &[("accept-language", accepted)],
            &body,
        );
        assert_eq!(
            reply.json()["message"],
            if tag == "es" { SPANISH } else { ENGLISH },
            "{query} {accepted}"
        );
        assert_eq!(reply.header("content-language"), tag);
        assert_eq!(reply.header("vary"), "accept-language");
    }
    server
        .post("/v1/check?lang=fr", &body)
        .problem(400, "invalid_query");
}

#[test]
fn every_route_and_every_refusal_speaks_it() {
    let server = Server::start(&["--max-body=4KiB"]);
    let tests = server.get("/v1/tests?lang=es").json();
    assert_eq!(tests["tests"][0]["description"], "El ejemplo del enunciado");
    assert_eq!(server.get("/v1/tests/sample/input?lang=es").text, SAMPLE);
    assert_eq!(server.get("/v1/tests/sample/answer?lang=es").text, ANSWER);
    let guarded = Server::start(&["--token=t"]);
    for (reply, words) in [
        (server.post("/v1/solve?lang=es", ""), "está vacía"),
        (
            server.post("/v1/solve?lang=es&x", SAMPLE),
            "no existe el parámetro",
        ),
        (
            server.post("/v1/solve?lang=es", [0; 5000]),
            "a lo sumo 4096",
        ),
        (
            server.post("/v1/validate?lang=es", SAMPLE.trim()),
            "terminar con LF",
        ),
        (server.post("/v1/score?lang=es", "{}"), "falta la clave"),
        (server.get("/v1/solve?lang=es"), "Método no permitido"),
        (server.get("/nowhere?lang=es"), "no existe"),
        (guarded.get("/v1/tests?lang=es"), "mandá el token"),
    ] {
        assert!(
            reply.text.contains(words) && reply.header("content-language") == "es",
            "{reply:?}"
        );
    }
}

#[test]
fn only_the_words_change() {
    let server = Server::start(&[]);
    let mut requests = Vec::new();
    for file in fs::read_dir(format!("{CASES}/refused")).unwrap() {
        requests.push(("solve", fs::read(file.unwrap().path()).unwrap()));
    }
    let longer = SAMPLE_ROUTE.replace("de 0 a 10900", "de 0 a 10910\nDesplazarse de 10910 a 10900");
    for (output, route) in [
        ("40036280", &*longer),
        ("", "Volar"),
        (ANSWER, "Remover un cartel A"),
    ] {
        requests.push((
            "check",
            json!({"input": SAMPLE, "output": output, "route": route})
                .to_string()
                .into(),
        ));
    }
    for (route, body) in requests {
        let mut english = server.post(&format!("/v1/{route}"), &body).json();
        let mut spanish = server.post(&format!("/v1/{route}?lang=es"), &body).json();
        for key in ["title", "detail", "message", "hint"] {
            let words = english[key].take();
            assert!(
                spanish[key].take() != words || words == Value::Null,
                "{words}"
            );
        }
        assert_eq!(english, spanish);
    }
}

#[test]
fn the_diagram_is_in_english_unless_a_language_is_named() {
    let english = vial(&["solve", "--format=svg"], SAMPLE).out;
    let reply = Server::start(&[]).request(
        "POST",
        "/v1/solve?format=svg",
        &[("accept-language", "es")],
        SAMPLE,
    );
    assert!(reply.text == english && reply.header("content-language") == "en");
    assert_eq!(reply.header("vary"), "accept, accept-language");
    for (variable, is_english) in [("LANG", true), ("VIAL_LANG", false)] {
        let mut solve = command(&["solve", "--format=svg"]);
        solve.env(variable, "es_AR.UTF-8");
        assert_eq!(run(solve, SAMPLE).out == english, is_english);
    }
}

#[test]
fn a_command_follows_its_flag_then_its_variable_then_the_locale() {
    for (flag, variables, message) in [
        (None, &[("LANG", "es_AR.UTF-8")][..], SPANISH),
        (None, &[("LANG", "es_AR.UTF-8"), ("LC_ALL", "C")], ENGLISH),
        (
            None,
            &[
                ("LANG", "en_US"),
                ("LC_MESSAGES", "es_ES@euro"),
                ("LC_ALL", ""),
            ],
            SPANISH,
        ),
        (None, &[("LANG", "es_AR"), ("VIAL_LANG", "en")], ENGLISH),
        (None, &[("LANG", "es_AR"), ("VIAL_LANG", "")], SPANISH),
        (None, &[("LANG", "et_EE")], ENGLISH),
        (Some("--lang=es"), &[("VIAL_LANG", "en")], SPANISH),
    ] {
        let mut check = command(&["check", "tests/cases/sample.in", "-"]);
        check.args(flag).envs(variables.iter().copied());
        let ran = run(check, "1");
        assert_eq!(
            (ran.code, ran.out),
            (1, format!("wrong_answer: {message}\n"))
        );
    }
    assert_eq!(
        vial(&["--lang=es", "validate"], SAMPLE).out,
        "valid; subtasks: 3 5\n"
    );
    assert_eq!(vial(&["--lang", "es", "check"], "").code, 3);
    assert!(
        vial(&["solve", "--lang=es", "absent.in"], "")
            .err
            .contains("no existe el archivo")
    );
}

#[test]
fn the_help_is_in_spanish_for_every_command_but_serve() {
    let english = [
        "Usage",
        "Options",
        "OPTIONS",
        "Arguments",
        "Commands",
        "default",
        "possible",
        "env:",
        "Print",
        " FILE",
        "<FILE",
        "[FILE",
        " the ",
    ];
    for name in [
        "", "solve", "validate", "check", "tests", "kit", "grade", "package", "health",
    ] {
        for words in [
            format!("--lang es {name} --help"),
            format!("--lang=es help {name}"),
        ] {
            let help = vial(&Vec::from_iter(words.split_whitespace()), "");
            assert!(help.code == 0 && help.out.contains("Uso: vial"), "{help:?}");
            assert!(
                !english.iter().any(|word| help.out.contains(word)),
                "{help:?}"
            );
        }
    }
    assert!(
        vial(&["--lang=es", "serve", "-h"], "")
            .out
            .contains("Usage: vial serve")
    );
}

#[test]
fn usage_errors_follow_the_variable_and_the_locale() {
    for (words, code, expected) in [
        ("", 2, "Comandos:"),
        ("grde", 2, "¿Quisiste decir grade?"),
        ("grade", 2, "falta <ARCHIVO|CARPETA>"),
        ("grade a.cpp --inptu b", 2, "¿Quisiste decir --input?"),
        ("grade a.cpp --subtask 7", 2, "las subtareas van de 1 a 5"),
        ("grade a.cpp --all --all", 2, "una sola vez"),
        (
            "kit pascal",
            2,
            "Los valores posibles son: cpp, java, python",
        ),
        ("solve --format", 2, "le falta su valor"),
        ("check", 3, "falta <ENTRADA>"),
    ] {
        for (variable, value) in [("VIAL_LANG", "es"), ("LANG", "es_AR.UTF-8")] {
            let mut vial = command(&Vec::from_iter(words.split_whitespace()));
            vial.env(variable, value);
            let ran = run(vial, "");
            assert!(ran.code == code && ran.err.contains(expected), "{ran:?}");
        }
    }
}
