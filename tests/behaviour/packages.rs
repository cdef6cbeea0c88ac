//! How `vial package` writes. What it writes is tried by the judges' own tools in `tests/e2e`.

use std::fs::{self, File};
use std::io::Read;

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
            assert_eq!(
                vial(&["package", judge, "--out", out.to_str().unwrap()], "").code,
                0
            );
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
