"""docs/worker.py, and the submissions that check a worker. isolate cannot be installed, so a script stands for it."""

import json
import os
import shutil
import subprocess

import pytest
from harness import ROOT, VIAL, Server, answering, eventually, fetch, run, verdicts, worker_verdicts

WORKER = ROOT / "docs/worker.py"
SUBMISSIONS = sorted(ROOT.glob("docs/submissions/*/*"))
TESTS = ["sample", "large-shuffled-mixed"]
LIST = (200, {}, b'{"edition": 1, "fingerprint": "f", "tests": [{"name": "a"}]}')
INPUT = (200, {}, b"input")
SCORED = (200, {}, b"scored")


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


@pytest.fixture
def recipes(server):
    return (200, {}, fetch(f"{server.url}/v1/languages").encode())


@pytest.fixture
def work(tmp_path):
    """Runs the worker on a Python program."""

    def started(url, source="print(1)", language="python", **variables):
        (tmp_path / "source").write_text(source)
        env = os.environ | {"VIAL_ISOLATE": "none"} | variables
        command = [shutil.which("python3"), WORKER, url, language, "whole_program", tmp_path / "source"]
        return run(*command, env={name: str(it) for name, it in env.items() if it is not None}, check=False)

    return started


def is_refused(done, words):
    return (done.returncode, done.stdout) == (1, "") and words in done.stderr and "Traceback" not in done.stderr


def test_it_waits_out_a_busy_service_but_not_other_tests(work, recipes):
    busy = (503, {"Retry-After": "3"}, b"busy")
    with answering([busy, busy, LIST, (502, {}, b""), recipes, INPUT, SCORED]) as url:
        assert work(url).stdout == "scored"
    for status in (409, 401, 500):
        with answering([LIST, recipes, (status, {}, b"the detail"), INPUT, SCORED]) as url:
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


def test_the_program_gets_no_secret(work, recipes, tmp_path):
    source = f"import os; open('{tmp_path}/seen', 'w').write(str(os.environ))"
    with answering([LIST, recipes, INPUT, SCORED]) as url:
        assert work(url, source, VIAL_TOKEN="hush", VIAL_SEED="hush", OTHER="hush").stdout == "scored"
    assert "PATH" in (tmp_path / "seen").read_text() and "hush" not in (tmp_path / "seen").read_text()


@pytest.mark.parametrize("broken", ["javac", "java"])
def test_a_tool_that_does_not_work_is_an_error(work, recipes, tmp_path, broken):
    (tmp_path / broken).write_text("#!/bin/sh\necho it is broken >&2; exit 127\n")
    (tmp_path / broken).chmod(0o755)
    with answering([LIST, recipes, INPUT, SCORED]) as url:
        done = work(url, "class vial {}", "java", PATH=f"{tmp_path}:{os.environ['PATH']}")
    assert is_refused(done, "it is broken")


@pytest.mark.parametrize(("command", "words"), [(None, "'isolate'"), ("", "is empty"), ("false", "--init failed")])
def test_it_never_falls_back_to_no_sandbox(work, recipes, command, words):
    with answering([LIST, recipes, INPUT, SCORED]) as url:
        assert is_refused(work(url, VIAL_ISOLATE=command), words)


# It compiles as isolate would. For a run, it writes the given meta file instead.
ISOLATE = """
cd "$(dirname "$0")"; echo "$@" >>log
case "$*" in
*--init) mkdir box; pwd; exit ;;
*--cleanup) rm -r box; exit ;;
esac
for word; do case $word in --meta=*) meta=${word#*=} ;; esac; done
case "$*" in *'python3 vial.py') [ "$(grep -c 'python3 vial.py$' log)" = 1 ] && { cp meta "$meta"; exit 1; } ;; esac
echo time:0.1 >"$meta"
"""


@pytest.mark.parametrize(
    ("meta", "verdict"),
    [
        ("time:0.1\nstatus:RE\nexitcode:3", "runtime_error"),
        ("time:0.1\nstatus:SG\ncg-oom-killed:1", "memory_limit_exceeded"),
        ("time:0.1\nstatus:TO", "time_limit_exceeded"),
        ("time:0.1\nstatus:XX\nmessage:No room", None),
        ("time:0.1\nstatus:SG\nmessage:Interrupted", None),
        ("", None),
    ],
)
def test_isolates_report_is_a_verdict_or_an_error(work, recipes, tmp_path, meta, verdict):
    (tmp_path / "isolate").write_text(ISOLATE)
    (tmp_path / "meta").write_text(meta)
    bodies = []
    with answering([LIST, recipes, INPUT, SCORED], bodies) as url:
        done = work(url, VIAL_ISOLATE=f"sh {tmp_path}/isolate --cg -b 3")
    if verdict:
        assert json.loads(bodies[-1])["verdicts"] == {"a": verdict}, done.stderr
    else:
        assert is_refused(done, "isolate failed")
    calls = (tmp_path / "log").read_text().splitlines()
    assert all(call.startswith("--cg -b 3 ") for call in calls) and calls[-1].endswith("--cleanup")
    assert "--cg-mem=524288" in calls[4]


def test_stopping_the_worker_stops_the_program(recipes, tmp_path):
    (tmp_path / "a.py").write_text(
        f"import os; print(os.getpid(), file=open('{tmp_path}/id', 'w')); os.system('sleep 60')"
    )
    with answering([LIST, recipes, INPUT, SCORED]) as url:
        command = [WORKER, url, "python", "whole_program", tmp_path / "a.py"]
        process = subprocess.Popen(command, env=os.environ | {"VIAL_ISOLATE": "none"}, stdout=subprocess.PIPE)
        program = eventually(lambda: (tmp_path / "id").read_text().strip())
        process.terminate()
        assert process.communicate()[0] == b"" and process.returncode == 1
    assert not os.path.exists(f"/proc/{program}")
