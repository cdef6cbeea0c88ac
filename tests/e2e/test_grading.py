"""The suite against real C++ programs."""

import json
import os
from pathlib import Path

import pytest
from harness import JURY, ROOT, VIAL, compile_cpp, run

RIGHT = (ROOT / "tests/e2e/slips.cpp").read_text()
SORT = "std::sort(items.begin(), items.begin() + total);"
AFTER = "after = missing > 0"

# What to replace, with what, and the subtasks in which that can be wrong. It must lose just those.
SLIPS = {
    "none": (SORT, SORT, ""),
    "room for N items": ("400000>", "200005>", "245"),
    "room for one item too few": ("400000>", "399999>", "245"),
    "room for subtask 3's N": ("400000>", "1005>", "2345"),
    "room for 25 types": ("26>", "25>", "1345"),
    "no room for position 999999": ("1000000>", "999999>", "12345"),
    "stock in 8 bits": ("int Stock", "signed char Stock", "345"),
    "stock in 16 bits": ("int Stock", "short Stock", "45"),
    "stock in 8 bits, tested directly": (AFTER, "after = any([](signed char n) { return n < 0; })", "12345"),
    "stock in 16 bits, tested directly": (AFTER, "after = any([](short n) { return n < 0; })", "245"),
    "short only at exactly -1": (AFTER, "after = any([](int n) { return n == -1; })", "2345"),
    "unsigned stock": ("int Stock", "unsigned Stock", "2345"),
    "position in 16 bits": ("int Position", "unsigned short Position", "12345"),
    "operations in 16 bits": ("int Count", "unsigned short Count", "245"),
    "missing signs in 8 bits": ("int missing = 0,", "signed char missing = 0; int", "2345"),
    "missing signs in 16 bits": ("int missing = 0,", "short missing = 0; int", "245"),
    "cost in a float": ("const int cost = ", "const int cost = (float)0 + ", "12345"),
    "cost printed as a double": ('"%d\\n", cost', '"%g\\n", (double)cost', "12345"),
    "cost modulo 1e9 + 7": ('\\n", cost', '\\n", cost % 1000000007', "2345"),
    "1e9 as infinity": ('\\n", cost', '\\n", std::min(cost, 1000000000)', "2345"),
    "Z is no upper case": ("letter <= 'Z'", "letter < 'Z'", "1345"),
    "a is no lower case": ("c >= 'a' &&", "c > 'a' &&", "12345"),
    "spares capped at 99": ("'A') = number", "'A') = std::min(number, 99)", "12345"),
    "one spare at most": ("'A') = number", "'A') = number > 0", "12345"),
    "the first type's spares lost": ("'A') = number", "'A') = i ? number : 0", "12345"),
    "the 26th type's spares lost": ("'A') = number", "'A') = i < 25 ? number : 0", "1345"),
    "the last item left out": ("i < total; i++) {\n        const", "i + 1 < total; i++) {\n        const", "12345"),
    "the last item left unsorted": ("begin() + total)", "begin() + total - 1)", "235"),
    "the first item left unsorted": ("sort(items.begin(),", "sort(items.begin() + 1,", "235"),
    "only N items sorted": ("begin() + total)", "begin() + N)", "235"),
    "sorted only if the ends are out of order": (SORT, f"if (items[0] > items[total - 1]) {SORT}", "235"),
    "a detour cannot start at 1": ("&& after) from", "&& after && at > 1) from", "2345"),
    "999999 as a sentinel": ("&& !after)", "&& !after && at < 999999)", "2345"),
    "a detour includes both its ends": ("at - from;", "at - from + (at > from);", "2345"),
    "detours of one metre dropped": ("&& !after)", "&& !after && at > from + 1)", "2345"),
    "detours a metre apart merged": ("from = at;", "from = at - (i && extra && items[i - 1].first == at - 1);", "2345"),
    "only the last detour": ("extra += at", "extra = at", "2345"),
    "only the longest detour": ("extra += at - from", "extra = std::max(extra, at - from)", "2345"),
    "a detour restarts at each shortage": ("!before && after", "c < 'a' && after", "2345"),
    "in place is charged on a detour": ("== c - 32)", "== c - 32 && missing < 2)", "2345"),
    "in place is charged at 999999": ("== c - 32)", "== c - 32 && at < 999999)", "12345"),
    "a neighbour counts as in place": ("wanted.at(at) ==", "(wanted[at] ? wanted[at] : wanted[at - 1]) ==", "12345"),
    "subtask 1 is told by one count": (SORT, f"{SORT} if (stock[0] == N) stock.fill(N);", "345"),
}

# The slips that are among the known mistakes. No other may get a hint.
KNOWN = {"unsigned stock": ["no_detours"], "a detour includes both its ends": ["detour_one_metre_too_long"]}


def grade(*words):
    return json.loads(run(VIAL, "grade", "--format=json", *words, check=False).stdout)


@pytest.fixture(scope="module")
def tests(suite):
    """Each test's input file with its subtasks, the smallest first."""
    lines = map(json.loads, run(VIAL, "validate", "--format=json", suite).stdout.splitlines())
    return sorted(((Path(line["file"]), set(line["subtasks"])) for line in lines), key=lambda test: signs(test[0]))


def signs(test):
    with test.open() as file:
        return int(file.readline().split()[3])


def passes(program, test):
    with test.open() as file:
        done = run(program, stdin=file, check=False)
    return done.returncode == 0 and done.stdout == test.with_suffix(".ans").read_text()


def lost(tests, passes):
    """The subtasks that have a failing test. Each subtask stops at its first."""
    subtasks = set()
    for test, member_of in tests:
        if not member_of <= subtasks and not passes(test):
            subtasks |= member_of
    return "".join(map(str, sorted(subtasks)))


def test_the_baseline_scores_100_by_the_command_and_by_the_api(server, tmp_path):
    run("g++", "-O2", "-o", tmp_path / "baseline", ROOT / "benches/baseline.cpp")
    report = grade("--time-limit=20", "--", tmp_path / "baseline")
    assert report["score"] == 100
    report["tests"] = [{"name": test["name"], "verdict": test["verdict"]} for test in report["tests"]]
    patient = os.environ | {"TIME_LIMIT": "20"}
    assert json.loads(run(ROOT / "docs/score.sh", server.url, tmp_path / "baseline", env=patient).stdout) == report


@pytest.mark.parametrize("name", SLIPS)
def test_a_slip_loses_each_subtask_in_which_it_can_be_wrong(name, tests, tmp_path):
    old, new, subtasks = SLIPS[name]
    assert RIGHT.count(old) == 1
    (tmp_path / "slip.cpp").write_text(RIGHT.replace(old, new))
    program = compile_cpp(tmp_path / "slip", tmp_path / "slip.cpp")
    assert lost(tests, lambda test: passes(program, test)) == subtasks

    # The large tests could only rule out more mistakes, so the program skips them.
    small_only = f"[ $(stat -Lc %s /dev/stdin) -lt 100000 ] && exec {program}"
    report = grade("--shrink-time=0", "--time-limit=20", "--", "sh", "-c", small_only)
    assert report.get("mistakes", []) == KNOWN.get(name, [])


def test_a_quadratic_solution_is_right_and_has_too_many_steps_for_the_large_subtasks(tests, tmp_path):
    program = compile_cpp(tmp_path / "quadratic", ROOT / "src/submission/grader.cpp", JURY / "quadratic_27.cpp")
    assert all(passes(program, test) for test, _ in tests if signs(test) <= 2000)
    assert lost(tests, lambda test: (2 * signs(test)) ** 2 < 16e9) == "245"
