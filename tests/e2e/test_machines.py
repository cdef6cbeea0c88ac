"""`vial grade` on computers with faults of their own."""

import os
import resource
import shlex
import shutil

import pytest
from harness import ROOT, VIAL, as_a_user, example, links_out_of, mess, open_folder, run

CPP = example("test-main.cpp").split("int main")[0]
JAVA = example("array-list/vial.java")
PYTHON = example("f-string.py")


def test_a_compiler_with_no_bits_header_is_given_one(grade):
    source = "#include <bits/stdc++.h>\nusing namespace std;" + CPP.split("std;")[1]
    report = grade("a.cpp", source, env=os.environ | {"CXX": "clang++ -stdlib=libc++"})
    assert (report["score"], report.get("notes")) == (100, None), report.get("first_error")


@pytest.mark.parametrize(
    ("tool", "status", "name", "source"),
    [
        ("javac", 1, "vial.java", JAVA),
        ("javac", 0, "vial.java", JAVA),
        ("java", 1, "vial.java", JAVA),
        ("java", 1, "vial.java", example("helper-main/vial.java")),
        ("python3", 49, "a.py", PYTHON),
        ("g++", 1, "a.cpp", CPP),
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


DEEP = "int f(volatile int n) { return n ? f(n - 1) + n : 0; }\nint main() { return f(9000000); }"
NULL = "#include <vector>\nint main() { std::vector<char> v(99 << 20, 1); *(volatile char *)0 = v[9]; }"


@pytest.mark.parametrize(
    ("source", "overflows"),
    [(example("stack-arrays.cpp"), True), (DEEP, True), (NULL, False)],
    ids=["arrays", "recursion", "null pointer"],
)
def test_a_hard_limit_on_the_stack_is_named_only_for_a_real_overflow(grade, source, overflows):
    limit = lambda: resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))  # noqa: E731
    report = grade("a.cpp", source, "--test=sample", preexec_fn=limit)
    assert report["tests"][0]["verdict"] == "runtime_error"
    assert ["limits the stack to 8 MiB" in note for note in report.get("notes", [])] == [True] * overflows


# Each stands in for an old compiler, and has the standard that is left.
OLD_COMPILERS = {
    "no C++17": ('case "$*" in *gnu++17*) echo "g++: error: unrecognized option"; exit 1;; esac', 14),
    "nor C++14": ('case "$*" in *gnu++1[47]*) echo "g++: error: unrecognized option"; exit 1;; esac', 11),
    "a broken header": ('set -- -I "$(dirname "$0")" "$@"', 14),
}


@pytest.mark.parametrize("fault", OLD_COMPILERS)
def test_a_compiler_that_cannot_build_as_cpp17_gets_an_older_standard(grade, tmp_path_factory, fault):
    script, standard = OLD_COMPILERS[fault]
    folder = tmp_path_factory.mktemp("old")
    (folder / "old.sh").write_text(f'{script}\nexec g++ "$@"\n')
    (folder / "bits").mkdir()
    (folder / "bits/stdc++.h").write_text("#if __cplusplus > 201402\nbroken;\n#endif\n")
    env = os.environ | {"CXX": f"sh {folder}/old.sh"}
    source = f"#include <bits/stdc++.h>\n{CPP}#ifndef EVAL\nint main() {{}}\n#endif\n"
    report = grade("a.cpp", source, "--test=sample", env=env)
    assert report["tests"][0]["verdict"] == "accepted"
    assert [f"C++{standard} was used" in note for note in report["notes"]] == [True]
    assert "typo" in grade("a.cpp", source.replace("return K", "return typo"), "--test=sample", env=env)["first_error"]


def test_a_noexec_temporary_folder_is_named(tmp_path):
    source = shutil.copy(ROOT / "tests/cases/programs/cpp14.cpp", tmp_path)
    (tmp_path / "tmp").mkdir()
    script = f"mount -t tmpfs -o noexec tmpfs tmp && TMPDIR=tmp {shlex.join([str(VIAL), 'grade', source])}"
    done = run("unshare", "--mount", "sh", "-c", script, cwd=tmp_path, check=False)
    assert "(noexec)" in done.stderr and "chmod" not in done.stderr and done.stdout == "", done


def test_folders_of_any_depth_and_permissions_are_removed():
    with open_folder() as folder:
        (folder / "a.py").write_text(mess(seed=1) + example("plain-input.py"))
        words = [shutil.copy(VIAL, folder), "grade", "a.py", "--test=sample", "--time-limit=20"]
        as_a_user(folder, *words)
        assert list((folder / "tmp").iterdir()) == []


@pytest.mark.parametrize("replaces_its_own", [False, True])
def test_nothing_outside_the_temporary_folder_changes(replaces_its_own):
    with open_folder() as folder, links_out_of(folder, replaces_its_own) as links:
        (folder / "a.py").write_text(links + example("plain-input.py"))
        as_a_user(folder, shutil.copy(VIAL, folder), "grade", "a.py", "--test=sample", "--time-limit=20")


def test_java_runs_in_english_and_leaves_no_temporary_file(grade):
    file = 'java.io.File.createTempFile("vial", "").getCanonicalPath()'
    shows = f'System.err.println(System.getenv("LANGUAGE") + " " + {file});'
    source = JAVA.replace("return K", f"try {{ {shows} }} catch (Exception e) {{}}\nreturn K")
    report = grade("vial.java", source, "--test=sample", env=os.environ | {"LANGUAGE": "es"})
    language, path = report["tests"][0]["stderr"].split()
    assert language == "null" and not os.path.exists(path)
