//! Which of a class's files get a row, and how the rows are written. `tests/e2e` has real compilers.

use std::fs;
use std::os::unix::fs::symlink;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::*;

/// Whatever it is given, it builds a program that is right on the sample.
const COMPILER: &str = r#"
while [ $# -gt 0 ]; do
    [ "$1" = -o ] && printf '#!/bin/sh\nread line; echo 40035600' > "$2" && chmod +x "$2"
    shift
done
"#;

/// A path that ends in a slash is an empty folder.
fn class(paths: &[&str]) -> TempDir {
    let root = tempfile::tempdir().unwrap();
    for name in paths {
        let path = root.path().join("c").join(name);
        if name.ends_with('/') {
            fs::create_dir_all(path).unwrap();
        } else {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, "").unwrap();
        }
    }
    fs::write(root.path().join("compiler"), COMPILER).unwrap();
    root
}

fn grade(root: &TempDir, words: &[&str]) -> Ran {
    let mut grade = command(&[&["grade", "--test=sample", "--time-limit=60"], words].concat());
    grade
        .current_dir(root.path().join("c"))
        .env("CXX", "sh ../compiler");
    run(grade, "")
}

/// Each row must start with its file, and have the words of its reason if it has one.
#[track_caller]
fn assert_rows(root: &TempDir, expected: &[(&str, &str)]) {
    let ran = grade(root, &[".", "--format=json"]);
    let rows: Vec<Value> = ran.out.lines().map(|line| line.parse().unwrap()).collect();
    let files = rows.iter().map(|row| &row["file"].as_str().unwrap()[2..]);
    assert!(files.eq(expected.iter().map(|(file, _)| *file)), "{ran:?}");
    for (row, (_, reason)) in rows.iter().zip(expected) {
        let error = row["error"].as_str().unwrap_or_default();
        assert!(
            error.contains(reason) && error.is_empty() == reason.is_empty(),
            "{row}"
        );
    }
}

#[test]
fn every_student_gets_a_row_and_one_with_no_source_is_told_what_to_do() {
    let root = class(&[
        "a/vial.cpp",
        "a/vial.zip",
        "a/notes.pdf",
        "a/bin/vial",
        "b/a-report.pdf",
        "b/vial.cpp.txt",
        "c/deep/vial.ZIP",
        "d/vial.c",
        "e/vial",
        "f/",
        "g/grader.cpp",
        "g/LEEME.txt",
        "g/._vial.cpp",
        "h.tar.gz",
        "grader.cpp",
        "enunciado.pdf",
        "ejemplo.in",
        ".DS_Store",
        "__MACOSX/a/._vial.cpp",
    ]);
    symlink(".", root.path().join("c/i")).unwrap();
    nix::unistd::mkfifo(&root.path().join("c/j.cpp"), nix::sys::stat::Mode::S_IRWXU).unwrap();
    assert_rows(
        &root,
        &[
            ("a/vial.cpp", ""),
            ("b", "Rename it to vial.cpp."),
            ("c", "vial.ZIP is an archive. Unpack it"),
            ("d", "vial.c is named as C"),
            ("e", "vial is not a .cpp"),
            ("f", "empty"),
            ("g", "empty"),
            ("h.tar.gz", "Unpack it"),
            ("i", "link to a folder"),
            ("j.cpp", "cannot be opened"),
        ],
    );
    let ran = grade(&root, &["."]);
    assert!(ran.err.contains("1 of 10.\nNot graded: 9."), "{ran:?}");
    assert_eq!((ran.code, grade(&root, &["b"]).code), (0, 1));
    let as_by_a_glob = grade(&root, &["a/vial.cpp", "f", "h.tar.gz", "grader.cpp"]);
    assert!(as_by_a_glob.err.contains("1 of 3."), "{as_by_a_glob:?}");
}

#[test]
fn a_group_inside_the_class_loses_no_student() {
    let root = class(&[
        "x/a/vial.cpp",
        "x/b/vial.cpp",
        "x/c/",
        "y/d.cpp",
        "y/e.cpp",
        "y/f.rar",
        "y/list.pdf",
    ]);
    assert_rows(
        &root,
        &[
            ("x/a/vial.cpp", ""),
            ("x/b/vial.cpp", ""),
            ("x/c", "empty"),
            ("y/d.cpp", ""),
            ("y/e.cpp", ""),
            ("y/f.rar", "Unpack it"),
        ],
    );
}

#[test]
fn a_tools_folder_is_known_by_its_marker_and_hides_no_student() {
    let root = class(&[
        "a/vial.cpp",
        "a/entorno/pyvenv.cfg",
        "a/entorno/lib/site.py",
        "a/salida/CMakeCache.txt",
        "a/salida/CMakeFiles/id.cpp",
        "b/CMakeCache.txt",
        "b/vial.cpp",
        "build/vial.cpp",
    ]);
    assert_rows(
        &root,
        &[
            ("a/vial.cpp", ""),
            ("b", "has CMakeCache.txt"),
            ("build/vial.cpp", ""),
        ],
    );
}

#[test]
fn names_keep_their_accents_and_their_columns_and_no_control_character_is_printed() {
    let names = ["Mun\u{303}oz.cpp", "a\u{1b}[2J.cpp", "王.cpp"];
    let root = class(&names);
    assert_eq!(
        grade(&root, &names).out,
        "File            Passed  Form      Verdict\n\
         Mun\u{303}oz.cpp          1/1  function  accepted\n\
         a\\u{1b}[2J.cpp     1/1  function  accepted\n\
         王.cpp             1/1  function  accepted\n"
    );
    assert_rows(&root, &names.map(|name| (name, "")));
}

#[test]
fn the_sheet_suits_excel_in_each_language_and_holds_no_formula() {
    let root = class(&["=1+1.cpp", "+a.cpp", "@a/", "@a/x.zip", "Paz, \"Ana\".cpp"]);
    let words = [
        "=1+1.cpp",
        "+a.cpp",
        "@a",
        "Paz, \"Ana\".cpp",
        "--subtask=1",
        "--edition=1",
        "--format=csv",
    ];
    let english = grade(&root, &words).out;
    assert_eq!(
        Vec::from_iter(english.split("\r\n")),
        [
            "\u{feff}\"File\",\"Subtask 1\",\"Passed\",\"Form\",\"Verdict\",\"Reason\"",
            r#""'=1+1.cpp",0,1,"function","wrong_answer","""#,
            r#""'+a.cpp",0,1,"function","wrong_answer","""#,
            r#""'@a/x.zip","","","","not graded","x.zip is an archive. Unpack it, and grade again.""#,
            r#""Paz, ""Ana"".cpp",0,1,"function","wrong_answer","""#,
            "",
        ]
    );
    let spanish = grade(
        &root,
        &["--lang=es", "--format=csv", "--", "echo", "40035600"],
    )
    .out;
    assert!(
        spanish.ends_with("\"Motivo\"\r\n\"echo 40035600\";1;\"programa\";\"correcto\";\"\"\r\n"),
        "{spanish}"
    );
}
