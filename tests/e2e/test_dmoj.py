"""The DMOJ package and its checker, by dmoj-cli."""

import http.server
import json
import re
import runpy
import shutil
import threading

import pytest
import yaml
from dmoj.error import InternalError
from harness import ANSWER, JURY, POINTS, PYTHON_SOLUTION, ROOT, SAMPLE, Server, fetch, free_port, run

SCORES = {"sweep": 100, "sorted_21": 21, "in_place_charged": 0}


def submit(problem, source):
    """The score, from each batch's verdicts, and all that dmoj-cli printed."""
    config, gxx = problem.parent / "judge.yml", shutil.which("g++")
    runtime = {"gcc": shutil.which("gcc"), "g++": gxx, "g++17": gxx, "python3": "/usr/bin/python3"}
    language, seconds = ("PY3", 20) if source.suffix == ".py" else ("CPP17", 2)
    settings = {"problem_storage_globs": [f"{problem.parent}/*"], "compiler_time_limit": 60, "runtime": runtime}
    config.write_text(json.dumps(settings))
    flags = ["-c", config, "--history", problem.parent / "history", "--no-ansi", "-e", language]
    done = run("dmoj-cli", *flags, "--", "submit", "vial", language, source, "-tl", seconds, "-ml", 512 << 10)
    batches = [set(re.findall(r"Test case +\d+ (\S+)", batch)) for batch in done.stdout.split("Batch #")[1:]]
    score = sum(points for points, verdicts in zip(POINTS.values(), batches, strict=False) if verdicts == {"AC"})
    return score, done.stdout + done.stderr


def test_dmoj_scores_the_submissions(package):
    problem = package("dmoj")
    init = yaml.safe_load((problem / "init.yml").read_text())
    assert [batch["points"] for batch in init["test_cases"]] == list(POINTS.values())
    for name, expected in SCORES.items():
        score, printed = submit(problem, JURY / f"{name}.cpp")
        assert (score, printed.count("Batch #"), " WA" in printed) == (expected, 5, expected < 100), printed


def test_dmoj_accepts_a_whole_python_program(package):
    score, printed = submit(package("dmoj", "--whole-program"), PYTHON_SOLUTION)
    assert score == 100, printed


def test_the_checker_gets_the_same_scores_from_a_live_service_and_blames_nobody_without_it(package):
    with Server("--token=s3cret") as server:
        problem = package("dmoj", "--checker", server.url)
        init = problem / "init.yml"
        init.write_text(re.sub(r"# token: .*", "token: s3cret", init.read_text()))
        for name, expected in SCORES.items():
            score, printed = submit(problem, JURY / f"{name}.cpp")
            assert (score, "no es el costo" in printed) == (expected, expected < 100), printed
        assert 'route="/v1/check",status="200"' in fetch(f"{server.url}/metrics")
    _, printed = submit(problem, JURY / "sweep.cpp")
    assert "InternalError: vial-judge gave no verdict" in printed and " WA" not in printed, printed


def check(url, output, answer=ANSWER, **arguments):
    checker = runpy.run_path(ROOT / "src/package/dmoj/checker.py")["check"]
    return checker(output, answer.encode(), judge_input=SAMPLE.encode(), point_value=7, url=url, **arguments)


def test_the_checker_retries_a_503():
    statuses = [503, 503, 200]

    class Busy(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(statuses.pop(0))
            self.send_header("Retry-After", "0")
            self.end_headers()
            self.wfile.write(b'{"verdict": "accepted", "message": "", "expected": 40035600}')

    with http.server.HTTPServer(("127.0.0.1", 0), Busy) as busy:
        threading.Thread(target=busy.serve_forever, daemon=True).start()
        result = check(f"http://127.0.0.1:{busy.server_port}", ANSWER.encode())
        busy.shutdown()
    assert (result.passed, result.points, statuses) == (True, 7, [])


def test_the_checker_tells_the_contestants_faults_from_the_judges(server):
    for junk in (b"", b"\xff\0", b"1" * (70 << 20)):
        assert check(server.url, junk).passed is False
    long = check(server.url, b"+40035600")
    assert len(long.feedback) <= 50 < len(long.extended_feedback)
    assert long.extended_feedback.startswith(long.feedback.removesuffix("..."))
    assert check(server.url, b"40004080").extended_feedback is None
    assert "nunca retrocede" in check(server.url, b"40004080", hints=True).extended_feedback
    assert check(server.url, b"40004080", lang="en").feedback == "That is not the least cost."
    with Server("--token=s3cret") as guarded:
        for url, answer in [(guarded.url, ANSWER), (f"http://127.0.0.1:{free_port()}", ANSWER), (server.url, "1")]:
            with pytest.raises(InternalError):
                check(url, ANSWER.encode(), answer, attempts=1)
