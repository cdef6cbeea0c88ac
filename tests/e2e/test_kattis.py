"""The Kattis package, by problemtools."""

import random
import re
import shutil
import subprocess

from harness import PYTHON_SOLUTION, ROOT, SAMPLE, VIAL, compile_cpp, run


def test_verifyproblem_finds_no_error_and_the_submissions_get_their_scores(package):
    parts = ["config", "data", "graders", "submissions", "validators"]
    report = run("verifyproblem", package("kattis"), "-t", "2", "-p", *parts).stdout
    print(report)
    assert "tested: 0 errors" in report
    assert dict(re.findall(r"(\w+)\.cpp \(C\+\+\) OK: (\w+(?: \(\d+\))?)", report)) == {
        "sweep": "AC (100)",
        "plenty_7": "AC (7)",
        "one_type_22": "AC (22)",
        "quadratic_27": "AC (27)",
        "sorted_21": "AC (21)",
        "in_place_charged": "WA",
        "every_order": "TLE",
    }


def test_verifyproblem_accepts_whole_programs(package):
    """The tests, the validators and the wrong solutions are those of the other form."""
    root = package("kattis", "--whole-program", "--edition=1")
    shutil.copy(PYTHON_SOLUTION, root / "submissions/accepted")
    report = run("verifyproblem", root, "-t", "20", "-p", "config", "graders", "submissions", "-s", "accepted/s").stdout
    assert re.findall(r"(\S+) \(.*\) OK: AC \(100\)", report) == ["accepted/solution.py", "accepted/sweep.cpp"], report
    assert "tested: 0 errors" in report, report


def damaged(rng, text):
    pieces = [b"", b" ", b"\n", b"\r", b"\t", b"\0", b"0", b"1", b"99", b"-", b"+", b"A", b"a", b"z", b"[", b"\xa0"]
    start = rng.randrange(len(text) + 1)
    return text[:start] + rng.choice(pieces) + text[start + rng.randrange(3) :]


def test_the_input_validator_agrees_with_vial_validate(package, suite, tmp_path):
    validator = compile_cpp(tmp_path / "validator", package("kattis") / "input_validators/validator.cpp")
    rng = random.Random(1)
    files = [path.read_bytes() for path in [*sorted(suite.glob("*.in")), *sorted(ROOT.glob("tests/cases/*/*.in"))]]
    cases = [(file, subtask) for file in files for subtask in range(1, 6)]
    small = [file for file in files if 0 < len(file) <= len(SAMPLE)]
    cases += [(damaged(rng, rng.choice(small)), rng.choice([1, 2, 4, 5, 5, 5])) for _ in range(3000)]
    items = "".join(f"{at} A\n{at} a\n" for at in range(1, 102))
    cases += [(f"1 1 2 101\nA {a}\nB {b}\n{items}".encode(), 5) for a in (100, 101, 102) for b in (100, 101, 102)]
    outcomes = []
    for file, subtask in cases:
        ours, theirs = (
            subprocess.run([*command, "--subtask", str(subtask)], input=file, capture_output=True, check=False)
            for command in ([VIAL, "validate"], [validator])
        )
        assert (ours.returncode, theirs.returncode) in [(0, 42), (1, 43)], (file[:300], subtask)
        outcomes.append(ours.returncode)
    assert min(outcomes.count(0), outcomes.count(1)) > 200
