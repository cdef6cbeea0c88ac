//! How `vial package` writes. What it writes is tried by the judges' own tools in `tests/e2e`.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;

use crate::support::*;

#[test]
fn a_zip_holds_the_folders_files_and_the_same_seed_gives_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    for (judge, marker) in [
        ("kattis", "problem.yaml"),
        ("dmoj", "init.yml"),
        ("cms", "task.yaml"),
        ("oiaj", "vial/config.json"),
        ("domjudge", "problem.pdf"),
    ] {
        let [dir, zip] = ["", ".zip"].map(|ending| {
            let out = folder.path().join(format!("{judge}{ending}"));
            let path = out.to_str().unwrap();
            let ran = vial(&["package", judge, "--edition=1", "--out", path], "");
            assert_eq!(ran.code, 0);
            out
        });
        let mut archive = zip::ZipArchive::new(File::open(zip).unwrap()).unwrap();
        assert!(archive.by_name(marker).is_ok());
        for index in 0..archive.len() {
            let mut entry = archive.by_index(index).unwrap();
            let mut content = Vec::new();
            entry.read_to_end(&mut content).unwrap();
            let path = dir.join(entry.enclosed_name().unwrap());
            assert!(fs::read(&path).unwrap() == content, "{path:?}");
            assert!(
                std::str::from_utf8(&content)
                    .ok()
                    .is_none_or(|text| text.ends_with('\n')),
                "{path:?}"
            );
            assert_eq!(
                (entry.unix_mode(), entry.last_modified().unwrap().year()),
                (Some(0o100644), 1980)
            );
        }
    }
    let again = folder.path().join("again.zip");
    for (seed, same) in [("--seed=2022", true), ("--seed=other", false)] {
        assert_eq!(
            vial(
                &[
                    "package",
                    "dmoj",
                    "--edition=1",
                    seed,
                    "--force",
                    "--out",
                    again.to_str().unwrap()
                ],
                ""
            )
            .code,
            0
        );
        assert_eq!(
            fs::read(&again).unwrap() == fs::read(folder.path().join("dmoj.zip")).unwrap(),
            same
        );
    }
}

#[test]
fn nothing_is_overwritten_unasked_and_nothing_else_when_asked() {
    let folder = tempfile::tempdir().unwrap();
    let [zip, task] = ["mine.zip", "task.yaml"].map(|name| folder.path().join(name));
    fs::write(&zip, "mine")
        .and_then(|()| fs::write(&task, "mine"))
        .unwrap();
    for out in [&zip, &task, folder.path()] {
        let ran = vial(&["package", "cms", "--out", out.to_str().unwrap()], "");
        assert!(ran.code == 1 && ran.err.contains("--force"));
    }
    assert_eq!(fs::read(&task).unwrap(), b"mine");
    assert_eq!(
        vial(
            &[
                "package",
                "cms",
                "--force",
                "--out",
                folder.path().to_str().unwrap()
            ],
            ""
        )
        .code,
        0
    );
    assert!(
        fs::read_to_string(&task)
            .unwrap()
            .starts_with("name: vial\n")
    );
    assert_eq!(fs::read(&zip).unwrap(), b"mine");
}

#[test]
fn a_whole_program_has_no_grader_and_is_not_written_beside_one() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let package =
        |flags: &[&str]| vial(&[&["package", "--force", "--out", out], flags].concat(), "");
    assert_eq!(package(&["cms", "--whole-program"]).code, 0);
    assert!(!folder.path().join("sol").exists());
    assert_eq!(package(&["cms"]).code, 0);
    let refused = package(&["cms", "--whole-program"]);
    assert!(
        refused.code == 1 && refused.err.contains("sol/grader."),
        "{refused:?}"
    );
    assert!(
        package(&["oiaj", "--whole-program"])
            .err
            .contains("not for oiaj")
    );
}

fn forced(judge: &str, out: &Path, flags: &[&str]) -> Ran {
    let words = [
        "package",
        judge,
        "--edition=1",
        "--force",
        "--out",
        out.to_str().unwrap(),
    ];
    vial(&[&words, flags].concat(), "")
}

fn edit(path: &Path, from: &str, to: &str) -> String {
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains(from), "{text}");
    fs::write(path, text.replace(from, to)).unwrap();
    text.replace(from, to)
}

const OIAJ: &str = r#"{"multiplier":1,"tags":[]}"#;

#[test]
fn a_new_seed_keeps_the_administrators_setting_or_else_changes_nothing() {
    let checker = ["--checker=http://127.0.0.1:1"];
    for (judge, flags, file, from, to, test) in [
        (
            "oiaj",
            &[][..],
            "vial/config.json",
            OIAJ,
            r#"{"tags": ["b", "a"], "multiplier": 2.50}"#,
            "vial/casos.zip",
        ),
        (
            "oiaj",
            &[],
            "vial/config.json",
            r#""time_limit": 2.0"#,
            r#""time_limit": 3.50"#,
            "vial/casos.zip",
        ),
        (
            "kattis",
            &[],
            "problem.yaml",
            "multiplier: 20",
            "multiplier: 37.5",
            "data/secret/subtask5/07-plenty-mixed.in",
        ),
        (
            "dmoj",
            &checker,
            "init.yml",
            "# token:",
            "hints: no\n    token: 0123 #",
            "tests/07-plenty-mixed.in",
        ),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let [file, test] = [file, test].map(|name| folder.path().join(name));
        assert_eq!(forced(judge, folder.path(), flags).code, 0);
        let public = fs::read(&test).unwrap();
        let edited = edit(&file, from, to);

        let ran = forced(judge, folder.path(), &["--seed=secret"]);
        assert!(ran.code == 0 && ran.err.contains("Kept your"), "{ran:?}");
        assert_eq!(fs::read_to_string(&file).unwrap(), edited);
        let secret = fs::read(&test).unwrap();
        assert!(secret != public, "{judge}");

        let broken = edit(&file, to, "[{");
        let ran = forced(judge, folder.path(), flags);
        assert!(
            ran.code == 1 && ran.err.contains("nothing was changed"),
            "{ran:?}"
        );
        assert!(fs::read_to_string(&file).unwrap() == broken && fs::read(&test).unwrap() == secret);
    }
}

#[test]
fn a_new_address_for_the_checker_keeps_its_other_arguments() {
    let folder = tempfile::tempdir().unwrap();
    let init = folder.path().join("init.yml");
    forced("dmoj", folder.path(), &["--checker=http://127.0.0.1:1"]);
    let edited = edit(&init, "# token:", "token: t #");
    forced("dmoj", folder.path(), &["--checker=http://127.0.0.1:2"]);
    assert_eq!(
        fs::read_to_string(init).unwrap(),
        edited.replace(".1:1", ".1:2")
    );
}

#[test]
fn a_setting_is_kept_from_a_zip_too() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("vial.zip");
    let mut zip = zip::ZipWriter::new(File::create(&path).unwrap());
    zip.start_file("vial/config.json", zip::write::SimpleFileOptions::default())
        .unwrap();
    zip.write_all(br#"{"oiaj": {"tags": ["mine"]}}"#).unwrap();
    zip.finish().unwrap();
    assert_eq!(forced("oiaj", &path, &[]).code, 0);
    let mut zip = zip::ZipArchive::new(File::open(path).unwrap()).unwrap();
    let config = std::io::read_to_string(zip.by_name("vial/config.json").unwrap()).unwrap();
    assert!(config.contains(r#""oiaj": {"tags": ["mine"]}"#), "{config}");
}

#[test]
fn a_folder_one_level_off_an_earlier_package_is_refused_and_the_right_one_is_named() {
    for (judge, right, wrong) in [
        ("oiaj", "problems", "problems/vial"),
        ("dmoj", "problems/vial", "problems"),
        ("cms", "vial", "."),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let [right, wrong] = [right, wrong].map(|name| folder.path().join(name));
        assert_eq!(forced(judge, &right, &[]).code, 0);
        let count = || fs::read_dir(&wrong).unwrap().count();
        let (before, ran) = (count(), forced(judge, &wrong, &["--seed=secret"]));
        assert!(ran.code == 1 && count() == before, "{ran:?}");
        let (_, named) = ran.err.trim_end().split_once("--out ").unwrap();
        assert_eq!(Path::new(named), right);
    }
}
