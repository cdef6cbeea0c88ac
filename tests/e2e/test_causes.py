"""`vial grade FILE` on failing files: each is told its own cause, and no other."""

import pytest
from harness import ROOT, example

CPP = example("test-main.cpp").split("int main")[0]
JAVA = example("array-list/vial.java")
PYTHON = example("f-string.py")
FREOPEN = example("freopen.cpp")
NO_INPUT_FILE = FREOPEN.replace('freopen("vial.in", "r", stdin);', "")
LATIN1 = (ROOT / "tests/cases/programs/latin1.py").read_bytes()

# A cause, in English and in Spanish.
OPENS = ("opened a file in place of its input", "abrió un archivo en lugar de leer")
WRITES = ("wrote its answer to the file vial.out", "en el archivo vial.out")
STREAMS = ("The test arrives on standard input (", "El caso llega por la entrada estándar (")
NEITHER = ("neither a main nor the function", "ni un main ni la función")
UTF8 = ("as plain UTF-8", "Guardalo como UTF-8")
TOO_LARGE = ("array is too large", "arreglo demasiado grande")
RETURN = ("must return the answer, and not print it", "devolver la respuesta con return")


def line(number, text):
    return (f"Your line {number} has:\n  {text}", f"Tu línea {number} dice: {text}")


# The file's name, its source, and its causes in order.
CAUSES = {
    "freopen": ("a.cpp", FREOPEN, [OPENS]),
    "ifndef ONLINE_JUDGE": ("a.cpp", example("online-judge.cpp"), [OPENS]),
    "ifstream": ("a.cpp", NO_INPUT_FILE.replace('freopen("vial.out", "w", stdout)', 'ifstream cin("in")'), [OPENS]),
    "open": ("a.py", example("plain-input.py").replace("K, C", "input = open('in').readline\nK, C", 1), [OPENS]),
    "pathlib": ("a.py", "from pathlib import Path\nprint(Path('vial').with_suffix('.in').read_text())", [OPENS]),
    "fileinput": ("a.py", "import fileinput\nprint(list(fileinput.input('in')))", [OPENS]),
    "a library's own file": ("a.py", "import pdb\npdb.Pdb()\nprint(1)", [STREAMS]),
    "another file": ("a.cpp", '#include "util.h"', [("A judge takes one file", "Un juez recibe un solo archivo")]),
    "freopen for the output": ("a.cpp", NO_INPUT_FILE, [WRITES]),
    "open(0)": ("a.py", "words = open(0).read().split()\n", []),
    "an open that is never run": ("a.py", "def load(): return open('in')\nprint(1)\n", [STREAMS]),
    "wrong name": ("a.py", example("wrong-name.py"), [NEITHER, line(1, "def Vial(K, C, tipo,")]),
    "five parameters": ("a.py", "\ndef vial(K, C,\n         a, b, c): pass\n", [line(2, "def vial(K, C, a, b, c)")]),
    "by value": ("a.cpp", example("by-value.cpp"), [line(4, "int vial(int K, int C, string tipo,")]),
    "not static": ("vial.java", example("not-static/vial.java"), [line(3, "public int vial(int K,")]),
    "Main": ("a.java", "class A {\nstatic void Main(String[] a) {} }", [NEITHER, line(2, "static void Main(")]),
    "main is not called": ("a.py", "def main():\n    print(input())\n", [NEITHER, line(1, "def main()")]),
    "class name": ("Vial.java", example("class-name/Vial.java"), [("must be named vial", "tiene que llamar vial")]),
    "define int": ("a.cpp", example("define-int.cpp"), [("#define int changes", "#define int cambia")]),
    "debug mode": ("a.cpp", "#define _GLIBCXX_DEBUG\n" + CPP, [("_GLIBCXX_DEBUG changes", "_GLIBCXX_DEBUG cambia")]),
    "in a namespace": ("a.cpp", CPP.replace("int vial", "namespace mine {\nint vial") + "}", []),
    "prints": ("a.cpp", example("prints.cpp"), [RETURN]),
    "prints in Python": ("a.py", "def vial(*all): print(7)\n", [RETURN]),
    "self-test": ("a.py", example("self-test.py"), [("also printed something", "además escribió algo")]),
    "exit status": ("a.cpp", example("exit-1.cpp"), [("only the exit status", "solo está mal el código de salida")]),
    "global array": ("a.cpp", example("big-array.cpp"), [TOO_LARGE]),
    "local array": ("a.cpp", "int main() { volatile int a[200005][200005] = {}; return a[9][9]; }", [TOO_LARGE]),
    "a crash before reading": ("a.cpp", "int main() { return *(volatile int *)8; }", []),
    "byte-order mark": ("vial.java", JAVA.encode("utf-8-sig"), [UTF8]),
    "UTF-16": ("a.cpp", CPP.encode("utf-16"), [UTF8]),
    "Latin-1": ("a.py", LATIN1, [UTF8]),
    "Latin-1 in a string": ("a.py", b"def vial(*all): return len('\xf1')\n", [UTF8]),
}


@pytest.mark.parametrize("habit", CAUSES)
def test_a_failing_file_is_told_its_cause_and_no_other(grade, habit):
    name, source, causes = CAUSES[habit]
    report = grade(name, source, "--subtask=1")
    notes = [note for note in report.get("notes", []) if not note.startswith("Warning")]
    assert report["subtasks"][0]["points"] == 0 and "counterexample" not in report
    assert len(notes) == len(causes), notes
    assert all(english in note for (english, _), note in zip(causes, notes, strict=True)), notes
    text = " ".join(grade(name, source, "--lang=es", "--test=sample", style="text").stdout.split())
    assert all(spanish in text for _, spanish in causes) and "ImportError" not in text, text


@pytest.mark.parametrize(
    ("name", "source", "shown"),
    [
        ("a.cpp", example("prompt.cpp"), "| Ingrese los datos: 40035600"),
        ("a.py", PYTHON.replace("1_000_000", "1e6"), "| 40035600.0"),
        ("a.cpp", example("no-return.cpp"), "-Wreturn-type"),
        ("a.py", "print(len(open('/dev/stdin').readline()))", "smallest failing instance"),
    ],
    ids=["prompt", "float", "no return", "/dev/stdin"],
)
def test_with_no_known_cause_the_report_shows_what_happened(grade, name, source, shown):
    report = grade(name, source, style="text").stdout
    assert shown in report and "standard input" not in report


@pytest.mark.parametrize(
    ("name", "source", "words"),
    [
        ("vial.cpp", CPP.replace("int s[26]", "in s[26]"), "vial.cpp:9:5: error"),
        ("vial.cpp", "#include <absent.h>", "absent.h: No such file"),
        ("vial.cpp", example("global-size.cpp").replace("return rta", "return typo"), "typo"),
        ("vial.cpp", example("cpp14.cpp").replace("return K", "return typo"), "typo"),
        ("vial.cpp", "int f();\n" + CPP.replace("return K", "return f() * K"), "undefined reference to `f()'"),
        ("vial.java", JAVA.replace("int n =", "in n ="), "vial.java:4: error"),
        ("vial.py", "def vial(:\n", "SyntaxError"),
        ("vial.cpp", CPP.replace("return K", "return señal"), "‘señal’ was not declared"),
    ],
    ids=["C++", "header", "C++11", "C++14", "linker", "Java", "Python", "ñ"],
)
def test_a_compile_error_is_the_compilers_own_in_both_formats(grade, name, source, words):
    report = grade(name, source)
    assert words in report["first_error"] and words in report["compile_error"] and "notes" not in report
    assert {test["verdict"] for test in report["tests"]} == {"compile_error"}
    done = grade(name, source, style="text")
    assert done.returncode == 1 and words in done.stdout and "Score: 0/100" in done.stdout


@pytest.mark.parametrize("error", ["cout << v;", "struct P {}; vector<P> z; sort(z.begin(), z.end());"])
def test_the_first_error_and_its_line_are_on_the_last_screen(grade, error):
    source = example("long-error.cpp").replace("cout << v;", "").replace("cout << v[0];", error)
    lines = grade("a.cpp", source, style="text").stdout.splitlines()
    assert sum(len(line) // 80 + 1 for line in lines) <= 24
    assert any("a.cpp:16:" in line for line in lines) and any("error: " in line for line in lines)
