"""`vial grade` on several files."""

import csv
import json
import os
import random
import shlex

import pytest
from harness import JURY, ROOT, VIAL, example, run


@pytest.fixture
def folder(tmp_path):
    files = {
        "a/deep/vial.cpp": (JURY / "one_type_22.cpp").read_text(),
        "a/deep/grader.cpp": (ROOT / "src/submission/grader.cpp").read_text(),
        "a/._vial.cpp": "",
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
    assert (
        done.returncode == 1 and "Graded: 4. Passed every test: 1." in done.stderr and "with no row: 2." in done.stderr
    )


def test_json_has_a_line_for_each_and_a_file_that_cannot_be_graded_stops_no_other(folder):
    done = graded(folder, "absent.py", "--format=json", "class/a/deep", "class/d.cc")
    absent, partial, right = map(json.loads, done.stdout.splitlines())
    assert absent.keys() == {"file", "error"} and done.returncode == 1
    assert (partial["file"], partial["score"]) == ("class/a/deep/vial.cpp", 22) and "counterexample" not in partial
    assert right["score"] == 100


def test_a_choice_of_tests_applies_to_every_file(folder):
    done = graded(folder, "class/a/deep", "class/d.cc", "--subtask=2")
    assert done.returncode == 0 and [row.split()[1] for row in done.stdout.splitlines()] == ["2", "22", "22"]


FUNCTION = example("test-main.cpp").split("int main")[0]

# By extension and source: the verdict on the sample, and words of the sheet's reason.
FILES = {
    ("cpp", '#include "vial.h"\n' + example("cpp14.cpp")): ("accepted", "would not compile on OIAJ"),
    ("cpp", '#include "util.h"\n' + FUNCTION): ("compile_error", "A judge takes one file"),
    ("cpp", '#include "vial.cpp"\n'): ("compile_error", "vial.cpp: No such file"),
    ("cpp", "#error No space left on device\n"): ("compile_error", "error: #error No space"),
    ("java", example("big-table/vial.java")): ("accepted", ""),
    ("py", "#!/usr/bin/env absent\n" + example("plain-input.py")): ("accepted", ""),
    ("py", example("doctest-main.py")): ("accepted", ""),
    ("py", "import util\nprint(input() and 40035600)"): (
        "runtime_error",
        "exit status 1. ModuleNotFoundError: No module",
    ),
}
NAMES = ["vial", "grader", "Main", "Muñoz, Ana_12_file_vial (1)", "-o", "@a", "a: error", "random"]
VARIABLES = {
    "_JAVA_OPTIONS": "-Xmx64m",
    "JAVA_TOOL_OPTIONS": "-XX:+UseG1GC",
    "JDK_JAVA_OPTIONS": "-XX:+UseParallelGC",
    "PYTHONPATH": ".",
    "CPLUS_INCLUDE_PATH": ".",
    "CPATH": ".",
    "LC_ALL": "C",
}


@pytest.mark.parametrize("style", ["text", "json", "csv"])
def test_a_file_has_its_verdict_under_any_name_permissions_neighbours_and_variables(style, tmp_path):
    chance, due = random.Random(style), {}
    for (extension, source), expected in chance.sample(list(FILES.items()), len(FILES)):
        name = "/".join(
            chance.choices("abc", k=chance.randrange(3)) + [f"{chance.choice(NAMES)}{len(due)}.{extension}"]
        )
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(source)
        path.chmod(chance.choice([0o400, 0o755, 0o777]))
        for neighbour in ("util.h", "util.py", "vial.h", "vial.cpp"):
            (path.parent / neighbour).write_text("" if neighbour != "vial.h" else "no")
        due[f"./{name}"] = expected
    (tmp_path / "util.h").touch()
    env = os.environ | dict(chance.sample(list(VARIABLES.items()), 6))
    flags = ["--test=sample", f"--format={style}"]

    printed = graded(tmp_path, ".", *flags, env=env).stdout.splitlines()
    for name, (verdict, reason) in due.items():
        (row,) = [row for row in printed if name in row]
        if style == "json":
            assert json.loads(row)["tests"][0]["verdict"] == verdict, row
        elif style == "csv":
            *_, found, why = next(csv.reader([row]))
            assert found == verdict and reason in why and bool(why) == bool(reason), row
        else:
            assert row.endswith(verdict + " (warning)" * ("OIAJ" in reason)), row


def test_those_files_have_the_same_verdicts_alone(grade, tmp_path):
    for (extension, source), (verdict, _) in FILES.items():
        assert grade(f"a.{extension}", source, "--test=sample")["tests"][0]["verdict"] == verdict, source
        (tmp_path / f"a.{extension}").unlink()


def test_a_glob_that_starts_with_an_executable_script_is_a_class(tmp_path):
    (tmp_path / "c").mkdir()
    for name in ("a.py", "b.py"):
        (tmp_path / "c" / name).write_text("#!/usr/bin/env absent\n" + example("plain-input.py"))
        (tmp_path / "c" / name).chmod(0o755)
    assert graded(tmp_path, "c/a.py", "c/b.py", "--test=sample").stdout.count("accepted") == 2


def test_a_full_disk_gives_no_mark_and_neither_does_it_cost_the_next_student(tmp_path):
    (tmp_path / "a.cpp").write_text("int table[4000000] = {1};\n" + FUNCTION)
    (tmp_path / "b.py").write_text(
        "import tempfile\nfile = open(tempfile.mktemp(), 'w')\nwhile 1: file.write('x' * 9999)"
    )
    (tmp_path / "c.cpp").write_text(FUNCTION)
    (tmp_path / "tmp").mkdir()
    words = shlex.join([str(VIAL), "grade", "--test=sample", "--format=json", "a.cpp", "b.py", "c.cpp"])
    script = f"mount -t tmpfs -o size=3m tmpfs tmp && TMPDIR=tmp {words}; ls tmp"
    large, filling, last = map(json.loads, run("unshare", "-m", "sh", "-c", script, cwd=tmp_path).stdout.splitlines())
    assert "No space left" in large["error"]
    assert [row["tests"][0]["verdict"] for row in (filling, last)] == ["runtime_error", "accepted"]


def test_the_sheet_gives_the_first_cause_that_the_report_gives(tmp_path):
    java = example("array-list/vial.java")
    files = {
        "a.cpp": (example("test-main.cpp").replace("endl;", "endl; getchar();"), "add --function. sample: "),
        "b.cpp": (FUNCTION.replace("return K", "return pos.at(99) * K"), "std::out_of_range"),
        "c.java": (java.replace("return K", 'System.err.println("log");\nreturn s[99] * K'), "Index 99 out of bounds"),
        "d.py": ("import absent\nprint(input())", "status 1. ModuleNotFoundError: No module named 'absent'"),
    }
    for name, (source, _) in files.items():
        (tmp_path / name).write_text(source)
    sheet = graded(tmp_path, ".", "--test=sample", "--format=csv").stdout
    for row, (_, words) in zip(sheet.splitlines()[1:], files.values(), strict=True):
        assert words in row and "did not read" not in row, row
