"""`vial grade` on several files."""

import json
import os

import pytest
from harness import JURY, VIAL, example, run


@pytest.fixture
def folder(tmp_path):
    files = {
        "a/deep/vial.cpp": (JURY / "one_type_22.cpp").read_text(),
        "a/deep/grader.cpp": "",
        "a/._vial.cpp": "",
        "a/notes.txt": "",
        "b.cpp": "no",
        "c.java": "class A {}",
        "d.cc": (JURY / "sweep.cpp").read_text(),
    }
    for name, text in files.items():
        (tmp_path / "class" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "class" / name).write_text(text)
    return tmp_path


def graded(folder, *words, **options):
    return run(VIAL, "grade", *words, "--edition=1", "--time-limit=20", cwd=folder, check=False, **options)


def test_each_submission_gets_one_row(folder):
    done = graded(folder, "class")
    assert [" ".join(row.split()) for row in done.stdout.splitlines()[1:]] == [
        "class/a/deep/vial.cpp 0 22 0 0 0 22 function wrong_answer",
        "class/b.cpp 0 0 0 0 0 0 function compile_error",
        "class/c.java 0 0 0 0 0 0 function compile_error",
        "class/d.cc 7 22 20 21 30 100 function accepted",
    ]
    assert done.returncode == 1 and "1 of 4" in done.stderr and "grader" not in done.stderr


def test_json_has_a_line_for_each_and_a_file_that_cannot_be_graded_stops_no_other(folder):
    done = graded(folder, "absent.py", "--format=json", "class/a/deep", "class/d.cc")
    absent, partial, right = map(json.loads, done.stdout.splitlines())
    assert absent.keys() == {"file", "error"} and done.returncode == 1
    assert (partial["file"], partial["score"]) == ("class/a/deep/vial.cpp", 22) and "counterexample" not in partial
    assert right["score"] == 100


def test_a_choice_of_tests_applies_to_every_file(folder):
    done = graded(folder, "class/a/deep", "class/d.cc", "--subtask=2")
    assert done.returncode == 0 and [row.split()[1] for row in done.stdout.splitlines()] == ["2", "22", "22"]


def test_an_executable_script_takes_the_files_after_it_and_a_line_says_so(tmp_path):
    (tmp_path / "a.py").write_text("#!/usr/bin/env python3\n" + example("plain-input.py"))
    os.chmod(tmp_path / "a.py", 0o755)
    done = run(VIAL, "grade", "--test=sample", "./a.py", "b.py", cwd=tmp_path)
    assert "sample: accepted" in done.stdout and "b.py went to it as an argument" in " ".join(done.stderr.split())


def test_what_a_class_shares_changes_no_report(tmp_path):
    bits, function = "#include <bits/stdc++.h>\n", example("test-main.cpp").split("int main")[0]
    past_the_end = function.replace("return K", "vector<int> w(1); w.reserve(9); w[5] = 1; return K")
    files = {
        "plain.cpp": ("// Hola\n" + bits + bits + function, "accepted"),
        "checked.cpp": ("#define _GLIBCXX_ASSERTIONS\n" + bits + past_the_end, "runtime_error"),
        "unchecked.cpp": ("#define NDEBUG\n" + bits + function.replace("return K", "assert(0); return K"), "accepted"),
        "newer.cpp": (bits + example("cpp14.cpp"), "accepted"),
        "older.cpp": (bits + example("global-size.cpp"), "accepted"),
        "test-main.cpp": (bits + example("test-main.cpp"), "accepted"),
        "freopen.cpp": (bits + example("freopen.cpp"), None),
    }
    for name, (source, _) in files.items():
        (tmp_path / name).write_text(source)

    def essence(line):
        report = json.loads(line)
        return report["tests"][0]["verdict"], report.get("notes"), report["build"]["whole_program"]

    flags = ["--test=sample", "--format=json"]
    rows = graded(tmp_path, *files, *flags).stdout.splitlines()
    assert "precompiled" in rows[0]
    for (name, (_, verdict)), row in zip(files.items(), rows, strict=True):
        assert essence(row) == essence(graded(tmp_path, name, *flags).stdout), name
        assert verdict in (None, essence(row)[0]), name
