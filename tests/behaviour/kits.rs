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

#[test]
fn each_kit_has_the_files_and_the_commands_that_the_service_gives() {
    let server = Server::start(&["--edition=1"]);
    let limits = server.get("/v1/tests").json()["limits"].take();
    let recipes = server.get("/v1/languages").json()["languages"].take();
    let mut seen = Vec::new();
    for recipe in recipes.as_array().unwrap() {
        let [id, form, source] = ["id", "form", "source"].map(|key| recipe[key].as_str().unwrap());
        let folder = tempfile::tempdir().unwrap();
        let flags = [id, "--whole-program"];
        kit(
            folder.path(),
            &flags[..if form == "function" { 1 } else { 2 }],
        );
        let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(read(source).contains(" vial("));
        // A student has no need of the check that stands for Python's compiler.
        let mut files = recipe["files"].as_object().unwrap().clone();
        let is_checked = files.remove("check.py").is_some();
        assert_eq!(is_checked, id == "python");
        assert_eq!(files.len(), usize::from(form == "function"));
        assert!(files.iter().all(|(name, text)| *text == read(name)));

        let commands = ["compile", "run"].map(|key| recipe[key].as_array().unwrap());
        let words = commands
            .into_iter()
            .skip(is_checked.into())
            .flatten()
            .map(|it| it.as_str().unwrap());
        let instructions = read("LEEME.txt");
        let lines = instructions.lines().filter(|line| line.starts_with(' '));
        let shown = lines.flat_map(str::split_whitespace);
        assert!(shown.eq(words.chain(["<", "ejemplo.in"])), "{instructions}");

        assert_eq!(recipe["time_seconds"], limits["time_seconds"][id]);
        assert!(recipe["memory_mib"] == limits["memory_mib"] && recipe["stack_mib"] == 512);
        let address_space = recipe["address_space_mib"].as_u64();
        assert_eq!(address_space > Some(256 * 512), id != "java");
        seen.push((id, form));
    }
    let forms = |id| ["function", "whole_program"].map(|form| (id, form));
    assert_eq!(seen, ["cpp", "java", "python"].map(forms).concat());
}
