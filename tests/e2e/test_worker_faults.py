"""docs/worker.py with untidy files, signals and faulty machines."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from harness import (
    ANSWER,
    ROOT,
    WORKER,
    answering,
    as_a_user,
    eventually,
    example,
    is_refused,
    links_out_of,
    mess,
    open_folder,
    run,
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


# Each fails the first TIMES calls that match, as a machine might. The tool's version is never among them.
FLAKY = """#!/bin/sh
case "$*" in {words}) echo >>{folder}/count; [ $(wc -l <{folder}/count) -gt {times} ] || {{ {fault}; }} ;; esac
exec {tool} "$@"
"""
KILLED_COMPILER = "echo 'g++: fatal error: Killed signal terminated program cc1plus' >&2; exit 1"


@pytest.mark.parametrize(
    ("tool", "words", "fault", "times", "verdict"),
    [
        ("g++", "*solucion*", KILLED_COMPILER, 1, "accepted"),
        ("python3", "check.py*", "kill -KILL $$", 1, "accepted"),
        ("python3", "check.py*", "exit 1", 2, "compile_error"),
        ("python3", "vial.py", "read line; kill -KILL $$", 1, "accepted"),
        ("python3", "vial.py", "read line; sh -c 'kill -KILL $$'; exit", 1, "accepted"),
        ("python3", "vial.py", "read line; kill -TERM $$", 1, "accepted"),
        ("python3", "vial.py", "read line; kill -KILL $$", 2, "runtime_error"),
        ("python3", "vial.py", "echo Cannot allocate memory >&2; exit 1", 1, "accepted"),
        ("python3", "vial.py", "read line; exit 1", 1, "runtime_error"),
    ],
)
def test_a_failure_that_the_machine_may_have_caused_must_happen_twice(
    work, short, tmp_path, tool, words, fault, times, verdict
):
    script = FLAKY.format(words=words, folder=tmp_path, times=times, fault=fault, tool=f"/usr/bin/{tool}")
    (tmp_path / tool).write_text(script)
    (tmp_path / tool).chmod(0o755)
    cpp = ((ROOT / "benches/baseline.cpp").read_text(), "cpp")
    done = work(short, *cpp if tool == "g++" else [example("plain-input.py")], PATH=f"{tmp_path}:/usr/bin:/bin")
    assert json.loads(done.stdout)["tests"][0]["verdict"] == verdict, done.stderr


def test_a_shim_that_gives_the_box_another_version_gives_no_score(work, short, tmp_path):
    (tmp_path / "python3").write_text('#!/bin/sh\nexec "${CHOSEN:-/usr/bin/python3}" "$@"\n')
    (tmp_path / "python3").chmod(0o755)
    path = f"{tmp_path}:/usr/bin:/bin"
    version = run("pypy3", "--version").stdout.splitlines()[0]
    assert is_refused(work(short, PATH=path, CHOSEN="pypy3"), f"you get {version}, but the box gets Python 3")
    assert work(short, PATH=path, CHOSEN="/usr/bin/python3").returncode == 0


def test_a_service_that_does_not_give_the_limits_gives_no_score(work, replies):
    with answering([replies[0], (200, {}, b'{"languages": []}')]) as url:
        assert is_refused(work(url), "upgrade it")
