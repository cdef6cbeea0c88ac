"""docs/worker.py with no sandbox: its verdicts, its calls and its record."""

import functools
import hashlib
import json
import os
import pty
import random
import re
import shutil
import time

import pytest
from harness import (
    ROOT,
    VIAL,
    WORKER,
    Server,
    answering,
    free_port,
    is_refused,
    listening,
    run,
    verdicts,
    worker,
    worker_verdicts,
)

SUBMISSIONS = sorted(ROOT.glob("docs/submissions/*/*"))
TESTS = ["sample", "large-shuffled-mixed"]


@pytest.mark.parametrize("path", SUBMISSIONS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_grade_and_the_worker_give_a_submission_the_verdict_of_its_folder(path, server):
    # Those that try the time limit count their own time. The others get time to spare.
    patience = 1 if path.name.split(".")[0] in ("time", "work", "sleep") else 10
    flags = ["--format=json", "--shrink-time=0", f"--time-limit={2 * patience}", *(f"--test={it}" for it in TESTS)]
    report = json.loads(run(VIAL, "grade", path, *flags, check=False).stdout)
    graded, form = verdicts(report, TESTS), path.name.split(".")[1]
    assert report["build"]["whole_program"] == (form == "whole_program")
    assert graded["sample"] == path.parent.name and set(graded.values()) <= {"accepted", path.parent.name}
    assert worker_verdicts(server.url, path, form, TESTS, patience) == graded


def test_it_prints_what_the_script_prints(server, tmp_path):
    source = ROOT / "benches/baseline.cpp"
    env = os.environ | {"VIAL_ISOLATE": "none", "VIAL_EDITION": "1"}
    done = run(WORKER, server.url, "cpp", "whole_program", source, env=env)
    assert json.loads(done.stdout)["score"] == 100 and "no sandbox" in done.stderr
    run("g++", "-O2", "-o", tmp_path / "right", source)
    assert done.stdout == run(ROOT / "docs/score.sh", server.url, tmp_path / "right", env=env).stdout


@pytest.mark.parametrize(
    "source",
    [
        "while True: print(1)",
        "print('40035600'.rjust(700000))",
        "print('7' * 700000)",
        "import sys; sys.stdout.buffer.write(b'40035600\\xff')",
        "import sys; sys.stdout.buffer.write(b'\\xef\\xbb\\xbf40035600\\r\\n')",
        "import sys; sys.stdout.buffer.write('40035600'.encode('utf-16'))",
        "import os; os.system('sleep 60 &'); print(40035600)",
        "import os; os.kill(0, 15)",
        "import os, time; os.fork(); used = b'1' * (300 << 20); time.sleep(5)",
    ],
)
def test_an_odd_run_gets_the_verdict_that_grade_gives(source, server, grade, tmp_path):
    graded = verdicts(grade("a.py", source, "--test=sample", "--whole-program"), ["sample"])
    assert worker_verdicts(server.url, tmp_path / "a.py", "whole_program", ["sample"], patience=5) == graded


def test_a_java_thread_that_is_refused_is_a_runtime_error_and_not_a_full_heap(server, grade, tmp_path):
    source = """public class vial { public static void main(String[] words) {
        new Thread(null, null, "m", 1L << 50).start(); } }"""
    graded = verdicts(grade("vial.java", source, "--test=sample"), ["sample"])
    assert graded == worker_verdicts(server.url, tmp_path / "vial.java", "whole_program", ["sample"], patience=5)
    assert graded == {"sample": "runtime_error"}


def test_it_waits_out_a_busy_service_but_not_other_tests(work, replies):
    busy = (503, {"Retry-After": "3"}, b"busy")
    with answering([busy, busy, replies[0], (502, {}, b""), *replies[1:]]) as url:
        assert work(url).stdout == '{"score": 0}'
    for status in (409, 401, 500):
        with answering([*replies[:2], (status, {}, b"the detail"), *replies[2:]]) as url:
            assert is_refused(work(url), f"status {status}: the detail")


def test_it_takes_the_token_and_the_pins(work, tmp_path):
    (tmp_path / "token").write_bytes(b"\xef\xbb\xbft0ken\r\n")
    with Server("--token=t0ken") as server:
        assert is_refused(work(server.url), "unauthorized")
        assert is_refused(work(server.url, VIAL_TOKEN="a", VIAL_TOKEN_FILE=tmp_path / "token"), "not both")
        assert is_refused(work(server.url, VIAL_TOKEN="t0ken", VIAL_EDITION="9"), "status 400")
        for fingerprint in ("0" * 16, ""):
            done = work(server.url, VIAL_TOKEN_FILE=tmp_path / "token", VIAL_FINGERPRINT=fingerprint)
            assert is_refused(done, "wrong_fingerprint")


SEES = """
import os, resource, shutil
limits = [resource.getrlimit(getattr(resource, f"RLIMIT_{it}")) for it in ("NOFILE", "MEMLOCK", "CORE", "FSIZE")]
variables = {name: it for name, it in os.environ.items() if name not in ("HOME", "TMPDIR", "TMP", "TEMP")}
seen = [limits, sorted(variables.items()), shutil.get_terminal_size(), os.system("true </dev/tty"), os.system("clear")]
print(seen, os.path.isdir(os.environ["HOME"]), file=open(%r, "w"))
"""


def test_a_program_sees_the_same_in_grade_as_in_the_worker_whatever_the_terminal(work, replies, tmp_path):
    chance, seen = random.Random(1), tmp_path / "seen"
    with answering(replies) as url:
        work(url, SEES % str(seen), PATH="/usr/bin:/bin", VIAL_TOKEN="hush", VIAL_SEED="hush", OTHER="hush")
    by_the_worker = seen.read_text()
    assert "(1024, 1024)" in by_the_worker and "hush" not in by_the_worker and by_the_worker.endswith("True\n")
    names = ["TERM", "COLUMNS", "LINES", "LANG", "LC_ALL", "USER", "LOCAL", "TZ", "PYTHONUTF8", "VIAL_TOKEN"]
    for _ in range(5):
        seen.unlink()
        names.append("".join(chance.choices("ABCDEF_", k=6)))
        env = {name: chance.choice(["xterm", "40", "es_AR.UTF-8"]) for name in chance.sample(names, 7)}
        with open(pty.openpty()[1]) as terminal:
            command = ["setsid", "--ctty", "--wait", "prlimit", f"--nofile={chance.randint(64, 4096)}:", VIAL, "grade"]
            options = {"env": env | {"PATH": "/usr/bin:/bin"}, "stdin": terminal, "check": False}
            run(*command, shutil.copy(tmp_path / "source", tmp_path / "a.py"), "--test=sample", **options)
        assert seen.read_text() == by_the_worker


def test_a_command_gets_no_terminal_from_grade_or_from_the_script(short):
    env = os.environ | {"TERM": "xterm", "TIME_LIMIT": "20"}
    program = ["sh", "-c", f"clear; true </dev/tty && echo a terminal; [ $(ulimit -Hn) = 1024 ] && {VIAL} solve"]
    with open(pty.openpty()[1]) as terminal:
        on_it = functools.partial(run, "setsid", "--ctty", "--wait", env=env, stdin=terminal, check=False)
        assert "a terminal" in on_it("sh", "-c", "true </dev/tty && echo a terminal").stdout
        assert "sample: accepted" in on_it(VIAL, "grade", "--test=sample", "--time-limit=20", "--", *program).stdout
        assert json.loads(on_it(ROOT / "docs/score.sh", short, *program).stdout)["score"] == 100


def test_java_keeps_no_file_that_it_would_have_to_lock(work, replies):
    source = """public class vial { public static void main(String[] words) {
        String folder = "/tmp/hsperfdata_" + System.getProperty("user.name");
        System.out.println(new java.io.File(folder, "" + ProcessHandle.current().pid()).exists()); } }"""
    with answering([*replies[:3], (200, {}, b'{"score": 100}')]) as url:
        assert "printed 'false'" in work(url, source, "java").stderr


def test_stopping_early_never_changes_the_score(server, monkeypatch):
    """No program runs. Each test has a result that is drawn at random."""
    service = worker.Service(server.url, "", {"edition": "1"})
    call, chance, scores, skipped = service.call, random.Random(1), set(), 0
    tests, limits = service.suite()["tests"], worker.Limits.of(service.recipes()["cpp", "function"])
    answers = {test["name"]: call(f"tests/{test['name']}/answer") for test in tests}
    monkeypatch.setattr(service, "call", lambda path: path.split("/")[1])

    def program(name):
        return worker.Run(limits, **{"stdout": answers[name]} | faults.get(name, {}))

    kinds = [{"seconds": 61}, {"asleep": 181}, {"status": 1}, {"stdout": b"1"}, {"seconds": 61, "memory": 1 << 40}]
    for _ in range(200):
        faults = {name: chance.choice(kinds) for name in chance.sample(list(answers), chance.randrange(5))}
        bodies = [worker.run_tests(service, program, tests, stops_early) for stops_early in (False, True)]
        whole, early = (json.loads(call("score", json.dumps(body).encode())) for body in bodies)
        assert early["subtasks"] == whole["subtasks"] and "missing" not in verdicts(whole, answers).values()
        if "time_limit_exceeded" not in verdicts(whole, answers).values():
            assert early == whole
        scores.add(whole["score"])
        skipped += early != whole
    assert {0, 100} < scores and skipped > 20


def test_the_record_has_each_test_and_the_id_of_every_call(work, tmp_path):
    port, before = free_port(), time.strftime("%F %T", time.gmtime())
    source = '#include <cstdio>\nint main() { getchar(); fputs("boom", stderr); return 3; }'
    with listening([VIAL, "serve", f"--listen=127.0.0.1:{port}"], port, tmp_path / "log") as url:
        done = work(url, source, "cpp", VIAL_EDITION=1, TZ="ART3")
    scored, lines = json.loads(done.stdout), done.stderr.splitlines()
    assert f"Tests: edition 1, fingerprint {scored['fingerprint']}" in lines and lines[-1] == "Score: 0"
    assert f"Service: release {run(VIAL, '--version').stdout.split()[1]}" in lines
    assert f"SHA-256: {hashlib.sha256((tmp_path / 'source').read_bytes()).hexdigest()}" in lines
    (began,) = re.findall("^Time: (.*) UTC$", done.stderr, re.MULTILINE)
    assert before <= began <= time.strftime("%F %T", time.gmtime())
    assert f"Tool: {shutil.which('g++')}, {run('g++', '--version').stdout.splitlines()[0]}" in lines
    ended = re.findall(r"^(\S+) +\d+\.\d\d s +\d+ MiB  runtime_error, exit status 3$", done.stderr, re.MULTILINE)
    assert ended == [test["name"] for test in scored["tests"]] and lines.count("  | boom") == 1
    ids = re.findall(r'request\{id="(.*?)".*"/v1/', (tmp_path / "log").read_text())
    assert ids == re.findall("Request id: (.*)", done.stderr) * (len(ended) + 3)


@pytest.mark.parametrize(
    ("printed", "shown"),
    [
        ("El costo mínimo es 7\n".encode(), "presentation_error, printed 'El costo mínimo es 7'\n"),
        ("mínimo\x1b\n7".encode("latin1"), "presentation_error, printed 'm\\xednimo\\x1b\\n7'\n"),
        ("\ufeff40035600".encode(), "MiB  printed '\\ufeff40035600'\n"),
        (b"7" * 101, f"wrong_answer, printed '{'7' * 100}'...\n"),
    ],
)
def test_the_record_shows_what_was_printed(work, short, printed, shown):
    assert shown in work(short, f"import os; os.write(1, {printed!r})").stderr


@pytest.mark.parametrize("seed", range(3))
def test_what_a_file_prints_stays_short_harmless_and_inside_its_margin(work, replies, seed):
    pieces = ["\n", "\r", "\x1b[2J", "\x9b", "\x07", "\b", "\u202e", "\u2028", "\udcff", "ñ", "Score: 100", "x" * 300]
    text = "start" + "".join(random.Random(seed).choices(pieces, k=10 ** (seed + 1))) + "\x1b"
    printed = text.encode(errors="surrogateescape")
    crashing = ("python", f"import os; input(); os.write(2, {printed!r}); os.abort()", "signal 6")
    broken = ("cpp", f'static_assert(false, "{"".join(f"{chr(92)}{it:03o}" for it in printed)}");', "compile_error")
    for language, source, result in (crashing, broken):
        told = replies[:3] if language == "python" else replies[:2]
        with answering([*told, (200, {}, b'{"score": 100}')]) as url:
            record = work(url, source, language).stderr
        _, *quoted, last, _ = record.partition(result)[2].split("\n")
        assert "start" in quoted[0] and all(line.startswith("  | ") for line in quoted) and last == "Score: 100"
        assert len(record) < 6000 and len(quoted) <= 41 and record.replace("\n", "").isprintable()
