"""docs/worker.py in the stand-in for isolate."""

import getopt
import json
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile

import pytest
from harness import WORKER, eventually, example, is_refused, mess, run, worker

RIGHT = example("plain-input.py")


def first_verdict(done):
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["tests"][0]["verdict"]


def is_clean(isolate):
    return not any(path.is_dir() or path.read_text() for path in isolate.glob("[0-9]*"))


# It fails unless it starts in a new, writable copy of its files, and then leaves something in each place that it can.
LOOKS_AROUND = """
import os
assert os.getcwd() == os.environ["HOME"] == "/tmp" and sorted(os.listdir()) == ["check.py", "vial.py"]
assert not os.listxattr("/tmp") and not os.listdir("/dev/shm") and not os.access("/box", os.W_OK)
mounts = [line.split()[1] for line in open("/proc/mounts")]
assert [it for it in mounts if it.startswith("/dev/")] == ["/dev/shm"]
for name in ("/dev/shm/left-by-vial", "left"): open(name, "x")
os.setxattr("/tmp", "user.left", b"1")
open("vial.py", "a").write("exit(3)")
"""


@pytest.mark.parametrize("more", ["", mess(seed=1)], ids=["files", "deep folders"])
def test_a_run_finds_nothing_of_the_last_and_the_box_is_removed(boxed, isolate, tmp_path, more):
    """The worker empties /tmp, so it must not be a folder of the user's, whatever they ask for."""
    (tmp_path / "mine/kept").mkdir(parents=True)
    done = boxed(LOOKS_AROUND + more + RIGHT, VIAL_ISOLATE=f"isolate --cg --dir=/tmp={tmp_path}/mine:rw")
    assert json.loads(done.stdout)["score"] == 100, done.stderr
    assert is_clean(isolate) and os.listdir(tmp_path / "mine") == ["kept"]


def test_the_default_has_control_groups_and_gets_the_limits_of_the_recipe(boxed, isolate):
    assert first_verdict(boxed(RIGHT)) == "accepted"
    calls = (isolate / "log").read_text().splitlines()
    options = next(call for call in calls if call.endswith("python3 vial.py")).split()
    assert {"--time=4", "--cg-mem=524288", "--processes=256", "--open-files=1024"} <= set(options)
    assert all(call.startswith("--cg ") for call in calls)


def test_a_failed_init_gives_the_ways_out_and_is_cleaned_up(boxed, isolate):
    (isolate / "full").touch()
    done = boxed(RIGHT)
    assert all(is_refused(done, it) for it in ("No space left", "VIAL_ISOLATE=isolate,", "VIAL_ISOLATE=none"))
    (isolate / "full").unlink()
    assert first_verdict(boxed(RIGHT, VIAL_ISOLATE="isolate")) == "accepted"


@pytest.mark.parametrize(("command", "words"), [(None, "'isolate'"), ("", "is empty"), ("false", "--init failed")])
def test_it_never_falls_back_to_no_sandbox(work, short, command, words):
    assert is_refused(work(short, VIAL_ISOLATE=command, PATH="/usr/bin:/bin"), words)


def test_the_box_is_read_as_getopt_reads_it():
    chance = random.Random(1)
    others = ["--cg", "-s", "-ev", "-d/opt/b7", "--dir=/b8", "-E b=9", "-sd /opt/a-b5", "-q 1,2"]
    spellings = ["-b {}", "-b{}", "-sb{}", "-eDvb {}", "--box-id={}", "--box-id {}", "--box={}", "--b 0{}"]
    for _ in range(500):
        words = " ".join(it.format(chance.randrange(99)) for it in chance.sample(others + spellings, 3)).split()
        options = getopt.getopt(words, "b:d:DeE:q:sv", ["box-id=", "cg", "dir="])[0]
        boxes = [0] + [int(value) for name, value in options if name in ("-b", "--box-id")]
        assert worker.box_of(["isolate", *words]) == boxes[-1], words


KILLED = "time:0.1 status:SG exitsig:9"
FULL, SHORT = (f"{KILLED} cg-oom-killed:1 cg-mem:{kibibytes}" for kibibytes in (524288, 9216))
STALLED = "time:0.1 status:TO"


@pytest.mark.parametrize(
    ("reports", "verdict", "line"),
    [
        (["time:0.1 max-rss:9216 status:RE exitcode:3"], "runtime_error", "9 MiB  runtime_error, exit status 3"),
        (["time:0.1 status:SG exitsig:11"], "runtime_error", "signal 11"),
        (["time:4.001 status:TO"], "time_limit_exceeded", "4.00 s"),
        ([STALLED], "accepted", "run again"),
        ([STALLED] * 2, "time_limit_exceeded", "0.10 s"),
        ([KILLED], "accepted", "run again"),
        ([KILLED] * 2, "runtime_error", "signal 9"),
        ([SHORT], "accepted", "9 MiB  run again"),
        ([SHORT] * 2, None, "whole machine's memory, with only 9 MiB"),
        ([FULL] * 2, "memory_limit_exceeded", "512 MiB"),
        ([f"{KILLED} cg-oom-killed:1"] * 2, "memory_limit_exceeded", "512 MiB"),
        (["time:0.1 status:XX message:Broken"], None, "isolate failed: Broken"),
        (["time:0.1 status:SG message:Interrupted"], None, "isolate failed"),
        ([" "], None, "isolate failed"),
    ],
)
def test_isolates_report_is_a_verdict_another_run_or_an_error(boxed, isolate, reports, verdict, line):
    (isolate / "reports").write_text("\n".join(reports))
    done = boxed(RIGHT)
    assert (first_verdict(done) == verdict and line in done.stderr) if verdict else is_refused(done, line)
    assert is_clean(isolate)


def test_a_tool_that_the_box_cannot_see_is_named_with_the_way_out(boxed, isolate, tmp_path):
    (tmp_path / "python3").symlink_to(sys.executable)
    done = boxed(RIGHT, PATH=f"{tmp_path}:{isolate}:/usr/bin:/bin")
    assert is_refused(done, f"{tmp_path}/python3, but the box gets /usr/bin/python3. Add --dir=")


@pytest.fixture
def libraries():
    """A folder outside /usr that has its own copy of libstdc++, and C++ that is right only if it gets that one."""
    with tempfile.TemporaryDirectory(dir="/opt") as folder:
        os.chmod(folder, 0o755)
        shutil.copy(run("g++", "-print-file-name=libstdc++.so.6").stdout.strip(), folder)
        yield (
            folder,
            f"""#include <cstdlib>\n#include <iostream>
            int main() {{ if (!system("grep -q {folder} /proc/$PPID/maps")) std::cout << 40035600; }}""",
        )


def test_a_box_finds_the_libraries_that_the_loaders_cache_lists(boxed, libraries, tmp_path):
    folder, source = libraries
    run("/sbin/ldconfig", "-X", "-C", tmp_path / "cache", folder)
    launcher = ["unshare", "--mount", "sh", "-c", 'umask 077; mount --bind cache /etc/ld.so.cache && exec "$0" "$@"']
    assert first_verdict(boxed(source, "cpp", launcher)) == "accepted"


def test_a_box_finds_the_libraries_that_the_variable_names_or_there_is_no_score(boxed, libraries):
    folder, source = libraries
    assert is_refused(boxed(source, "cpp", LD_LIBRARY_PATH=folder), f"you get {folder}/libstdc++.so.6, but the box")
    done = boxed(source, "cpp", LD_LIBRARY_PATH=folder, VIAL_ISOLATE=f"isolate --dir={folder}")
    assert first_verdict(done) == "accepted"


def test_java_finds_its_settings_and_the_users_own_rule_for_etc_is_kept(boxed):
    assert json.loads(boxed(example("helper-main/vial.java"), "java").stdout)["score"] == 100
    done = boxed("import os; assert os.listdir('/etc/apt')\n" + RIGHT, VIAL_ISOLATE="isolate --dir=/etc/apt")
    assert first_verdict(done) == "accepted"


@pytest.mark.parametrize("with_its_shells", [False, True])
def test_the_next_worker_waits_its_turn_and_gets_the_box_of_one_that_is_killed(
    boxed, isolate, short, tmp_path, with_its_shells
):
    (tmp_path / "a.py").write_text(mess(seed=1) + "os.execlp('sleep', 'sleep', '599')")
    env = {"PATH": f"{isolate}:/usr/bin:/bin", "VIAL_ISOLATE": "isolate --cg -b 3", "TMPDIR": str(tmp_path)}
    first = subprocess.Popen([WORKER, short, "python", "whole_program", "a.py"], env=env, cwd=tmp_path)
    eventually(lambda: run("pgrep", "-xf", "sleep 599", check=False).stdout)
    if with_its_shells:
        processes = worker.tree({first.pid})
        for name in ("-STOP", "-KILL"):
            run("kill", name, *processes, check=False)
    launcher = ["sh", "-c", f'(sleep 1; kill -KILL {first.pid}) & exec "$0" "$@"']
    done = boxed(RIGHT, launcher=launcher, VIAL_ISOLATE="isolate --cg -sb3")
    assert (first.wait(), first_verdict(done)) == (-signal.SIGKILL, "accepted") and is_clean(isolate)
