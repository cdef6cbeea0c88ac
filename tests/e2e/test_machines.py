"""`vial grade` on computers with faults of their own."""

import os
import resource
import shlex
import shutil

import pytest
from harness import ROOT, VIAL, example, run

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
