"""`vial grade` is held to the recipe of /v1/languages, and the recipe to real judges."""

import json
import os
import random
import re
import shutil
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from harness import LANGUAGES, ROOT, VIAL, dmoj_cli, example, run, verdicts, worker_verdicts

PROGRAMS = ROOT / "tests/cases/programs"

# The second has the greatest N and T.
TESTS = ["sample", "large-shuffled-mixed"]

# The warnings that come from a trial, all those that say that the recipe fails a file, and the one for DMOJ.
TRIED = re.compile("with a judge's commands")
REFUSED = re.compile(f"{TRIED.pattern}|does not compile as C\\+\\+17|adds its own main")
DECLARED = re.compile("all the memory that a program declares")

# Each of its runs would take the whole time limit.
LEFT_OUT = ["endless.cpp"]


def declare(chance, mebibytes):
    """Global arrays that are hardly touched. This is their size together."""
    names = [f"a{mebibytes}_{index}" for index in range(chance.randint(2, 6))]
    arrays = [f"volatile char {name}[{(mebibytes << 20) // len(names)}];" for name in names]
    return f"{' '.join(arrays)} int with{mebibytes} = {'[7] + '.join(names)}[7];\n".encode()


def before(line):
    return lambda source, _: line + source


def with_crlf(source, _):
    return source.replace(b"\n", b"\r\n")


# By extension: right programs, and what a student may do to one. The changes are made in this order.
VARIATIONS = {
    ".cpp": (
        ["cpp14.cpp", "stack-arrays.cpp"],
        [
            lambda source, chance: source + declare(chance, 700),
            lambda source, chance: source + declare(chance, 200),
            before(b'#include "vial.h"\n'),
            before(b"// No need for vial.h, se\xc3\xb1or.\n"),
            with_crlf,
        ],
    ),
    ".java": (
        ["recursive/vial.java", "helper-main/vial.java"],
        [
            lambda source, _: source.replace(b"public class vial", b"class vial") + b"public class Main {}\n",
            before(b"// se\xf1al\n"),
            before(b"package oia.tareas;\n"),
            with_crlf,
        ],
    ),
    ".py": (
        ["plain-input.py", "doctest-main.py"],
        [
            before(b"import mmap\ntable = mmap.mmap(-1, 700 << 20)\n"),
            before(b"zeros = bytes(200 << 20)\n"),
            before(b"# se\xc3\xb1al\n"),
            with_crlf,
        ],
    ),
}


def sources():
    """Each sample program, and seeded variations, with its extension."""
    yield from ((path.suffix, path.read_bytes()) for path in sorted(PROGRAMS.rglob("*.*")) if path.name not in LEFT_OUT)
    chance = random.Random(1)
    for extension, (names, changes) in VARIATIONS.items():
        for index in range(len(changes)):
            source = (PROGRAMS / chance.choice(names)).read_bytes()
            for change in changes:
                if change is changes[index] or chance.random() < 0.2:
                    source = change(source, chance)
            yield extension, source


def accepted(report):
    return {test["name"] for test in report["tests"] if test["verdict"] == "accepted"}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    for index, (extension, source) in enumerate(sources()):
        (folder / f"{index:02}{extension}").write_bytes(source)
    flags = ["--format=json", "--time-limit=20", *(f"--test={name}" for name in TESTS)]
    files = []
    for report in map(json.loads, run(VIAL, "grade", folder, *flags, check=False).stdout.splitlines()):
        path, notes = folder / report["file"], "\n".join(report.get("notes", []))
        form = "whole_program" if report["build"]["whole_program"] else "function"
        files.append(
            SimpleNamespace(
                path=path, form=form, notes=notes, verdicts=verdicts(report, TESTS), passed=accepted(report)
            )
        )
    assert len(files) == len(list(folder.iterdir()))
    return files


def test_the_worker_gives_grades_verdicts_unless_grade_warns_of_the_file(graded, server):
    outcomes = set()
    for file in graded:
        given = worker_verdicts(server.url, file.path, file.form, TESTS, patience=5)
        is_same = given == file.verdicts
        assert not TRIED.search(file.notes) if is_same else REFUSED.search(file.notes), (file, given)
        outcomes.add((file.path.suffix, is_same))
    assert outcomes == {(".cpp", True), (".cpp", False), (".java", True), (".java", False), (".py", True)}


@pytest.mark.parametrize("name", ["thread.cpp", "thread.py", "raises-stack.py", "sparse-array.cpp"])
def test_a_right_program_with_such_a_habit_passes(graded, name):
    (file,) = [file for file in graded if file.path.read_text("latin1") == example(name)]
    assert file.passed == set(TESTS) and not REFUSED.search(file.notes)
    assert bool(DECLARED.search(file.notes)) == (name == "sparse-array.cpp")


def unwarned(graded, form, extensions):
    """Both judges bound the address space. `grade` does not see what a program reserves as it runs."""
    right = [file for file in graded if file.passed == set(TESTS) and not REFUSED.search(file.notes)]
    right = [file for file in right if not DECLARED.search(file.notes) and b"mmap" not in file.path.read_bytes()]
    files = [file.path for file in right if file.form == form and file.path.suffix in extensions]
    assert {path.suffix for path in files} == set(extensions)
    return files


def is_chosen(test):
    return any(re.search(rf"\d-{name}\.\w+$", str(test)) for name in TESTS)


def flags_of(form):
    return ["--edition=1"] + ["--whole-program"] * (form == "whole_program")


@pytest.fixture(scope="module")
def java():
    """A JDK in /opt. Debian's has links into /etc, which DMOJ does not let a compiler read."""
    home = Path(shutil.which("javac")).resolve().parents[1]
    with tempfile.TemporaryDirectory(dir="/opt") as copy:
        shutil.copytree(home, f"{copy}/jdk", ignore=shutil.ignore_patterns("jmods", "docs", "man", "src.zip"))
        yield {"java": f"{copy}/jdk/bin/java", "javac": f"{copy}/jdk/bin/javac", "java_mode": "server"}


@pytest.mark.parametrize(("form", "extensions"), [("function", [".cpp"]), ("whole_program", LANGUAGES)])
def test_dmoj_accepts_the_files_that_get_no_such_warning(graded, package, java, form, extensions):
    problem = package("dmoj", *flags_of(form))
    init = yaml.safe_load((problem / "init.yml").read_text())
    init["test_cases"] = [case | {"points": 1} for case in init["test_cases"][-1]["batched"] if is_chosen(case["in"])]
    (problem / "init.yml").write_text(yaml.dump(init))
    for path in unwarned(graded, form, extensions):
        printed = dmoj_cli(problem, path, seconds=20, java=java)
        assert re.findall(r"Test case +\d+ (\S+)", printed) == ["AC"] * len(TESTS), (path, printed)
    if form == "function":
        assert " AC " not in dmoj_cli(problem, PROGRAMS / "sparse-array.cpp", seconds=20)


@pytest.mark.parametrize(("form", "extensions"), [("function", [".cpp", ".java"]), ("whole_program", LANGUAGES)])
def test_problemtools_accepts_the_files_that_get_no_such_warning(graded, package, form, extensions):
    problem = package("kattis", *flags_of(form))
    for folder in [*problem.glob("data/secret/subtask[1-4]"), problem / "submissions"]:
        shutil.rmtree(folder)
    for test in problem.glob("data/secret/*/[0-9]*"):
        if not is_chosen(test):
            test.unlink()
    files = unwarned(graded, form, extensions)
    for path in files:
        folder = problem / "submissions/accepted" / f"file{path.stem}"
        folder.mkdir(parents=True)
        shutil.copy(path, folder / f"vial{path.suffix}")
    # It compiles as Java 21.
    env = os.environ | {"PATH": f"{os.environ['VIAL_JAVA_25']}:{os.environ['PATH']}"}
    report = run("verifyproblem", problem, "-t", "20", "-p", "submissions", env=env, check=False).stdout
    assert re.findall(r"file(\d+) \(.*\)[^:\n]*: AC \(30\)", report) == [path.stem for path in files], report


MAIN = example("helper-main/vial.java").replace("class vial", "class Main")
READS_FIRST = "input()\n" + example("self-test.py")


@pytest.mark.parametrize(
    ("name", "source", "flags", "words"),
    [
        ("a.java", example("in-package/vial.java"), [], ["Remove its package line", ": error: "]),
        ("a.java", MAIN, [], ["in public class vial", "should be declared in a file named Main.java"]),
        ("a.java", MAIN.replace("public class", "class"), [], ["fails the test sample", "ClassNotFound"]),
        ("a.cpp", example("sparse-array.cpp"), [], ["takes 977 MiB before it starts", "must fit in 512 MiB"]),
        ("a.py", READS_FIRST, ["--function"], ['under if __name__ == "__main__"']),
    ],
    ids=["package", "public Main", "Main", "memory", "top level"],
)
def test_a_warning_says_what_to_change_and_what_was_seen(grade, name, source, flags, words):
    report = grade(name, source, "--test=sample", *flags)
    assert accepted(report) and all(part in report["notes"][-1] for part in words), report


BY_CHANCE = """
import os
def vial(*instance):
    if os.path.exists({mark!r}):
        open({mark!r}, "w").write("tried")
        {luck}
    open({mark!r}, "x")
    return 40035600
if __name__ == "__main__":
    print("a test")
"""


@pytest.mark.parametrize(("luck", "warns"), [("return 1", False), ("while True: pass", False), ("exit(3)", True)])
def test_a_file_that_is_wrong_or_slow_by_chance_gets_no_warning(tmp_path, luck, warns):
    """It passes in its own build, which sets its top level aside. Its second run is the trial."""
    (tmp_path / "a.py").write_text(BY_CHANCE.format(mark=f"{tmp_path}/mark", luck=luck))
    printed = run(VIAL, "grade", tmp_path / "a.py", "--test=sample", "--function", "--format=json").stdout
    assert (tmp_path / "mark").read_text() == "tried" and bool(TRIED.search(printed)) == warns


@pytest.mark.parametrize(
    ("name", "source", "variable", "tool", "builds"),
    [
        ("a.cpp", "// No vial.h\n" + example("stack-arrays.cpp"), "CXX", "nice -n 10 g++", 2),
        ("a.py", "#!/usr/bin/env python3\n" + example("plain-input.py"), "PYTHON", "nice python3", 3),
    ],
    ids=["C++", "Python"],
)
def test_a_plain_file_is_built_and_run_once(grade, tmp_path_factory, name, source, variable, tool, builds):
    folder = tmp_path_factory.mktemp("bin")
    (folder / "logged").write_text(f'echo "$@" >>{folder}/log; exec "$@"\n')
    report = grade(name, source, "--test=sample", env=os.environ | {variable: f"sh {folder}/logged {tool}"})
    assert accepted(report) and len((folder / "log").read_text().splitlines()) == builds
