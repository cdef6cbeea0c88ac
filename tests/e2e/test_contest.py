"""docs/contest.py."""

import csv
import json
import os
import random
import re
import shutil
import signal
import subprocess

import pytest
from harness import ROOT, VIAL, Server, eventually, example, free_port, run, shortened

CONTEST = ROOT / "docs/contest.py"
RIGHT = example("plain-input.py")


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def start(folder, url, *flags, results="results", **variables):
    env = os.environ | {"VIAL_ISOLATE": "none", "PATH": "/usr/bin:/bin"} | variables
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([CONTEST, *flags, url, "contest", results], cwd=folder, env=env, process_group=0, **streams)


def finish(process):
    """The exit status, each file's other cells, and standard error."""
    sheet, said = process.communicate(timeout=600)
    assert "Traceback" not in said, said
    return process.returncode, {name: cells for name, *cells in csv.reader(sheet.splitlines()[1:])}, said


def test_the_manuals_command_gives_the_sheet_that_grade_gives(server, tmp_path):
    function = example("test-main.cpp").split("int main")[0]
    files = {
        "Paz, Ana/deep/er/VIAL.CPP": function,
        "Núñez/vial.cc": function,
        "=1+1/a;-b,\t@c.cxx": function,
        "b\x1b[2J\n.c++": example("by-value.cpp"),
        "07.Whole_Program.py": "print(input())",
        "endless.cpp": example("endless.cpp"),
        "-x.java": "class vial { int vial( }",
        "__MACOSX/._vial.cpp": "\0",
        ".git/a.py": "",
    }
    write(tmp_path / "contest", files)
    before = contents(tmp_path / "contest")
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    (command,) = re.findall(r"^docs/contest.py --.*", (ROOT / "docs/worker.md").read_text(), re.MULTILINE)
    env = os.environ | {"VIAL_ISOLATE": "none", "VIAL_EDITION": "1"}
    done = run("sh", "-c", command.replace("http://127.0.0.1:8080", server.url), cwd=tmp_path, env=env)
    assert done.stderr.endswith("Scored: 7. Compile errors: 2. Not scored: 0.\n") and "\x1b" not in done.stderr
    assert contents(tmp_path / "contest") == before
    assert all(path.stat().st_mode & 0o077 == 0 for path in [tmp_path / "results", *contents(tmp_path / "results")])

    run("sh", "-c", f"{VIAL} grade contest --format=csv >graded.csv", cwd=tmp_path, env=env, check=False)
    sheets = [(tmp_path / name).read_bytes().decode().split("\r\n") for name in ("marks.csv", "graded.csv")]
    assert sheets[0][0] == sheets[1][0] and sheets[0][0].startswith("\ufeff")
    ours, graded = (list(csv.reader(sheet[1:-1], quoting=csv.QUOTE_NONNUMERIC)) for sheet in sheets)
    assert [row[1:-1] for row in ours] == [row[1:-1] for row in graded]
    assert [row[6] for row in ours] == [0, 0, 100, 100, 100, 0, 0]
    assert [row[0] for row in ours[2:5]] == [row[0] for row in graded[2:5]] and "a;'-b," in ours[2][0]
    assert "error: " in ours[0][-1] and "undefined reference" in ours[5][-1]

    (endless,) = [text for log in tmp_path.glob("results/*/*.log") if "endless.cpp" in (text := log.read_text())]
    skipped = endless.count("skipped\n")
    sleeper = run(VIAL, "grade", "--edition=1", "--time-limit=0.02", "--", "sleep", "9", check=False)
    assert f"Tests skipped: {skipped}." in sleeper.stdout


def test_a_file_that_cannot_be_scored_has_a_row_with_the_reason(short, tmp_path):
    reasons = {"a.py": "--form", "b.zip": "not a .cpp", "c.function.py": "over the limit", "d.function.java": "PATH"}
    write(tmp_path / "contest", dict.fromkeys(reasons, "") | {"c.function.py": " " * (5 << 20)})
    write(tmp_path / "contest", {"right.whole_program.py": RIGHT})
    os.mkfifo(tmp_path / "contest/e.function.py")
    (tmp_path / "contest/f").symlink_to(".")
    (tmp_path / "contest/g.py").symlink_to("absent")
    reasons |= dict.fromkeys(["e.function.py", "f", "g.py"], "neither a plain file")
    (tmp_path / "bin").mkdir()
    for tool in ("python3", "prlimit", "sh", "env", "find", "rm", "rmdir"):
        (tmp_path / "bin" / tool).symlink_to(f"/usr/bin/{tool}")
    status, rows, _ = finish(start(tmp_path, short, PATH=f"{tmp_path}/bin"))
    assert status == 1 and rows.pop("contest/right.whole_program.py")[5] == "100" and len(rows) == len(reasons)
    for name, words in reasons.items():
        *empty, verdict, reason = rows[f"contest/{name}"]
        assert not any(empty) and verdict == "not graded" and words in reason


@pytest.mark.parametrize("results", ["contest", "contest/results", "link/results"])
def test_it_refuses_to_write_in_the_folder(short, tmp_path, results):
    write(tmp_path / "contest", {"a.function.py": ""})
    (tmp_path / "link").symlink_to("contest")
    status, rows, said = finish(start(tmp_path, short, results=results))
    assert (status, rows, os.listdir(tmp_path / "contest")) == (1, {}, ["a.function.py"]) and "outside" in said


def test_the_boxes_follow_the_one_that_the_variable_names(short, isolate, tmp_path):
    write(tmp_path / "contest", {f"{number}.whole_program.py": f"{RIGHT}# {number}" for number in range(3)})
    variables = {"VIAL_ISOLATE": "isolate --cg -b 5", "PATH": f"{isolate}:/usr/bin:/bin"}
    status, rows, _ = finish(start(tmp_path, short, "--boxes=2", **variables))
    assert status == 0 and [cells[5] for cells in rows.values()] == ["100"] * 3
    assert sorted(path.name for path in isolate.glob("[0-9]*")) == ["5.lock", "6.lock"]


def test_a_second_command_is_refused_and_a_file_that_changes_meanwhile_gets_no_score(short, tmp_path):
    waits = f"import os, time\nwhile not os.path.exists('{tmp_path}/go'): time.sleep(0.01)\n"
    write(tmp_path / "contest", {"a.py": waits + RIGHT, "b.py": "print(1)"})
    first = start(tmp_path, short, "--form=whole_program")
    eventually(lambda: list(tmp_path.glob("results/*/*.log")))
    assert "another contest.py" in finish(start(tmp_path, short))[2]
    write(tmp_path, {"contest/b.py": RIGHT, "go": ""})
    status, rows, _ = finish(first)
    assert (status, rows["contest/a.py"][5]) == (1, "100") and "changed" in rows["contest/b.py"][-1]


def finished(folder):
    """Each score and its record."""
    scores = list(folder.glob("results/*/*.json"))
    return {path: path.read_bytes() for score in scores for path in (score, score.with_suffix(".log"))}


@pytest.mark.parametrize("seed", [1, 2])
def test_whatever_happens_no_result_changes_and_none_is_made_twice(short, tmp_path, seed):
    chance, totals, kept = random.Random(seed), {}, {}

    def hand_in(number):
        source, totals[f"contest/{number}.py"] = chance.choice([(RIGHT, "100"), (RIGHT, "100"), ("print 1", "0")])
        write(tmp_path, {f"contest/{number}.py": f"{source}\n# {chance.random()}"})

    for number in range(4):
        hand_in(number)
    with Server("--seed=hush") as other, shortened(other.url) as other_seed:
        events = [{"signal": it} for it in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL)]
        events += [{"url": other_seed}, {"url": other_seed, "VIAL_FINGERPRINT": "7b7984aea458ef88"}]
        events += [{"url": f"http://127.0.0.1:{free_port()}"}] * (seed == 1) + [{"VIAL_EDITION": "1"}]
        events += [{"VIAL_ISOLATE": "false"}, {}]
        for event in chance.sample(events, len(events)):
            hand_in(chance.randrange(4))
            stop, logs = event.pop("signal", None), set(tmp_path.glob("results/*/*.log"))
            process = start(tmp_path, event.pop("url", short), "--boxes=2", "--form=whole_program", **event)
            if stop:
                eventually(lambda logs=logs: set(tmp_path.glob("results/*/*.log")) - logs)
                (os.killpg if stop == signal.SIGINT else os.kill)(process.pid, stop)
            status, rows, _ = finish(process)
            assert all(cells[5] in (totals[name], "") for name, cells in rows.items())
            assert (status == 0) == ([cells[5] for cells in rows.values()] == list(totals.values()))
            assert len(rows) == 4 or stop not in (signal.SIGINT, signal.SIGTERM)
            assert kept.items() <= finished(tmp_path).items()
            kept = finished(tmp_path)
    for path in kept:
        if path.suffix == ".json":
            assert path.parent.name == "edition-{edition}-{fingerprint}".format(**json.loads(kept[path]))
    assert finish(start(tmp_path, short, "--form=whole_program"))[0] == 0
    status, rows, _ = finish(start(tmp_path, short, "--form=whole_program", VIAL_ISOLATE="false"))
    assert status == 0 and {name: cells[5] for name, cells in rows.items()} == totals


def test_results_that_an_earlier_release_stored_are_read(short, tmp_path):
    shutil.copytree(ROOT / "tests/cases/contest-0.1.6", tmp_path, dirs_exist_ok=True)
    status, rows, _ = finish(start(tmp_path, short, VIAL_EDITION="1", VIAL_ISOLATE="false"))
    assert status == 0 and [cells[5:8] for cells in rows.values()] == [
        ["0", "function", "compile_error"],
        ["100", "program", "accepted"],
    ]
    assert "SyntaxError" in rows["contest/a.function.py"][-1]
