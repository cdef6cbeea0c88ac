"""`vial grade FILE`, with real compilers."""

import json
import os
import re

import pytest
from harness import JURY, PYTHON_SOLUTION, ROOT, VIAL, run

SWEEP = (JURY / "sweep.cpp").read_text()
WHOLE = (ROOT / "tests/e2e/slips.cpp").read_text()
JAVA = (ROOT / "tests/e2e/vial.java").read_text()
KIT = ROOT / "src/package/kit"
PYTHON = PYTHON_SOLUTION.read_text()


def with_java_member(member):
    return JAVA.removesuffix("}\n") + member + "\n}\n"


JAVA_GRADER = (KIT / "grader.java").read_text()
JAVA_WHOLE = "package a.b;\n" + JAVA_GRADER.replace("class grader", "final class Solucion")
JAVA_WHOLE += JAVA.replace("public class", "class")
PYTHON_FUNCTION = """import sys
input = sys.stdin.readline  # print(vial(...))

def vial(K, C, tipo, cuantos, pos, queHay):
    N, stock, road = len(pos) // 2, dict(zip(tipo, cuantos)), sorted(zip(pos, queHay))
""" + re.sub(r"(?m)^", "    ", PYTHON[PYTHON.index("operations,") :]).replace("print(", "return (")
OTHER_OVERLOAD = "static int vial(String a, int b, int c, int d, int e, int f) { return 0; }"
PROMPTING_MAIN = '\nif __name__ == "__main__":\n    print(f"Datos: {input()}")\n'
NO_MAIN = '// int main() {}\nconst char *a = "int main() {", *b = R"x(" main() )x";\nint n = 1\'000;\n'

RIGHT = {
    "a C++ function": ("vial.cpp", SWEEP, False),
    "main under ifndef EVAL": ("a b.cc", SWEEP + "#ifndef EVAL\nint main() {}\n#endif\n", False),
    "main in a comment or a string": ("vial.cpp", '#include "vial.h"\n' + NO_MAIN + SWEEP, False),
    "a C++ program": ("x.cpp", "#define START main\n" + WHOLE.replace("int main", "signed START"), True),
    "large local arrays": ("x.cpp", (ROOT / "tests/cases/programs/stack-arrays.cpp").read_text(), True),
    "a Java function": ("mine.java", b"package oia; // se\xf1al, void main(\n" + JAVA.encode(), False),
    "a Java function with its own test": ("vial.java", with_java_member("static void main(String[] a) {}"), False),
    "a Java program": ("x.java", JAVA_WHOLE, True),
    "a Java function with two overloads": ("vial.java", with_java_member(OTHER_OVERLOAD), False),
    "a Python function with a main that prompts": ("vial.py", PYTHON_FUNCTION + PROMPTING_MAIN, False),
    "a Python function": ("vial.py", PYTHON_FUNCTION, False),
    "a Python program": ("random.py", PYTHON, True),
}


@pytest.mark.parametrize("kind", RIGHT)
def test_a_right_file_scores_100(grade, kind):
    name, source, is_whole = RIGHT[kind]
    report = grade(name, source)
    assert (report["score"], report["build"]["whole_program"]) == (100, is_whole), report.get("compile_error")


@pytest.mark.parametrize(
    ("name", "source", "words"),
    [
        ("vial.cpp", SWEEP.replace("int stock", "in stock"), "vial.cpp:9:5: error"),
        ("vial.cpp", '#include "absent.h"', "absent.h: No such file"),
        ("vial.cpp", SWEEP.replace("std::string &tipo", "std::string tipo"), "undefined reference"),
        ("vial.java", JAVA.replace("public static", "public"), "NoSuchMethod"),
        ("vial.java", JAVA.replace("int cost", "in cost"), "vial.java:10: error"),
        ("vial.py", "def vial(:\n", "SyntaxError"),
    ],
)
def test_a_compile_error_is_the_compilers_own_in_both_formats(grade, name, source, words):
    report = grade(name, source)
    assert words in report["compile_error"] and {test["verdict"] for test in report["tests"]} == {"compile_error"}
    done = grade(name, source, style="text")
    assert done.returncode == 1 and words in done.stdout and "Score: 0/100" in done.stdout
    assert ("must define exactly" in done.stdout) == (words in ("undefined reference", "NoSuchMethod"))


def test_cxx_is_honoured_and_the_command_is_shown(grade):
    done = grade(
        "x.cpp",
        'static_assert(__cplusplus == 201103, "");\n' + WHOLE,
        style="text",
        env=os.environ | {"CXX": "c++ -std=gnu++11"},
    )
    assert done.returncode == 0 and "c++ -DEVAL -std=gnu++17 -O2 -std=gnu++11" in done.stderr


CPP_HOG = 'std::vector<char> hog(K == 340 ? 700 << 20 : 1, 1);\nasm("" : : "r"(hog.data()) : "memory");\n'
HOGS = {
    "vial.cpp": SWEEP.replace("int stock", CPP_HOG + "int stock"),
    "vial.java": JAVA.replace("int cost = 0;", "int cost = (new byte[K == 340 ? 700 << 20 : 1])[0];"),
}


def test_one_java_array_may_take_most_of_the_memory(grade):
    assert grade("vial.java", HOGS["vial.java"].replace("700", "400"))["score"] == 100


@pytest.mark.parametrize("name", HOGS)
def test_700_mib_is_over_the_limit_unless_that_is_raised(grade, name):
    source = HOGS[name]
    assert grade(name, source)["tests"][0]["verdict"] == "memory_limit_exceeded"
    assert grade(name, source, "--memory-limit=2GiB")["score"] == 100


def test_an_executable_script_keeps_its_own_interpreter_and_flags(tmp_path):
    script = tmp_path / "solution.py"
    script.write_text("#!/usr/bin/env -S python3 -X utf8\nimport sys\nprint(40035600 * sys.flags.utf8_mode)\n")
    script.chmod(0o755)
    for flags in ([], ["--fast"]):
        done = run(VIAL, "grade", "--format=json", "--edition=1", "--shrink-time=0", script, *flags, check=False)
        assert json.loads(done.stdout)["tests"][0]["verdict"] == "accepted"
