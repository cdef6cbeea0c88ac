"""Two judges that cannot be installed: their layouts are read as their loaders read them."""

import json
import re
import shutil
import zipfile

import pytest
import yaml
from harness import ANSWER, POINTS, ROOT, SAMPLE, SUBMISSIONS, VIAL, compile_cpp, run


def subtasks_of(text):
    return json.loads(run(VIAL, "validate", "--format=json", input=text).stdout)["subtasks"]


def assert_is_the_suite(pairs, suite):
    same = sorted(pairs) == sorted((p.read_text(), p.with_suffix(".ans").read_text()) for p in suite.glob("*.in"))
    assert same


def test_the_cms_layout(package, suite):
    root = package("cms")
    task = yaml.safe_load((root / "task.yaml").read_text())
    fixed = {"name": "vial", "time_limit": 2, "memory_limit": 512, "infile": "", "outfile": ""}
    fixed |= {"score_type": "GroupMin", "score_mode": "max_subtask", "primary_language": "es", "token_mode": "disabled"}
    assert task.items() >= fixed.items() and task["title"].startswith("Señalizando")
    assert (root / "statement/statement.pdf").read_bytes().startswith(b"%PDF")
    assert [points for points, _ in task["score_type_parameters"]] == list(POINTS.values())
    names = [(f"input/input{index}.txt", f"output/output{index}.txt") for index in range(task["n_input"])]
    pairs = [((root / given).read_text(), (root / answer).read_text()) for given, answer in names]
    assert_is_the_suite(pairs, suite)
    for index, (text, _) in enumerate(pairs):
        groups = enumerate(task["score_type_parameters"], 1)
        assert [number for number, (_, regex) in groups if re.match(regex, f"{index:03}")] == subtasks_of(text)


def test_the_oiaj_layout(package, suite):
    root = package("oiaj") / "vial"
    config = json.loads((root / "config.json").read_text("ascii"))
    assert config.items() >= {"name": "vial", "time_limit": 2, "memory_limit": 512}.items()
    assert config["subtask_scores"] == {str(number): points for number, points in POINTS.items()}
    assert config["title"].startswith("Señalizando") and config["oiaj"].keys() == {"tags", "multiplier"}
    assert (root / "vial.pdf").read_bytes().startswith(b"%PDF")
    cases, pairs = zipfile.ZipFile(root / "casos.zip"), []
    for name in (name for name in cases.namelist() if not name.endswith(".dat")):
        digits = re.fullmatch(r"S([1-5]+)E\d\d\.in", name)[1]
        pairs.append((cases.read(name).decode(), cases.read(name[:-2] + "dat").decode()))
        assert [int(digit) for digit in digits] == subtasks_of(pairs[-1][0])
    assert_is_the_suite(pairs, suite)


@pytest.mark.parametrize(
    ("judge", "cpp", "java"),
    [
        ("cms", "sol/grader.cpp", "sol/grader.java"),
        ("oiaj", "vial/graders/grader.cpp", "vial/graders/grader.java"),
        ("kattis", "include/cpp/grader.cpp", "include/java/Main.java"),
    ],
)
def test_right_solutions_score_100_through_the_graders(package, tmp_path, judge, cpp, java):
    root = package(judge)
    program = compile_cpp(tmp_path / "solution", root / cpp, SUBMISSIONS / "accepted/sweep.cpp")
    run("javac", "-encoding", "ascii", "-d", tmp_path, root / java, ROOT / "tests/e2e/vial.java")
    for command in ([program], ["java", "-cp", tmp_path, (root / java).stem]):
        assert "Score: 100/100" in run(VIAL, "grade", "--time-limit=20", "--", *command).stdout


@pytest.mark.parametrize(("judge", "folder"), [("cms", "att"), ("oiaj", "vial/kits")])
def test_the_kits_work_by_their_own_instructions(package, tmp_path, judge, folder):
    kits = package(judge) / folder
    for language, solution in [("cpp", SUBMISSIONS / "accepted/sweep.cpp"), ("java", ROOT / "tests/e2e/vial.java")]:
        kit = tmp_path / language
        zipfile.ZipFile(kits / f"vial-{language}.zip").extractall(kit)
        assert ((kit / "ejemplo.in").read_text(), (kit / "ejemplo.out").read_text()) == (SAMPLE, ANSWER)
        commands = " && ".join(re.findall(r"^    (.*)", (kit / "LEEME.txt").read_text(), re.MULTILINE))
        assert run("sh", "-c", commands, cwd=kit).stdout == "0\n"
        shutil.copy(solution, kit / f"vial.{language}")
        assert run("sh", "-c", commands, cwd=kit).stdout == ANSWER
