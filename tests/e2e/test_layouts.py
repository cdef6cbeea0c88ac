"""Judges that cannot be installed from a registry: their layouts are read as their loaders read them."""

import json
import re
import shutil
import signal
import zipfile

import pytest
import yaml
from harness import ANSWER, FEW_TESTS, JURY, POINTS, ROOT, SAMPLE, VIAL, compile_cpp, run


def subtasks_of(text):
    return json.loads(run(VIAL, "validate", "--format=json", input=text).stdout)["subtasks"]


def assert_is_the_suite(pairs, suite):
    same = sorted(pairs) == sorted((p.read_text(), p.with_suffix(".ans").read_text()) for p in suite.glob("*.in"))
    assert same


def typed(values, keys):
    """Python takes 2 for 2.0 and 1 for True, and a loader does not."""
    return json.dumps([values[key] for key in keys])


@pytest.mark.parametrize("flags", [[], ["--whole-program"]])
def test_the_cms_layout(package, suite, flags):
    root = package("cms", *flags)
    assert (root / "sol").exists() == (not flags)
    task = yaml.safe_load((root / "task.yaml").read_text())
    fixed = {"name": "vial", "time_limit": 2, "memory_limit": 512, "infile": "", "outfile": ""}
    fixed |= {"score_type": "GroupMin", "score_mode": "max_subtask", "primary_language": "es", "token_mode": "disabled"}
    assert typed(task, fixed) == typed(fixed, fixed) and task["title"].startswith("Señalizando")
    assert (root / "statement/statement.pdf").read_bytes().startswith(b"%PDF")
    assert [points for points, _ in task["score_type_parameters"]] == list(POINTS.values())
    names = [(f"input/input{index}.txt", f"output/output{index}.txt") for index in range(task["n_input"])]
    pairs = [((root / given).read_text(), (root / answer).read_text()) for given, answer in names]
    assert_is_the_suite(pairs, suite)
    for index, (text, _) in enumerate(pairs):
        groups = enumerate(task["score_type_parameters"], 1)
        assert [number for number, (_, regex) in groups if re.match(regex, f"{index:03}")] == subtasks_of(text)


def test_a_cms_zip_is_newer_than_the_marker_of_an_earlier_import(package, tmp_path):
    root = package("cms")
    (root / ".itime").touch()
    run(VIAL, "package", "cms", "--seed=secret", "--out", tmp_path / "secret.zip")
    run("unzip", "-o", tmp_path / "secret.zip", "-d", root)
    assert (root / "input/input1.txt").stat().st_mtime > (root / ".itime").stat().st_mtime


def test_the_domjudge_layout_and_its_solutions_as_they_are(package, suite, tmp_path):
    root = package("domjudge")
    assert yaml.safe_load((root / "problem.yaml").read_text())["limits"] == {"memory": 512}
    assert (root / ".timelimit").read_text() == "2\n"
    statement = run("pdftotext", root / "problem.pdf", "-").stdout
    assert "todos los casos" in statement and "puntos" not in statement
    assert_is_the_suite([(p.read_text(), p.with_suffix(".ans").read_text()) for p in root.glob("data/*/*.in")], suite)
    solutions = list(root.glob("submissions/*/*.cpp"))
    assert len(solutions) == 7
    tests = sorted(root.glob("data/*/*.in"), key=lambda test: test.stat().st_size)
    for solution in solutions:
        program = compile_cpp(tmp_path / "jury", solution)
        is_right = (run(program, input=t.read_text()).stdout == t.with_suffix(".ans").read_text() for t in tests)
        if solution.parent.name == "time_limit_exceeded":
            # The largest test takes these over 10^11 steps, which no processor does in a second.
            limited = run("prlimit", "--cpu=1", program, input=tests[-1].read_text(), check=False)
            assert next(is_right) and limited.returncode == -signal.SIGKILL, solution.name
        else:
            assert all(is_right) == (solution.parent.name == "accepted"), solution.name


def test_the_oiaj_layout(package, suite):
    root = package("oiaj") / "vial"
    config = json.loads((root / "config.json").read_text("ascii"))
    assert typed(config, ["name", "time_limit", "memory_limit"]) == '["vial", 2.0, 512]'
    assert json.dumps([points for points, _ in config["score_parameters"]]) == "[7, 22, 20, 21, 30]"
    assert config["subtask_scores"] == {str(number): points for number, points in POINTS.items()}
    assert config["title"].startswith("Señalizando") and config["oiaj"].keys() == {"tags", "multiplier"}
    assert (root / "vial.pdf").read_bytes().startswith(b"%PDF")
    cases, pairs = zipfile.ZipFile(root / "casos.zip"), []
    for name in (name for name in cases.namelist() if not name.endswith(".dat")):
        assert re.fullmatch(r"S[1-5]+E\d\d\.in", name)
        pairs.append((cases.read(name).decode(), cases.read(name[:-2] + "dat").decode()))
        groups = enumerate(config["score_parameters"], 1)
        assert [number for number, (_, regex) in groups if re.match(regex, name[:-3])] == subtasks_of(pairs[-1][0])
    assert_is_the_suite(pairs, suite)


@pytest.mark.parametrize(
    ("judge", "cpp", "java"),
    [
        ("cms", "sol/grader.cpp", "sol/grader.java"),
        ("oiaj", "vial/graders/grader.cpp", "vial/graders/grader.java"),
        ("kattis", "include/cpp/grader.cpp", "include/java/Main.java"),
    ],
)
def test_right_solutions_pass_through_the_graders(package, tmp_path, judge, cpp, java):
    root = package(judge, "--edition=1")
    program = compile_cpp(tmp_path / "solution", root / cpp, JURY / "sweep.cpp")
    run("javac", "-encoding", "ascii", "-d", tmp_path, root / java, ROOT / "tests/e2e/vial.java")
    for command in ([program], ["java", "-cp", tmp_path, (root / java).stem]):
        assert "Passed 3 of 3" in run(VIAL, "grade", *FEW_TESTS, "--time-limit=20", "--", *command).stdout


@pytest.mark.parametrize(
    ("judge", "folder", "count"), [("cms", "att", 2), ("oiaj", "vial/kits", 2), ("dmoj", "kits", 1)]
)
def test_the_kits_work_by_their_own_instructions(package, tmp_path, judge, folder, count):
    kits = package(judge) / folder
    assert len(list(kits.iterdir())) == count
    for language, solution in [("cpp", JURY / "sweep.cpp"), ("java", ROOT / "tests/e2e/vial.java")][:count]:
        kit = tmp_path / language
        zipfile.ZipFile(kits / f"vial-{language}.zip").extractall(kit)
        assert ((kit / "ejemplo.in").read_text(), (kit / "ejemplo.out").read_text()) == (SAMPLE, ANSWER)
        commands = " && ".join(re.findall(r"^    (.*)", (kit / "LEEME.txt").read_text(), re.MULTILINE))
        assert run("sh", "-c", commands, cwd=kit).stdout == "0\n"
        shutil.copy(solution, kit / f"vial.{language}")
        assert run("sh", "-c", commands, cwd=kit).stdout == ANSWER


def test_the_whole_program_kits_pass_the_case_to_their_function(package, tmp_path):
    kits = package("cms", "--whole-program") / "att"
    for language, length in [("cpp", "queHay.size()"), ("java", "queHay.length()"), ("py", "len(queHay)")]:
        items = "cuantos.get(6) + pos.get(13)" if language == "java" else "cuantos[6] + pos[13]"
        kit = tmp_path / language
        zipfile.ZipFile(kits / f"vial-{language}.zip").extractall(kit)
        assert not list(kit.glob("grader.*"))
        source = kit / f"vial.{language}"
        source.write_text(source.read_text().replace("return 0", f"return K + C + {items} + {length}", 1))
        commands = " && ".join(re.findall(r"^    (.*)", (kit / "LEEME.txt").read_text(), re.MULTILINE))
        assert run("sh", "-c", commands, cwd=kit).stdout == f"{340 + 40 + 4 + 80001 + 14}\n"


def test_kattiss_attachments_work_by_their_own_instructions(package):
    kit = package("kattis", "--edition=1") / "attachments"
    commands = " && ".join(re.findall(r"^    (.*)", (kit / "LEEME.txt").read_text(), re.MULTILINE))
    assert run("sh", "-c", commands, cwd=kit).stdout == "0\n0\n" and not (kit / "vial").exists()


def test_the_checklists_test_has_its_names_and_changes_with_the_seed(suite, tmp_path):
    page = (ROOT / "docs/online-judges.md").read_text()
    secret = ["--seed=secret", "--edition=1"]
    run(VIAL, "tests", tmp_path, *secret)
    expected = (tmp_path / "plenty-mixed.in").read_text()
    assert expected != (suite / "plenty-mixed.in").read_text()
    for judge in ("cms", "oiaj", "dmoj"):
        run(VIAL, "package", judge, "--out", tmp_path / judge, *secret)
    assert (tmp_path / "cms/input/input7.txt").read_text() == expected and "`007`" in page
    cases = zipfile.ZipFile(tmp_path / "oiaj/vial/casos.zip")
    assert cases.read("S135E08.in").decode() == expected and "`S135E08`" in page
    assert (tmp_path / "dmoj/tests/07-plenty-mixed.in").read_text() == expected and "07-plenty-mixed" in page
