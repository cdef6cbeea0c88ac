//! Which of a class's files get a row, and how the rows are written. `tests/e2e` has real compilers.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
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

fn grading(root: &TempDir, words: &[&str]) -> std::process::Command {
    let mut grade = command(&[&["grade", "--test=sample", "--time-limit=60"], words].concat());
    grade
        .current_dir(root.path().join("c"))
        .env("CXX", "sh ../compiler");
    grade
}

fn grade(root: &TempDir, words: &[&str]) -> Ran {
    run(grading(root, words), "")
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

fn pick<'a, T>(random: &mut ChaCha8Rng, all: &'a [T]) -> &'a T {
    &all[random.next_u32() as usize % all.len()]
}

/// Every file of every kit.
fn kit_files() -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for language in ["cpp", "java", "python"] {
        for form in [&[][..], &["--whole-program"]] {
            let folder = tempfile::tempdir().unwrap();
            let out = ["kit", language, "--out", folder.path().to_str().unwrap()];
            assert_eq!(vial(&[&out, form].concat(), "").code, 0);
            let paths = fs::read_dir(&folder).unwrap().map(|it| it.unwrap().path());
            files.extend(paths.map(|path| fs::read(path).unwrap()));
        }
    }
    files
}

/// Fills a folder at random, and gives the rows that are due: each with the words of its reason.
fn fill(
    folder: &Path,
    depth: u32,
    kit: &[Vec<u8>],
    random: &mut ChaCha8Rng,
) -> BTreeMap<PathBuf, &'static str> {
    // With no tools on PATH, a source's row shows that grading it was tried.
    const SOURCE: Option<&str> = Some("is needed");
    let files = [
        ("vial.cpp", SOURCE),
        ("grader.py", SOURCE),
        ("Paz, Ana_7_file_vial.JAVA", SOURCE),
        ("z.cc", SOURCE),
        ("0.zip", Some("archive")),
        ("a.tar.GZ", Some("archive")),
        ("vial.cpp.txt", Some("Rename it to vial.cpp.")),
        ("vial.c", Some("named as C")),
        ("ejemplo.in", Some("--input")),
        ("LEEME.txt", Some("not a .cpp")),
        ("a.exe", Some("not a .cpp")),
        ("vial", Some("not a .cpp")),
        ("._vial.cpp", None),
        ("tempCodeRunnerFile.cpp", None),
        ("module-info.java", None),
        ("main.o", None),
        ("Thumbs.db", None),
    ];
    fs::create_dir(folder).unwrap();
    let mut rows = BTreeMap::new();
    for _ in 0..random.next_u32() % 7 {
        let kind = random.next_u32() % 10;
        let &(file, reason) = pick(random, &files);
        let path = folder.join(match kind {
            0..=2 if depth > 0 => *pick(random, &["a", "b c", "src", "build", "ñ.cpp"]),
            3 => *pick(random, &[".git", "__MACOSX", "$RECYCLE.BIN", "entorno"]),
            _ => file,
        });
        if path.exists() {
            continue;
        }
        match kind {
            0..=2 if depth > 0 => rows.extend(fill(&path, depth - 1, kit, random)),
            3 => {
                fill(&path, 0, kit, random);
                if path.ends_with("entorno") {
                    fs::write(path.join("pyvenv.cfg"), "").unwrap();
                    rows.insert(path, "has pyvenv.cfg");
                }
            }
            4 | 5 => {
                let lines = pick(random, kit).split(|&byte| byte == b'\n');
                let line_end = pick(random, &["\n", "\r\n"]).as_bytes();
                fs::write(path, Vec::from_iter(lines).join(line_end)).unwrap();
            }
            _ => {
                fs::write(&path, [pick(random, kit), &b"mine"[..]].concat()).unwrap();
                let mode = fs::Permissions::from_mode(*pick(random, &[0o644, 0o755]));
                fs::set_permissions(&path, mode).unwrap();
                rows.extend(reason.map(|reason| (path, reason)));
            }
        }
    }
    if rows.is_empty() {
        rows.insert(folder.into(), "nothing to grade");
    }
    rows
}

/// What a word names: the things directly in a folder that is searched, or else itself.
fn with_children(base: &Path, word: PathBuf) -> Vec<PathBuf> {
    let is_searched = !["__MACOSX", "$RECYCLE.BIN", "entorno"]
        .iter()
        .any(|it| word.ends_with(it));
    match fs::read_dir(base.join(&word)) {
        Ok(children) if is_searched => children
            .map(|it| word.join(it.unwrap().file_name()))
            .collect(),
        _ => vec![word],
    }
}

#[test]
fn in_a_random_tree_each_file_that_is_not_noise_has_one_row_however_the_tree_is_named() {
    let (kit, mut random) = (kit_files(), ChaCha8Rng::seed_from_u64(1));
    for _ in 0..40 {
        let root = tempfile::tempdir().unwrap();
        let class = root.path().join("c");
        let due = fill(&class, 3, &kit, &mut random);
        let names = fs::read_dir(&class)
            .unwrap()
            .map(|it| it.unwrap().file_name());
        let mut names = Vec::from_iter(names.map(|name| name.into_string().unwrap()));
        names.retain(|name| !name.starts_with('.'));
        names.sort();
        let inside = Vec::from_iter(names.iter().map(|name| format!("c/{name}")));
        let twice = [&["c".into(), "./c/".into()], &inside[..]].concat();
        let mut ways = vec![(&*class, vec![".".into()]), (root.path(), vec![".".into()])];
        if names.len() > 1 && !due.contains_key(&class) {
            ways.extend([
                (&*class, names),
                (root.path(), inside),
                (root.path(), twice),
            ]);
        }
        for (folder, words) in ways {
            let mut grade = command(&["grade", "--test=sample", "--format=json"]);
            grade
                .args(&words)
                .current_dir(folder)
                .env("PATH", "/absent");
            grade.env_remove("CXX").env_remove("PYTHON");
            let ran = run(grade, "");
            let mut due = due.clone();
            for row in ran.out.lines().map(|line| line.parse::<Value>().unwrap()) {
                let reason = due.remove(&folder.join(row["file"].as_str().unwrap()));
                let is_due = reason.is_some_and(|it| row["error"].as_str().unwrap().contains(it));
                assert!(is_due, "{words:?} gives {row}, and not {reason:?}");
            }
            assert!(due.is_empty(), "{words:?} lacks {due:?}: {ran:?}");
            let given = words.iter().map(|word| Path::new(word).to_owned());
            for path in given.flat_map(|word| with_children(folder, word)) {
                let path = path.to_str().unwrap();
                let name = path.trim_start_matches("./");
                let is_said = ran.out.contains(name) || ran.err.contains(&format!("{name}: "));
                assert!(is_said, "{words:?} says nothing of {path}: {ran:?}");
            }
        }
    }
}

#[test]
fn a_link_to_a_source_is_graded_and_other_links_and_pipes_get_a_row() {
    let root = class(&["a.cpp"]);
    let path = |name| root.path().join("c").join(name);
    symlink("a.cpp", path("b.cpp")).unwrap();
    symlink(".", path("c")).unwrap();
    symlink("absent", path("d")).unwrap();
    nix::unistd::mkfifo(&path("e.cpp"), nix::sys::stat::Mode::S_IRWXU).unwrap();
    let rows = [
        ("a.cpp", ""),
        ("b.cpp", ""),
        ("c", "link to a folder"),
        ("d", "cannot be opened"),
        ("e.cpp", "cannot be opened"),
    ];
    assert_rows(&root, &rows);
}

#[test]
fn rows_with_no_mark_come_last_and_leave_the_exit_code_alone() {
    let root = class(&["a.zip", "b/vial.cpp", "c/"]);
    let ran = grade(&root, &["a.zip", "b", "c"]);
    assert_eq!(
        ran.out,
        "File        Passed  Form      Verdict\n\
         b/vial.cpp     1/1  function  accepted\n\
         a.zip  not graded: It is an archive. Unpack it, and grade again.\n\
         c  not graded: The folder holds nothing to grade.\n"
    );
    assert!(
        ran.err
            .contains("Graded: 1. Passed every test: 1.\nNot graded: 2.")
    );
    assert_eq!((ran.code, grade(&root, &["a.zip", "c"]).code), (0, 1));
}

#[test]
fn a_starter_that_is_graded_alone_gets_its_report() {
    let root = class(&["a/"]);
    let out = root.path().join("c/a");
    vial(&["kit", "cpp", "--out", out.to_str().unwrap()], "");
    assert_rows(&root, &[("a", "nothing to grade")]);
    assert!(
        grade(&root, &["a/vial.cpp"])
            .out
            .contains("sample: accepted")
    );
}

#[test]
fn after_ctrl_c_the_rest_of_the_class_have_their_rows() {
    let root = class(&["a.cpp", "b.cpp", "c.cpp", "d.zip"]);
    fs::write(root.path().join("c/b.cpp"), "slow").unwrap();
    let waits = r#"for word; do grep -qsx slow "$word" && touch ../waiting && sleep 600; done"#;
    fs::write(root.path().join("compiler"), [waits, COMPILER].concat()).unwrap();
    let mut grade = grading(&root, &[".", "--format=csv"]);
    let grade = grade
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    eventually(|| root.path().join("waiting").exists());
    let id = nix::unistd::Pid::from_raw(grade.id() as i32);
    nix::sys::signal::kill(id, nix::sys::signal::SIGINT).unwrap();
    let ended = grade.wait_with_output().unwrap();
    let sheet = String::from_utf8(ended.stdout).unwrap();
    let rows = Vec::from_iter(sheet.lines().skip(1));
    assert!(rows.len() == 4 && !ended.status.success(), "{sheet}");
    for (row, words) in rows
        .iter()
        .zip(["accepted", "interrupted", "interrupted", "archive"])
    {
        assert!(row.contains(words), "{sheet}");
    }
}

#[test]
fn where_the_count_is_the_mark_every_format_runs_every_test() {
    // Its first run never ends, and so it loses the subtask at once.
    let script = r#"mkdir "$1" 2>/dev/null && exec yes >/dev/null; exec "$0" solve"#;
    for (format, count) in [("text", "Passed 6 of 7"), ("csv", ",0,6,")] {
        let folder = tempfile::tempdir().unwrap();
        let flags = ["grade", "--edition=1", "--subtask=1", "--format", format];
        let mut grade = command(&flags);
        grade.arg("--time-limit=10");
        grade.args(["--", "sh", "-c", script, env!("CARGO_BIN_EXE_vial")]);
        grade.arg(folder.path().join("first"));
        let ran = run(grade, "");
        assert!(ran.out.contains(count), "{ran:?}");
    }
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
    let root = class(&[
        "=1+1.cpp",
        "+a.cpp",
        "@a/x;=1+1, -2;.zip",
        "Paz, \"Ana\".cpp",
    ]);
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
            r#""'=1+1.cpp",0,1,"function","wrong_answer","plenty-one-sign: It printed another number than the least cost.""#,
            r#""'+a.cpp",0,1,"function","wrong_answer","plenty-one-sign: It printed another number than the least cost.""#,
            r#""'@a/x;'=1+1,' -2;.zip","","","","not graded","It is an archive. Unpack it, and grade again.""#,
            r#""Paz, ""Ana"".cpp",0,1,"function","wrong_answer","plenty-one-sign: It printed another number than the least cost.""#,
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

#[test]
fn noise_is_counted_at_any_depth_and_named_where_the_user_pointed() {
    let root = class(&["a.cpp", "b.class", "d/vial.cpp", "d/vial.o"]);
    let path = |name| root.path().join("c").join(name);
    fs::write(path("ejemplo.in"), SAMPLE).unwrap();
    fs::write(path("old.txt"), include_str!("../cases/kit-0.1.2.txt")).unwrap();
    let ran = grade(&root, &["."]);
    let summary = "Left out, with no row: 4.\n  \
        ./b.class: a compiled file, or one that a tool leaves.\n  \
        ./ejemplo.in: the kit's sample. To run a program on it, use --input.\n  \
        ./old.txt: a kit's file, untouched.\n";
    assert!(
        ran.err.ends_with(summary) && ran.out.lines().count() == 3,
        "{ran:?}"
    );
    for (words, code) in [(["a.cpp", "ejemplo.in"], 0), (["b.class", "ejemplo.in"], 1)] {
        let ran = grade(&root, &words);
        assert!(ran.code == code && ran.err.contains("--input"), "{ran:?}");
    }
}

/// With a program that is right on the sample, and that prints its arguments on standard error.
fn with_a_program(paths: &[&str], name: &str) -> TempDir {
    let root = class(paths);
    let path = root.path().join("c").join(name);
    fs::write(&path, "#!/bin/sh\necho \"got $*\" >&2; echo 40035600").unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    root
}

#[test]
fn a_class_is_graded_whatever_comes_first_and_wherever_the_flags_are() {
    let root = with_a_program(&["k/a.out", "k/b.cpp", "k/c.cpp", "sh/d.cpp"], "k/a.out");
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..12 {
        let mut words = [
            "k/a.out",
            "k/b.cpp",
            "k/c.cpp",
            "sh",
            "--format=csv",
            "--all",
        ];
        words.sort_by_cached_key(|_| random.next_u32());
        let ran = grade(&root, &words);
        let count = |verdict: &str| ran.out.matches(verdict).count();
        assert!(
            count("accepted") == 3 && count("not graded") == 1,
            "{words:?}: {ran:?}"
        );
    }
    let ran = grade(&root, &["k/a.out", "k/b.cpp", "--fromat", "csv"]);
    assert!(
        ran.code == 2 && ran.err.contains("similar argument exists: '--format'"),
        "{ran:?}"
    );
}

#[test]
fn a_command_with_arguments_gets_no_mark_and_the_line_that_runs_it() {
    let root = with_a_program(&["sol.py"], "program");
    for (typed, mended, printed) in [
        ("./program 4", "-- ./program 4", "got 4"),
        ("sh program sol.py", "-- sh program sol.py", "got sol.py"),
        (
            "--edition 1 ./program --all 1",
            "--edition 1 --all -- ./program 1",
            "got 1",
        ),
        ("./program -- --all", "-- ./program --all", "got --all"),
    ] {
        let ran = |line: &str| grade(&root, &Vec::from_iter(line.split(' ')));
        let (refused, line) = (
            ran(typed),
            format!("  vial grade --test=sample --time-limit=60 {mended}\n"),
        );
        assert!(
            refused.code == 1 && refused.out.is_empty() && refused.err.ends_with(&line),
            "{refused:?}"
        );
        assert!(ran(mended).out.contains(printed));
    }
    let alone = grade(&root, &["./program", "--all"]);
    assert!(alone.code == 0 && !alone.out.contains("--all"), "{alone:?}");
}

#[test]
fn a_compiler_that_the_machine_gives_no_memory_gives_no_mark() {
    let root = class(&["a.cpp"]);
    for words in [
        "cc1plus: out of memory allocating 65536 bytes after a total of 9437184 bytes",
        "virtual memory exhausted: Cannot allocate memory",
    ] {
        fs::write(root.path().join("c/a.cpp"), "large").unwrap();
        let fails =
            format!(r#"for word; do grep -qsx large "$word" && echo '{words}' && exit 1; done"#);
        fs::write(root.path().join("compiler"), fails + COMPILER).unwrap();
        assert_rows(&root, &[("a.cpp", "this computer failed")]);
    }
}
