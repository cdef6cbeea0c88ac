"""docs/score.sh, held to `vial grade`."""

import json
import os
import random
import re
import subprocess

import pytest
from harness import ROOT, VIAL, Server, answering, nginx, run

SCRIPT = ROOT / "docs/score.sh"
LIMIT = "0.4"

# A program is one line of each list. What it takes is far from the limit, on either side.
STARTS = [":", ":", "sleep 0.3", "sleep 60 &", "setsid sleep 60 &", "head -c 3000000 /dev/zero >&2"]
OUTPUTS = [
    "echo $answer",
    "printf ' \\r\\n%s\\t' $answer",
    "printf '\\357\\273\\277%s' $answer",
    "printf '%700000s' $answer",
    "printf '%1048576s' $answer",
    "printf '%1048577s' $answer",
    "printf '%s%700000s' $answer x",
    "echo 1$answer",
    "echo 1$answer; printf '%700000s'",
    "head -c 700000 /dev/zero | tr '\\0' 7",
    "head -c 700000 /dev/zero",
    "echo $answer | iconv -t utf-16",
    "printf '%s\\377' $answer",
    "printf '%s\\0' $answer",
    "echo 0$answer",
    ":",
    "yes",
    "trap '' PIPE; while :; do printf '%9000s'; done",
]
FAILURES = ["exit 3", "exit 127", "kill -SEGV $$", "kill -KILL $$", "kill 0", "sleep 60", "kill -STOP $$"]
FAILURES += ["while :; do :; done", "yes >/dev/null & wait", "while :; do /bin/true; done", "truncate -s 65M $0.big"]


def score(url, *program, **options):
    return run(SCRIPT, url, *program, env=os.environ | {"TIME_LIMIT": LIMIT}, **options)


@pytest.mark.parametrize("seed", [1, 2])
def test_every_run_gets_the_verdict_that_grade_gives(seed, suite, tmp_path):
    """Each test runs a program of its own, which is found by the checksum of its input."""
    chance = random.Random(seed)
    for test in sorted(suite.glob("*.in")):
        end = chance.choice(FAILURES) if chance.random() < 0.3 else ":"
        answer = test.with_suffix(".ans").read_text()
        lines = [f"answer={answer}", chance.choice(STARTS), chance.choice(OUTPUTS), end]
        (tmp_path / run("cksum", test).stdout.split()[0]).write_text("\n".join(lines))
    program = ["sh", "-c", f"exec bash {tmp_path}/$(cksum | cut -d' ' -f1)"]

    flags = ["--format=json", "--edition=1", f"--time-limit={LIMIT}", "--shrink-time=0"]
    graded = json.loads(run(VIAL, "grade", *flags, "--", *program, check=False).stdout)
    with Server("--edition=1") as server:
        done = score(server.url, *program)
    verdicts = [{test["name"]: test["verdict"] for test in it["tests"]} for it in (graded, json.loads(done.stdout))]
    assert verdicts[0] == verdicts[1] and done.stderr == ""
    assert len(set(verdicts[0].values())) == 5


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
    assert (done.returncode, done.stdout, done.stderr) == (1, "", f"Cannot run {program}.\n")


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


def test_a_limit_that_cannot_be_set_is_lowered_or_is_an_error(tmp_path):
    limits = "ulimit -s >seen; ulimit -f >>seen"
    with Server("--edition=1") as server:
        done = run("prlimit", f"--stack={8 << 20}:{100 << 20}", SCRIPT, server.url, "bash", "-c", limits, cwd=tmp_path)
        assert (tmp_path / "seen").read_text().split() == ["102400", "65536"] and "stack size" in done.stderr
        done = run("prlimit", "--locks=9", SCRIPT, server.url, "true", check=False)
        assert (done.returncode, done.stdout) == (1, "")


def test_it_tries_again_with_an_old_curl_too():
    busy = (503, {"Retry-After": "1"}, b"a long refusal, which is no JSON" * 9)
    listed = b'{"edition": 1, "fingerprint": "f", "tests": [{"name": "a"}]}'
    replies = [busy, (200, {}, listed), (200, {}, b"input"), busy, (200, {}, b"scored")]
    env = os.environ | {"PATH": f"{os.environ['VIAL_OLD_CURL']}:{os.environ['PATH']}"}
    assert run("sh", "-c", "curl --version", env=env).stdout.startswith("curl 7.81")
    with answering(replies) as url:
        assert run(SCRIPT, url, "true", env=env).stdout == "scored"
