"""`vial grade` on files with students' habits, and on computers with faults of their own."""

import os
import resource
import shlex
import shutil

import pytest
from harness import ROOT, VIAL, run


def example(name):
    return (ROOT / "tests/cases/programs" / name).read_text()


JAVA = example("array-list/vial.java")
TEST_MAIN = example("test-main.cpp")
FUNCTION = TEST_MAIN.split("int main")[0]
FREOPEN = example("freopen.cpp")
NO_FILES = FREOPEN.replace('freopen("vial.in", "r", stdin);', "")
PYTHON = example("f-string.py")

# The file's name, its source, whether it is a whole program, and the words of each warning.
RIGHT = {
    "ArrayList": ("vial.java", JAVA, False, []),
    "List": ("vial.java", JAVA.replace("ArrayList<", "List<"), False, []),
    "f-string": ("a.py", PYTHON, True, []),
    "test main": ("a.cpp", TEST_MAIN, False, ["own main"]),
    "the sample in main": ("a.cpp", FUNCTION + 'main() { puts("40035600"); }', False, ["own main"]),
    "a pause in main": ("a.cpp", FUNCTION + 'int main() { puts("1"); getchar(); }', False, ["own main"]),
    "own main": ("a.cpp", example("own-main.cpp"), True, ["own main"]),
    "C++14": ("a.cpp", example("cpp14.cpp"), False, ["C++11"]),
}


@pytest.mark.parametrize("habit", RIGHT)
def test_a_right_file_scores_100_and_is_warned_if_a_judge_would_refuse_it(grade, habit):
    name, source, is_whole, warnings = RIGHT[habit]
    report = grade(name, source)
    assert (report["score"], report["build"]["whole_program"]) == (100, is_whole), report
    assert all(words in note for words, note in zip(warnings, report.get("notes", []), strict=True))


NOT_READ = ("did not read standard input", "No leyó la entrada estándar")
NOT_UTF8 = ("as plain UTF-8", "Guardalo como UTF-8")
TOO_LARGE = ("array is too large", "arreglo demasiado grande")

# The file's name, its source, and its cause in English and in Spanish.
WRONG = {
    "freopen": ("a.cpp", FREOPEN, *NOT_READ),
    "ifndef ONLINE_JUDGE": ("a.cpp", example("online-judge.cpp"), *NOT_READ),
    "ifstream": ("a.cpp", NO_FILES.replace('freopen("vial.out", "w", stdout)', 'ifstream cin("in")'), *NOT_READ),
    "open": ("a.py", PYTHON.replace("sys.stdin", "open('vial.in')"), *NOT_READ),
    "freopen for the output": ("a.cpp", NO_FILES, "remove any freopen", "si usás freopen"),
    "prompt": ("a.cpp", example("prompt.cpp"), "Ingrese los datos: 40035600", "Ingrese los datos: 40035600"),
    "self-test": ("a.py", example("self-test.py"), "4000178", "4000178"),
    "float": ("a.py", PYTHON.replace("1_000_000", "1e6"), "40035600.0", "40035600.0"),
    "no return": ("a.cpp", example("no-return.cpp"), "-Wreturn-type", "-Wreturn-type"),
    "class name": ("Vial.java", example("class-name/Vial.java"), "must be named vial", "tiene que llamar vial"),
    "define int": ("a.cpp", example("define-int.cpp"), "#define int changes", "#define int cambia"),
    "global array": ("a.cpp", example("big-array.cpp"), *TOO_LARGE),
    "local array": ("a.cpp", "int main() { volatile int a[200005][200005] = {}; return a[9][9]; }", *TOO_LARGE),
    "byte-order mark": ("vial.java", JAVA.encode("utf-8-sig"), *NOT_UTF8),
    "UTF-16": ("a.cpp", FUNCTION.encode("utf-16"), *NOT_UTF8),
}


@pytest.mark.parametrize("habit", WRONG)
def test_a_failing_file_is_told_its_cause_and_no_other(grade, habit):
    name, source, english, spanish = WRONG[habit]
    assert spanish in grade(name, source, "--lang=es", style="text").stdout
    report = grade(name, source)
    assert report["score"] == 0 and english in str(report)
    assert ("counterexample" in report) == (habit == "no return")
    others = {cause for _, _, cause, _ in WRONG.values() if cause[0].isalpha()} | {"must define exactly"}
    notes = str(report.get("notes"))
    assert {cause for cause in others if cause in notes} <= {english, "remove any freopen"}, notes
    assert ("freopen" in notes) == ("open" in str(source) or "ifstream" in str(source))


def test_a_program_that_opens_dev_stdin_has_read_its_input(grade):
    report = grade("a.py", "print(len(open('/dev/stdin').readline()))")
    assert "counterexample" in report and "notes" not in report


@pytest.mark.parametrize("error", ["cout << v;", "struct P {}; vector<P> z; sort(z.begin(), z.end());"])
def test_the_first_error_and_its_line_are_on_the_last_screen(grade, error):
    source = example("long-error.cpp").replace("cout << v;", "").replace("cout << v[0];", error)
    lines = grade("a.cpp", source, style="text").stdout.splitlines()
    assert sum(len(line) // 80 + 1 for line in lines) <= 24
    assert any("a.cpp:16:" in line for line in lines) and any("error: " in line for line in lines)


def test_a_compiler_with_no_bits_header_is_given_one(grade):
    source = "#include <bits/stdc++.h>\nusing namespace std;" + FUNCTION.split("std;")[1]
    report = grade("a.cpp", source, env=os.environ | {"CXX": "clang++ -stdlib=libc++"})
    assert (report["score"], report.get("notes")) == (100, None), report.get("first_error")


@pytest.mark.parametrize(
    ("tool", "status", "name", "source"),
    [
        ("javac", 1, "vial.java", JAVA),
        ("javac", 0, "vial.java", JAVA),
        ("java", 1, "vial.java", JAVA),
        ("python3", 49, "a.py", PYTHON),
        ("g++", 1, "a.cpp", FUNCTION),
    ],
    ids=lambda value: str(value)[:9],
)
def test_a_placeholder_tool_is_blamed_and_not_the_file(grade, tmp_path_factory, tool, status, name, source):
    placeholder = tmp_path_factory.mktemp("bin") / tool
    placeholder.write_text(f"#!/bin/sh\necho Get it from the store; exit {status}\n")
    placeholder.chmod(0o755)
    done = grade(name, source, style="text", env=os.environ | {"PATH": f"{placeholder.parent}:{os.environ['PATH']}"})
    assert (done.returncode, done.stdout) == (1, "")
    assert f"{tool} does not work on this computer" in done.stderr and "from the store" in done.stderr


def test_a_hard_limit_on_the_stack_is_named(grade):
    limit = lambda: resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))  # noqa: E731
    report = grade("a.cpp", example("stack-arrays.cpp"), preexec_fn=limit)
    assert ["limits the stack to 8 MiB" in note for note in report["notes"]] == [True]


def test_a_noexec_temporary_folder_is_named(tmp_path):
    source = shutil.copy(ROOT / "tests/cases/programs/cpp14.cpp", tmp_path)
    (tmp_path / "tmp").mkdir()
    script = f"mount -t tmpfs -o noexec tmpfs tmp && TMPDIR=tmp {shlex.join([str(VIAL), 'grade', source])}"
    done = run("unshare", "--mount", "sh", "-c", script, cwd=tmp_path, check=False)
    assert "(noexec)" in done.stderr and "chmod" not in done.stderr and done.stdout == "", done
