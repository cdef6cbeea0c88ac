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
from harness import ROOT, VIAL, dmoj_cli, example, run
from worker import Worker

PROGRAMS = ROOT / "tests/cases/programs"
LANGUAGES = {".cpp": "cpp", ".java": "java", ".py": "python"}

# The second has the greatest N and T.
TESTS = ["sample", "large-shuffled-mixed"]

# The warnings that come from a trial, and all those that say that the recipe fails a file.
TRIED = re.compile("with a judge's commands|all the memory that a program declares")
REFUSED = re.compile(f"{TRIED.pattern}|does not compile as C\\+\\+17|adds its own main")


def declare(chance, mebibytes):
    """Arrays of any kinds that are hardly touched. This is their size together."""
    count = chance.randint(2, 6)
    size = (mebibytes << 20) // count
    kinds = ["static volatile char a{}[{}];", "volatile char *volatile a{} = new char[{}];"]
    arrays = [f"{chance.choice(kinds).format(index, size)} a{index}[7] = 1;" for index in range(count)]
    return f"int with{mebibytes} = [] {{ {' '.join(arrays)} return 0; }}();\n".encode()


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
    yield from ((path.suffix, path.read_bytes()) for path in sorted(PROGRAMS.rglob("*.*")))
    chance = random.Random(1)
    for extension, (names, changes) in VARIATIONS.items():
        for index in range(len(changes) + 1):
            source = (PROGRAMS / chance.choice(names)).read_bytes()
            for change in changes:
                if change is changes[index % len(changes)] or chance.random() < 0.2:
                    source = change(source, chance)
            yield extension, source


def accepted(report):
    return {test["name"] for test in report["tests"] if test["verdict"] == "accepted"}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    for index, (extension, source) in enumerate(sources()):
        # Each of its runs would take the whole time limit.
        if source != example("endless.cpp").encode():
            (folder / f"{index:02}{extension}").write_bytes(source)
    flags = ["--format=json", "--time-limit=20", *(f"--test={name}" for name in TESTS)]
    files = []
    for report in map(json.loads, run(VIAL, "grade", folder, *flags, check=False).stdout.splitlines()):
        path, notes = folder / report["file"], "\n".join(report.get("notes", []))
        form = "whole_program" if report["build"]["whole_program"] else "function"
        files.append(SimpleNamespace(path=path, form=form, notes=notes, passed=accepted(report)))
    assert len(files) == len(list(folder.iterdir()))
    return files


def test_grade_warns_of_a_file_if_and_only_if_the_recipe_fails_it(graded, server):
    outcomes = set()
    for file in graded:
        language = LANGUAGES[file.path.suffix]
        passed = accepted(Worker(server.url).score(language, file.form, file.path.read_bytes(), TESTS, patience=5))
        assert passed <= file.passed, file
        assert REFUSED.search(file.notes) if passed < file.passed else not TRIED.search(file.notes), file
        if file.passed:
            outcomes.add((language, passed == file.passed))
    assert len(outcomes) == 6


def unwarned(graded, form, extensions):
    right = [file for file in graded if file.passed == set(TESTS) and not REFUSED.search(file.notes)]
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
NEEDS_AN_OPTION = "#ifndef LOCAL\n#error local\n#endif\n" + example("cpp14.cpp")
READS_FIRST = "input()\n" + example("self-test.py")


@pytest.mark.parametrize(
    ("name", "source", "flags", "variables", "words"),
    [
        ("a.java", example("in-package/vial.java"), [], {}, ["Remove its package line", ": error: "]),
        ("a.java", MAIN, [], {}, ["in public class vial", "should be declared in a file named Main.java"]),
        ("a.java", MAIN.replace("public class", "class"), [], {}, ["fails the test sample", "ClassNotFound"]),
        ("a.cpp", example("sparse-array.cpp"), [], {}, ["fails the test sample", "must fit in 512 MiB"]),
        ("a.cpp", NEEDS_AN_OPTION, [], {"CXX": "g++ -DLOCAL"}, ["without the options in CXX", "#error local"]),
        ("a.py", READS_FIRST, ["--function"], {}, ['under if __name__ == "__main__"']),
    ],
    ids=["package", "public Main", "Main", "memory", "CXX", "top level"],
)
def test_a_warning_says_what_to_change_and_what_was_seen(grade, name, source, flags, variables, words):
    report = grade(name, source, "--test=sample", *flags, env=os.environ | variables)
    assert accepted(report) and all(part in report["notes"][-1] for part in words), report


def test_a_machine_that_cannot_follow_the_recipe_blames_no_file(grade, tmp_path_factory):
    """A sanitizer declares terabytes, for any program."""
    compiler = tmp_path_factory.mktemp("bin") / "sanitized"
    compiler.write_text('exec g++ -fsanitize=address "$@"\n')
    env = os.environ | {"CXX": f"sh {compiler}"}
    report = grade("a.cpp", example("stack-arrays.cpp"), "--test=sample", env=env)
    assert accepted(report) and "notes" not in report


def test_a_plain_file_is_compiled_once(grade, tmp_path_factory):
    folder = tmp_path_factory.mktemp("bin")
    (folder / "logged").write_text(f'echo "$@" >>{folder}/log; exec g++ "$@"\n')
    grade("a.cpp", example("stack-arrays.cpp"), "--test=sample", env=os.environ | {"CXX": f"sh {folder}/logged"})
    assert [" -E " in line for line in (folder / "log").read_text().splitlines()] == [True, False]
