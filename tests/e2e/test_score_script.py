"""docs/score.sh, which runs a command through the worker's code."""

import json
import os
import re
import subprocess

import pytest
from harness import ROOT, VIAL, Server, is_refused, nginx, run

SCRIPT = ROOT / "docs/score.sh"
LIMIT = "0.4"


def score(url, *program, **options):
    return run(SCRIPT, url, *program, env=os.environ | {"TIME_LIMIT": LIMIT}, **options)


@pytest.mark.parametrize(
    ("program", "verdict"),
    [
        ("dd if=/dev/zero of=/dev/null bs=900M count=1", "memory_limit_exceeded"),
        ("for _ in $(seq 300); do sleep 600 & done; wait", "runtime_error"),
        ("(setsid yes >/dev/null &); sleep 5", "time_limit_exceeded"),
        ("sleep 2.1", "accepted"),
    ],
)
def test_it_holds_the_limits_that_grade_holds(short, program, verdict):
    command = ["sh", "-c", f"[ $(wc -l) -lt 9 ] || {{ {program}; echo 40035600; }}"]
    graded = run(VIAL, "grade", "--format=json", "--test=sample", "--shrink-time=0", "--", *command, check=False)
    for done in (graded, run(SCRIPT, short, *command)):
        assert json.loads(done.stdout)["tests"][0]["verdict"] == verdict
    assert done.stderr == ""


def test_it_works_through_a_link_and_takes_another_time_limit(short, tmp_path):
    (tmp_path / "link").symlink_to(SCRIPT)
    done = run(tmp_path / "link", short, "sleep", "0.5", env=os.environ | {"TIME_LIMIT": "0.05"})
    assert json.loads(done.stdout)["tests"][0]["verdict"] == "time_limit_exceeded"


def test_waiting_for_a_busy_processor_costs_nothing_and_no_process_is_left(tmp_path):
    """The first test takes 0.1 s of a processor that it gets a fifteenth of."""
    pinned = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
    busy = subprocess.Popen([*pinned, "timeout", "120", "yes"], stdout=subprocess.DEVNULL)
    spin = "import time\nwhile time.process_time() < 0.1: pass"
    program = f"mkdir first || exit; setsid sleep 600 & echo $! >left; nice -12 python3 -Sc '{spin}'; {VIAL} solve"
    try:
        with Server("--edition=1") as server:
            done = score(server.url, *pinned, "sh", "-c", program, cwd=tmp_path)
    finally:
        busy.terminate()
        busy.wait()
    assert json.loads(done.stdout)["tests"][0]["verdict"] == "accepted"
    assert "S" not in run("sh", "-c", "cut -d' ' -f3 /proc/$(cat left)/stat", cwd=tmp_path, check=False).stdout


@pytest.mark.parametrize("program", ["./absent", "./no-interpreter", "./not-executable"])
def test_a_program_that_cannot_start_is_an_error(program, server, tmp_path):
    (tmp_path / "not-executable").write_text("#!/bin/sh\n")
    (tmp_path / "no-interpreter").write_text("#!/bin/absent\n")
    (tmp_path / "no-interpreter").chmod(0o755)
    done = score(server.url, program, cwd=tmp_path, check=False)
    assert is_refused(done, f"cannot run {program}: ")


def test_a_time_limit_that_is_no_number_is_an_error(server):
    done = run(SCRIPT, server.url, "true", env=os.environ | {"TIME_LIMIT": "2s"}, check=False)
    assert (done.returncode, done.stdout) == (1, "") and "TIME_LIMIT" in done.stderr


def test_replicas_on_different_editions_give_one_score():
    with Server("--edition=2") as one, Server("--edition=1") as other, nginx([one, other]) as url:
        scored = json.loads(run(SCRIPT, url, VIAL, "solve").stdout)
    assert (scored["score"], scored["edition"], len(scored["tests"])) == (100, 2, 90)


def test_replicas_with_different_seeds_give_an_error_and_no_score():
    with Server("--seed=hush") as one, Server() as other, nginx([one, other]) as url:
        done = run(SCRIPT, url, VIAL, "solve", check=False)
    assert (done.returncode, done.stdout) == (1, "") and "wrong_fingerprint" in done.stderr


@pytest.mark.parametrize("variable", ["VIAL_TOKEN", "VIAL_TOKEN_FILE"])
def test_it_hands_on_no_secret(variable, tmp_path):
    (tmp_path / "t0ken").write_bytes(b"\xef\xbb\xbft0ken\r\n")
    env = os.environ | dict.fromkeys([variable, "VIAL_SEED", "VIAL_SEED_FILE"], "t0ken")
    with Server("--token=t0ken", "--edition=1") as server:
        done = run(SCRIPT, server.url, "sh", "-c", "env >seen", env=env, cwd=tmp_path)
    assert json.loads(done.stdout)["score"] == 0 and "t0ken" not in (tmp_path / "seen").read_text()


def test_the_readmes_settings_pin_the_tests_against_a_replica_that_lacks_its_seed(tmp_path):
    (tmp_path / "deploy").mkdir()
    run("sh", "-c", re.search(r"```sh\n(\(umask.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[1], cwd=tmp_path)
    env = os.environ | dict(line.split("=") for line in (tmp_path / "deploy/.env").read_text().split())
    with Server(env=env | {"VIAL_EDITION": "2"}) as right, Server(f"--token={env['VIAL_TOKEN']}") as public:
        scored = json.loads(run(SCRIPT, right.url, "true", env=env | {"VIAL_EDITION": "1"}).stdout)
        assert (scored["edition"], scored["fingerprint"]) == (1, env["VIAL_FINGERPRINT"])
        for fingerprint in (env["VIAL_FINGERPRINT"], ""):
            done = run(SCRIPT, public.url, "true", env=env | {"VIAL_FINGERPRINT": fingerprint}, check=False)
            assert (done.returncode, done.stdout) == (1, "") and "wrong_fingerprint" in done.stderr


def test_a_limit_that_cannot_be_set_is_lowered_and_that_is_said(short, tmp_path):
    limits = "ulimit -s >seen; ulimit -f >>seen"
    done = run("prlimit", f"--stack={8 << 20}:{100 << 20}", SCRIPT, short, "bash", "-c", limits, cwd=tmp_path)
    assert (tmp_path / "seen").read_text().split() == ["102400", "65536"] and "stack_mib to 100" in done.stderr
