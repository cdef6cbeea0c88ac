//! How `vial kit` writes. `tests/e2e` builds what it writes.

use std::fs;
use std::path::Path;

use crate::support::*;

fn kit(folder: &Path, flags: &[&str]) -> Ran {
    let mut kit = command(&[&["kit"], flags].concat());
    kit.current_dir(folder);
    run(kit, "")
}

fn names(folder: &Path) -> String {
    let entries = fs::read_dir(folder).unwrap();
    let mut names =
        Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names.join(" ")
}

#[test]
fn it_writes_the_files_and_ends_with_the_next_command() {
    let folder = tempfile::tempdir().unwrap();
    let ran = kit(folder.path(), &["python"]);
    assert!(
        ran.out.ends_with(" grade vial.py --input ejemplo.in\n"),
        "{ran:?}"
    );
    assert_eq!(
        names(folder.path()),
        "LEEME.txt ejemplo.in ejemplo.out enunciado.pdf grader.py vial.py"
    );

    let ran = kit(
        folder.path(),
        &["java", "--whole-program", "--out=new", "--lang=es"],
    );
    assert!(
        ran.out.ends_with("ejemplo.in --whole-program --lang es\n"),
        "{ran:?}"
    );
    assert_eq!(
        names(&folder.path().join("new")),
        "LEEME.txt ejemplo.in ejemplo.out enunciado.pdf vial.java"
    );
}

#[test]
fn it_never_overwrites_and_then_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mine = folder.path().join("vial.cpp");
    fs::write(&mine, "mine").unwrap();
    let ran = kit(folder.path(), &["cpp"]);
    assert!(
        ran.code == 1 && ran.err.contains("vial.cpp already exists"),
        "{ran:?}"
    );
    assert_eq!(fs::read_to_string(mine).unwrap(), "mine");
    assert_eq!(names(folder.path()), "vial.cpp");
}
