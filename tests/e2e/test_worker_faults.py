"""docs/worker.py with untidy files, signals and faulty machines. A script stands for isolate, which CI lacks."""

import getopt
import json
import os
import random
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from harness import (
    ANSWER,
    WORKER,
    answering,
    as_a_user,
    eventually,
    example,
    is_refused,
    links_out_of,
    mess,
    open_folder,
    worker,
)


@pytest.mark.parametrize(("seed", "replaces_its_folder"), [(1, False), (2, False), (None, True)])
def test_an_untidy_file_gets_its_score_leaves_nothing_and_changes_nothing_else(replies, seed, replaces_its_folder):
    bodies = []
    with open_folder() as folder, answering(replies, bodies) as url, links_out_of(folder, replaces_its_folder) as links:
        (folder / "a.py").write_text(links + (mess(seed) if seed else "") + example("plain-input.py"))
        as_a_user(folder, shutil.copy(WORKER, folder), url, "python", "whole_program", "a.py", VIAL_ISOLATE="none")
    assert json.loads(bodies[-1])["outputs"] == {"a": ANSWER}


def is_running(process):
    try:
        return bool(Path(f"/proc/{process}/cmdline").read_bytes())
    except OSError:
        return False


@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGHUP", "SIGKILL"])
def test_nothing_outlives_the_worker_whichever_signal_ends_it(replies, tmp_path, name):
    (tmp_path / "tmp").mkdir()
    (tmp_path / "a.py").write_text(f"import os; os.system('sleep 600 & echo $PPID $! >{tmp_path}/ids; wait')")
    env = os.environ | {"VIAL_ISOLATE": "none", "TMPDIR": f"{tmp_path}/tmp"}
    with answering(replies) as url:
        command = ["env", "--default-signal", sys.executable, WORKER, url, "python", "whole_program", tmp_path / "a.py"]
        process = subprocess.Popen(command, env=env, stdout=subprocess.PIPE, start_new_session=True)
        ids = eventually(lambda: (tmp_path / "ids").read_text().split())
        os.killpg(process.pid, signal.Signals[name])
        assert process.communicate()[0] == b""
    assert process.returncode == (1 if name in ("SIGTERM", "SIGINT") else -signal.Signals[name])
    eventually(lambda: not any(map(is_running, ids)) and list((tmp_path / "tmp").iterdir()) == [])


@pytest.mark.parametrize(
    ("tool", "script", "language", "words"),
    [
        ("javac", "echo it is broken >&2; exit 127", "java", "it is broken"),
        ("java", "echo it is broken >&2; exit 127", "java", "it is broken"),
        ("java", 'echo a warning; exec {} "$@"', "java", "a warning"),
        ("g++", 'exec {} -nostdinc++ "$@"', "cpp", "No such file"),
        ("g++", 'exec {} -nodefaultlibs -lc "$@"', "cpp", "undefined reference"),
        ("python3", 'exec {} "$@" </dev/null', "python", "EOFError"),
        ("python3", 'case $1 in vial.py) exec >/dev/null; esac; exec {} "$@"', "python", "wrong_answer"),
    ],
)
def test_a_tool_that_fails_a_right_program_gives_no_score(work, replies, tmp_path, tool, script, language, words):
    (tmp_path / tool).write_text(f"#!/bin/sh\n{script.format(shutil.which(tool))}\n")
    (tmp_path / tool).chmod(0o755)
    source = {"cpp": "#include <iostream>\nint main() {}", "java": "class vial {}", "python": "input()"}[language]
    # A file that does not compile needs no input, so this reply serves as both.
    with answering([*replies[:2], replies[3], replies[3]]) as url:
        assert is_refused(work(url, source, language, PATH=f"{tmp_path}:{os.environ['PATH']}"), words)


def test_a_nearly_full_disk_costs_no_point(work, replies, tmp_path):
    (tmp_path / "tmp").mkdir()
    launcher = ["unshare", "--mount", "sh", "-c", 'mount -t tmpfs -o size=10m tmpfs tmp && exec "$0" "$@"']
    with answering(replies[:3] + replies) as url:
        options = {"launcher": launcher, "TMPDIR": tmp_path / "tmp"}
        assert is_refused(work(url, "open('scratch', 'wb').write(bytes(20 << 20))", **options), "only 9 MiB free")
        assert work(url, "open('scratch', 'wb').write(bytes(1 << 20))", **options).returncode == 0


@pytest.mark.parametrize(("command", "words"), [(None, "'isolate'"), ("", "is empty"), ("false", "--init failed")])
def test_it_never_falls_back_to_no_sandbox(work, replies, command, words):
    with answering(replies) as url:
        assert is_refused(work(url, VIAL_ISOLATE=command), words)


def test_the_box_is_read_as_getopt_reads_it():
    chance = random.Random(1)
    others = ["--cg", "-s", "-ev", "-d/opt/b7", "--dir=/b8", "-E b=9", "-sd /opt/a-b5", "-q 1,2"]
    spellings = ["-b {}", "-b{}", "-sb{}", "-eDvb {}", "--box-id={}", "--box-id {}", "--box={}", "--b 0{}"]
    for _ in range(500):
        words = " ".join(it.format(chance.randrange(99)) for it in chance.sample(others + spellings, 3)).split()
        options = getopt.getopt(words, "b:d:DeE:q:sv", ["box-id=", "cg", "dir="])[0]
        boxes = [0] + [int(value) for name, value in options if name in ("-b", "--box-id")]
        assert worker.Isolate(["isolate", *words]).box == boxes[-1], words


# It answers for a box that has only the system's tools. For the first run of a file, it writes the given report.
ISOLATE = """#!/bin/sh
cd "$(dirname "$0")"; echo "$@" >>log
for word; do case $word in --meta=*) meta=${word#*=}; echo time:0.1 >"$meta" ;; esac; done
case "$*" in
*--init) mkdir box && pwd ;;
*--cleanup) rm -r box ;;
*'command -v'*) echo /usr/bin/python3 ;;
*'python3 vial.py') [ -e meta ] || exec echo 4; . ./before; cat meta >"$meta"; rm meta; exit 1 ;;
esac
"""


@pytest.fixture
def isolate(tmp_path):
    """The variables that choose it."""
    (tmp_path / "isolate").write_text(ISOLATE)
    (tmp_path / "isolate").chmod(0o755)
    (tmp_path / "before").touch()
    return {"VIAL_ISOLATE": "./isolate --cg -b 3", "PATH": "/usr/bin:/bin"}


@pytest.mark.parametrize(
    ("meta", "verdict", "line"),
    [
        ("time:0.1\nmax-rss:9216\nstatus:RE\nexitcode:3", "runtime_error", "9 MiB  runtime_error, exit status 3"),
        ("time:0.1\nstatus:SG\nexitsig:11", "runtime_error", "signal 11"),
        ("time:0.1\nstatus:SG\nexitsig:9\ncg-oom-killed:1", "memory_limit_exceeded", "512 MiB"),
        ("time:4.001\nstatus:TO", "time_limit_exceeded", "4.00 s"),
        ("time:0.1\nstatus:TO", "time_limit_exceeded", "0.10 s"),
        ("time:0.1\nstatus:XX\nmessage:No room", None, "isolate failed: No room"),
        ("time:0.1\nstatus:SG\nmessage:Interrupted", None, "isolate failed"),
        ("", None, "isolate failed"),
    ],
)
def test_isolates_report_is_a_verdict_or_an_error(work, replies, isolate, tmp_path, meta, verdict, line):
    (tmp_path / "meta").write_text(meta)
    bodies = []
    with answering(replies, bodies) as url:
        done = work(url, **isolate)
    if verdict:
        assert json.loads(bodies[-1])["verdicts"] == {"a": verdict} and done.returncode == 0 and line in done.stderr
    else:
        assert is_refused(done, line)
    calls = (tmp_path / "log").read_text().splitlines()
    assert all(call.startswith("--cg -b 3 ") for call in calls) and calls[-1].endswith("--cleanup")
    options = next(call for call in calls if call.endswith("python3 vial.py")).split()
    assert {"--time=4", "--cg-mem=524288", "--processes=256", "--open-files=1024"} <= set(options)


def test_a_tool_that_the_box_cannot_see_is_named_with_the_way_out(work, replies, isolate, tmp_path):
    (tmp_path / "python3").symlink_to(sys.executable)
    with answering(replies) as url:
        done = work(url, **isolate | {"PATH": f"{tmp_path}:/usr/bin:/bin"})
    assert is_refused(done, f"{tmp_path}/python3, but the box finds /usr/bin/python3. Add --dir=")


def test_the_next_worker_waits_its_turn_and_gets_the_box_of_one_that_is_killed(work, replies, isolate, tmp_path):
    """The script's --init fails if the box was not removed."""
    (tmp_path / "meta").touch()
    (tmp_path / "before").write_text("rm meta; exec sleep 600")
    (tmp_path / "a.py").touch()
    with answering(replies[:3] + replies) as url:
        command = [WORKER, url, "python", "whole_program", "a.py"]
        first = subprocess.Popen(command, env=isolate, cwd=tmp_path)
        eventually(lambda: not (tmp_path / "meta").exists())
        launcher = ["sh", "-c", f'(sleep 1; kill -KILL {first.pid}) & exec "$0" "$@"']
        done = work(url, launcher=launcher, **isolate | {"VIAL_ISOLATE": "./isolate -sb3"})
    assert (first.wait(), done.returncode) == (-signal.SIGKILL, 0), done.stderr
