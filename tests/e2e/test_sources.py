"""`vial grade FILE` on right files: the form, the score and the limits."""

import json
import os

import pytest
from harness import FEW_TESTS, PYTHON_SOLUTION, ROOT, VIAL, example, run

TEST_MAIN = example("test-main.cpp")
CPP = TEST_MAIN.split("int main")[0]
WHOLE_CPP = (ROOT / "tests/e2e/slips.cpp").read_text()
JAVA = example("array-list/vial.java")
PYTHON = example("self-test.py").split("print")[0]


def with_java_member(member):
    return JAVA.removesuffix("}\n") + member + "\n}\n"


WHOLE_JAVA = (ROOT / "src/submission/grader.java").read_text().replace("class grader", "final class Señal")
WHOLE_JAVA = "package a.b;\nimport java.util.*;\n" + WHOLE_JAVA + JAVA.split("\npublic", 1)[1]
HELPER_MAIN = example("helper-main/vial.java")
ONLY_NAMED_MAIN = HELPER_MAIN.replace("public class", "class").replace("main(String[] args) {", "main(int args) {")
NO_MAIN = '// int main() {}\nconst char *a = "int main() {", *b = R"x(" main() {)x";\n'
UNUSED_OPEN = 'void load() { freopen("vial.in", "r", stdin); }\nint main() { ofstream("log") << 1; }'
JAVA_TEST = 'public static void main(String[] a) throws Exception { new java.io.FileWriter("log").close(); }'

# The file's name, its source, whether it is a whole program, and the words of each warning.
RIGHT = {
    "main under ifndef EVAL": ("a b.CC", CPP + "#ifndef EVAL\nint main() {}\n#endif\n", False, []),
    "main in a comment or a string": ("a.cpp", '#include "vial.h"\n' + NO_MAIN + CPP, False, ["#include of vial.h"]),
    "main from a macro": ("a.cpp", "#define START main\n" + WHOLE_CPP.replace("int main", "signed START"), True, []),
    "an apostrophe in a pragma": ("a.cpp", "#pragma region Ana's {\n" + WHOLE_CPP, True, []),
    "large local arrays": ("a.cpp", example("stack-arrays.cpp"), True, []),
    "test main": ("a.cpp", TEST_MAIN, False, ["own main"]),
    "the sample in main": ("a.cpp", CPP + 'main() { puts("40035600"); }', False, ["own main"]),
    "main opens no file to read": ("a.cpp", CPP + UNUSED_OPEN, False, ["own main"]),
    "own main": ("a.cpp", example("own-main.cpp"), True, ["own main"]),
    "C++14": ("a.cpp", example("cpp14.cpp"), False, ["is not C++11"]),
    "only C++11": ("a.cpp", example("global-size.cpp"), False, ["built as C++11"]),
    "List": ("mine.java", JAVA.replace("ArrayList<", "List<"), False, []),
    "a package in Latin-1": ("a.java", b"package oia; // se\xf1al\n" + JAVA.encode(), False, ["package line. Save it"]),
    "Java's test main": ("vial.java", with_java_member(JAVA_TEST), False, []),
    "overloads": ("vial.java", example("overload/vial.java"), False, []),
    "a helper's main": ("a.java", HELPER_MAIN, True, ["the one in vial was run"]),
    "no public class": ("vial.java", HELPER_MAIN.replace("public class", "class"), True, ["the one in vial was run"]),
    "class Main": (
        "a.java",
        HELPER_MAIN.replace("public class vial", "class Main"),
        True,
        ["in Main was", "class vial"],
    ),
    "only named main": ("a.java", ONLY_NAMED_MAIN, True, []),
    "a function beside a false main": ("a.java", with_java_member("static int main(int x) { return x; }"), False, []),
    "a Java program": ("Señal.java", WHOLE_JAVA, True, ["package line. Its main"]),
    "a Python function": ("a.py", "import sys\ninput = sys.stdin.readline\n" + PYTHON, False, []),
    "Python's test main": ("a.py", PYTHON + 'if __name__ == "__main__":\n    print(40035600)  # open(\n', False, []),
    "a Python program": ("random.py", example("plain-input.py"), True, []),
    "a Python program with the function": ("a.py", example("f-string.py"), True, []),
}


@pytest.mark.parametrize("habit", RIGHT)
def test_a_right_file_passes_and_is_warned_if_a_judge_would_refuse_it(grade, habit):
    name, source, is_whole, warnings = RIGHT[habit]
    report = grade(name, source, *FEW_TESTS, env=os.environ | {"LC_ALL": "C"})
    assert [test["verdict"] for test in report["tests"]] == ["accepted"] * 3, report
    assert report["build"]["whole_program"] == is_whole
    assert all(words in note for words, note in zip(warnings, report.get("notes", []), strict=True))


JAVA_READS = "public static void main(String[] a) { System.out.println(new Scanner(System.in).nextInt()); }"
JAVA_OPENS = 'public static void main(String[] a) { try { new java.io.FileReader("in"); } catch (Exception e) {} }'

# Each has a right function, and a main that looks for its input and fails.
BROKEN_MAINS = {
    "crashes": ("a.cpp", example("crashing-main.cpp"), "reads the input"),
    "swaps": ("a.py", example("wrong-main.py"), "reads the input"),
    "echoes": ("vial.java", with_java_member(JAVA_READS), "reads the input"),
    "opens in C++": ("a.cpp", CPP + 'int main() { string name = "in"; fstream f; f.open(name + ".txt"); }', "opens a"),
    "opens in Java": ("vial.java", with_java_member(JAVA_OPENS), "opens a"),
    "opens in Python": ("a.py", PYTHON + "try:\n    open('in')\nexcept OSError:\n    pass\n", "opens a"),
}


@pytest.mark.parametrize("habit", BROKEN_MAINS)
def test_a_broken_main_fails_though_the_function_is_right(grade, habit):
    name, source, reason = BROKEN_MAINS[habit]
    done = grade(name, source, "--subtask=1", style="text")
    assert done.stdout.startswith(f"Graded as a whole program, because its main {reason}")
    assert done.returncode == 1 and " 0/7 " in done.stdout


def test_a_flag_chooses_the_form(grade):
    done = grade("a.cpp", example("crashing-main.cpp"), "--function", style="text")
    assert done.returncode == 0 and done.stdout.startswith("Graded as the function vial, as you asked.")
    report = grade("a.cpp", example("own-main.cpp"), "--whole-program")
    assert (report["score"], report.get("notes")) == (100, None)
    assert grade("a.cpp", TEST_MAIN, "--whole-program")["score"] == 0


def test_the_function_flag_sets_aside_a_python_top_level_that_reads(grade):
    reads_first = 'K, C, T, N = input("Datos: ").split()\n' + PYTHON + "print(N)\n"
    assert grade("a.py", reads_first, "--function", "--subtask=1")["subtasks"][0]["points"] == 7


@pytest.mark.parametrize(("name", "source"), [("a.cpp", CPP), ("vial.java", JAVA)], ids=["C++", "Java"])
def test_a_whole_program_needs_a_main(grade, name, source):
    report = grade(name, source, "--whole-program", "--test=sample")
    assert report["notes"] == ["A whole program needs a main, and this file has none."]


def test_the_files_beside_it_change_nothing(tmp_path):
    for name in ("token.py", "random.py", "Arrays.java", "ArrayList.java"):
        (tmp_path / name).write_text("no")
    for name, source in {"a.py": "import random\n" + PYTHON_SOLUTION.read_text(), "vial.java": JAVA}.items():
        (tmp_path / name).write_text(source)
        run(VIAL, "grade", "--test=sample", "--time-limit=20", name, cwd=tmp_path, env=os.environ | {"PYTHONPATH": "."})


def test_cxx_may_start_with_a_wrapper_and_its_options_win(grade, tmp_path_factory):
    compiler = tmp_path_factory.mktemp("my tools") / "c++"
    compiler.symlink_to("/usr/bin/g++")
    for options, condition in [
        ("", "__cplusplus == 201703 && __OPTIMIZE__ && EVAL"),
        ("-std=gnu++14 -O0 -UEVAL", "__cplusplus == 201402 && !__OPTIMIZE__ && !EVAL"),
    ]:
        source = f"#if !({condition})\n#error\n#endif\n{WHOLE_CPP}"
        assert grade("a.cpp", source, env=os.environ | {"CXX": f'nice -n 10 "{compiler}" {options}'})["score"] == 100


def test_a_variable_chooses_the_python(grade):
    source = "import __pypy__\n" + PYTHON
    relative = os.path.join(*[".."] * 20, "usr/bin/pypy3")
    for python, verdict in [("", "runtime_error"), ("pypy3", "accepted"), (f"{relative} -B", "accepted")]:
        report = grade("a.py", source, "--test=sample", env=os.environ | {"PYTHON": python})
        assert report["tests"][0]["verdict"] == verdict


def test_the_function_flag_keeps_an_import_from_the_future(grade):
    assert grade("a.py", example("future.py"), "--function", "--subtask=1")["subtasks"][0]["points"] == 7


@pytest.mark.parametrize(
    "source",
    [
        example("compact.java"),
        "record Pair(int a) {}\nclass vial {}\n" + example("compact.java"),
        ONLY_NAMED_MAIN.replace("public static void main(String[] args)", "void main()"),
    ],
    ids=["compact", "compact with classes", "instance main"],
)
def test_a_main_that_needs_java_25_runs_there_and_is_warned_of_older_judges(grade, source):
    newer = os.environ | {"PATH": f"{os.environ['VIAL_JAVA_25']}:{os.environ['PATH']}"}
    report = grade("compact.java", source, "--subtask=1", env=newer)
    assert report["subtasks"][0]["points"] == 7 and ["older than 25" in note for note in report["notes"]] == [True]
    report = grade("compact.java", source)
    assert report["score"] == 0 and "public static void main(String[] args)" in report["notes"][0]


ENDLESS = {
    "a.cpp": (example("endless.cpp"), 2),
    "vial.java": (JAVA.replace("return K", "while (K > 0);\nreturn K"), 4),
    "a.py": ("input()\nwhile True: pass\n", 4),
}


@pytest.mark.parametrize("name", ENDLESS)
def test_an_endless_loop_is_named_and_run_five_times_at_most_with_its_languages_limit(tmp_path, name):
    source, seconds = ENDLESS[name]
    (tmp_path / name).write_text(source)
    done = run(VIAL, "grade", name, cwd=tmp_path, check=False)
    report = " ".join(done.stdout.split())
    assert done.returncode == 1 and "Score: 0/100" in report and f"over {seconds} s of" in report
    assert "a loop probably never ends" in report
    assert int(report.split("Tests skipped: ")[1].split(".")[0]) >= 99 - 5


CPP_HOG = 'vector<char> hog(K == 340 ? 700 << 20 : 1, 1);\nasm("" : : "r"(hog.data()) : "memory");\n'
HOGS = {
    "vial.cpp": CPP.replace("int s[26]", CPP_HOG + "int s[26]"),
    "vial.java": JAVA.replace("falta = 0", "falta = (new byte[K == 340 ? 700 << 20 : 1])[0]"),
}


def test_one_java_array_may_take_most_of_the_memory(grade):
    assert grade("vial.java", HOGS["vial.java"].replace("700", "400"))["score"] == 100


@pytest.mark.parametrize("name", HOGS)
def test_700_mib_is_over_the_limit_unless_that_is_raised(grade, name):
    for flags, verdict in [([], "memory_limit_exceeded"), (["--memory-limit=2GiB"], "accepted")]:
        assert grade(name, HOGS[name], "--test=sample", *flags)["tests"][0]["verdict"] == verdict


def test_an_executable_script_keeps_its_own_interpreter_and_flags(tmp_path):
    script = tmp_path / "solution.py"
    script.write_text("#!/usr/bin/env -S python3 -X utf8\nimport sys\nprint(40035600 * sys.flags.utf8_mode)\n")
    script.chmod(0o755)
    report = json.loads(run(VIAL, "grade", script, "--format=json", "--test=sample").stdout)
    assert report["tests"][0]["verdict"] == "accepted" and "build" in report
