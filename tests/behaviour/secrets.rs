//! The seed and the token, from files.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::*;

fn with_file(args: &[&str], variable: &str, path: &Path) -> Command {
    let mut command = command(args);
    command.env(variable, path);
    command
}

#[test]
fn an_editors_mark_and_final_line_end_are_not_part_of_a_secret() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("secret");
    let fingerprint = Server::start(&["--seed=hush"]).get("/v1/tests").json()["fingerprint"].take();
    for contents in [
        "hush".into(),
        "hush\n".into(),
        "\u{feff}hush\r\n".into(),
        utf16("hush\r\n", u16::to_le_bytes),
    ] {
        fs::write(&file, contents).unwrap();
        let mut serve = with_file(
            &["serve", "--listen=127.0.0.1:0", "--edition=1"],
            "VIAL_SEED_FILE",
            &file,
        );
        serve.env("VIAL_TOKEN_FILE", &file);
        let server = Server::spawn(serve);
        server.get("/v1/tests").problem(401, "unauthorized");
        let path = format!(
            "/v1/tests/sample/answer?fingerprint={}",
            fingerprint.as_str().unwrap()
        );
        let reply = server.request("GET", &path, &[("authorization", "Bearer hush")], "");
        assert_eq!(reply.text, ANSWER);
        assert!(!server.log().contains("WARN"));
    }
    fs::write(&file, "hush\n\n").unwrap();
    let server = Server::spawn(with_file(
        &["serve", "--listen=127.0.0.1:0"],
        "VIAL_SEED_FILE",
        &file,
    ));
    assert!(server.log().contains("white space"));
}

#[cfg(unix)]
#[test]
fn a_file_that_holds_no_secret_stops_every_command_and_its_cause_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    for (name, contents) in [
        ("empty", &b""[..]),
        ("blank", b"\xef\xbb\xbf\r\n"),
        ("binary", b"\x80"),
    ] {
        fs::write(path(name), contents).unwrap();
    }
    let out = path("out");
    let out = out.to_str().unwrap();
    for (file, cause) in [
        ("absent", "No such file"),
        ("empty", "is empty"),
        ("blank", "is empty"),
        ("binary", "not text"),
        (".", "Is a directory"),
        ("/dev/zero", "does not end"),
    ] {
        for (args, variable) in [
            (&["serve"][..], "VIAL_TOKEN_FILE"),
            (&["serve"], "VIAL_SEED_FILE"),
            (&["tests", out], "VIAL_SEED_FILE"),
            (&["package", "cms", "--out", out], "VIAL_SEED_FILE"),
            (&["grade", "--", "true"], "VIAL_SEED_FILE"),
        ] {
            let ran = run(with_file(args, variable, &path(file)), "");
            assert!(
                ran.code == 1 && ran.err.contains(variable) && ran.err.contains(cause),
                "{ran:?}"
            );
        }
    }

    nix::unistd::mkfifo(&path("pipe"), nix::sys::stat::Mode::S_IRWXU).unwrap();
    let ran = run(with_file(&["serve"], "VIAL_SEED_FILE", &path("pipe")), "");
    assert!(ran.code == 1 && ran.err.contains("did not end"), "{ran:?}");
}

#[test]
fn a_secret_that_is_given_twice_is_refused_even_if_it_is_the_default() {
    let file = Path::new(CASES).join("sample.in");
    for (name, flag) in [("VIAL_SEED", "--seed=2022"), ("VIAL_TOKEN", "--token=2022")] {
        let variable = format!("{name}_FILE");
        let mut by_variable = with_file(&["serve"], &variable, &file);
        by_variable.env(name, "2022");
        for command in [by_variable, with_file(&["serve", flag], &variable, &file)] {
            let ran = run(command, "");
            assert!(
                ran.code == 1 && ran.err.contains("given twice") && ran.err.contains(&variable),
                "{ran:?}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn a_graded_program_gets_no_secret() {
    let file = format!("{CASES}/sample.in");
    for seed in ["VIAL_SEED", "VIAL_SEED_FILE"] {
        let script = "echo \"$VIAL_SEED$VIAL_SEED_FILE$VIAL_TOKEN$VIAL_TOKEN_FILE\"40035600";
        let mut grade = command(&["grade", "--test=sample", "--", "sh", "-c", script]);
        grade.envs([seed, "VIAL_TOKEN", "VIAL_TOKEN_FILE"].map(|name| (name, &file)));
        let ran = run(grade, "");
        assert!(ran.out.contains("sample: accepted"), "{ran:?}");
    }
}
