"""The DMOJ package and its checker, by dmoj-cli."""

import http.server
import re
import runpy
import socket
import ssl
import traceback

import pytest
import yaml
from dmoj.error import InternalError
from harness import (
    ANSWER,
    JURY,
    POINTS,
    PYTHON_SOLUTION,
    ROOT,
    SAMPLE,
    Server,
    answering,
    dmoj_cli,
    fetch,
    free_port,
    run,
    serving,
)

SCORES = {"sweep": 100, "sorted_21": 21, "in_place_charged": 0}


def submit(problem, source):
    """The score, from each batch's verdicts, and all that dmoj-cli printed."""
    printed = dmoj_cli(problem, source, seconds=20 if source.suffix == ".py" else 2)
    batches = [set(re.findall(r"Test case +\d+ (\S+)", batch)) for batch in printed.split("Batch #")[1:]]
    score = sum(points for points, verdicts in zip(POINTS.values(), batches, strict=False) if verdicts == {"AC"})
    return score, printed


def test_dmoj_scores_the_submissions(package):
    problem = package("dmoj")
    init = yaml.safe_load((problem / "init.yml").read_text())
    assert [batch["points"] for batch in init["test_cases"]] == list(POINTS.values())
    for name, expected in SCORES.items():
        score, printed = submit(problem, JURY / f"{name}.cpp")
        assert (score, printed.count("Batch #"), " WA" in printed) == (expected, 5, expected < 100), printed


def test_dmoj_accepts_a_whole_python_program(package):
    score, printed = submit(package("dmoj", "--whole-program", "--edition=1"), PYTHON_SOLUTION)
    assert score == 100, printed


def test_the_checker_gets_the_same_scores_from_a_live_service_and_blames_nobody_without_it(package):
    with Server("--token=s3cret") as server:
        problem = package("dmoj", "--edition=1", "--checker", server.url)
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
    busy = (503, {"Retry-After": "0"}, b"")
    replies = [busy, busy, (200, {}, b'{"verdict": "accepted", "message": "", "expected": 40035600}')]
    with answering(replies) as url:
        result = check(url, ANSWER.encode())
    assert (result.passed, result.points, replies) == (True, 7, [])


def test_every_attempt_through_a_proxy_has_tls(tmp_path, monkeypatch):
    """The proxy ends each tunnel itself, as the service. It notes what it was sent in the clear."""
    key, certificate = tmp_path / "key", tmp_path / "certificate"
    names = ["-subj=/CN=vial", "-addext=subjectAltName=IP:127.0.0.1"]
    run("openssl", "req", "-x509", "-newkey=rsa:2048", "-nodes", "-keyout", key, "-out", certificate, *names)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    statuses, in_the_clear = [503] * 4 + [200], []

    class Proxy(http.server.BaseHTTPRequestHandler):
        def do_CONNECT(self):
            self.send_response(200)
            self.end_headers()
            in_the_clear.append(f"{self.path} {self.headers}".encode() + self.request.recv(4096, socket.MSG_PEEK))
            with tls.wrap_socket(self.request, server_side=True) as tunnel:
                Proxy(tunnel, self.client_address, self.server)

        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(statuses.pop(0) if self.headers["Authorization"] == "Bearer s3cret" else 401)
            self.send_header("Retry-After", "0")
            self.end_headers()
            self.wfile.write(b'{"verdict": "accepted", "message": "", "expected": 40035600}')

    with serving(Proxy) as proxy:
        for name, value in {"https_proxy": proxy, "no_proxy": "", "SSL_CERT_FILE": str(certificate)}.items():
            monkeypatch.setenv(name, value)
        assert check(proxy.replace("http:", "https:"), ANSWER.encode(), token="s3cret").passed
    assert len(in_the_clear) == 5 and not any(b"s3cret" in seen for seen in in_the_clear)


def cause(url, **arguments):
    with pytest.raises(InternalError) as caught:
        check(url, ANSWER.encode(), attempts=1, **arguments)
    assert "s3cret" not in "".join(traceback.format_exception(caught.value, value=caught.value, tb=None))
    return str(caught.value)


def test_the_checker_gives_the_real_cause_and_never_the_token(server, monkeypatch):
    monkeypatch.setenv("VIAL_TOKEN", "s3cret")
    for reply, words in [
        ((301, {"Location": f"{server.url}/v1/check?lang=es"}, b""), f"301, a redirect to '{server.url}/v1/check'"),
        ((403, {}, b"<h1>No</h1>"), "403, and not in the service's words"),
        ((401, {}, b'{"code": "no", "detail": "Bearer s3cret"}'), "401, 'no'"),
        ((200, {}, b"<h1>Sign in</h1>"), "not JSON"),
    ]:
        with answering([reply]) as url:
            assert words in cause(url) and "proxy" not in cause(f"{server.url}/absent")
    assert "Connection refused" in cause(f"http://127.0.0.1:{free_port()}")
    with answering([(403, {}, b"")]) as proxy, monkeypatch.context() as patch:
        patch.setenv("http_proxy", proxy.replace("//", "//user:s3cret@"))
        patch.setenv("no_proxy", "")
        assert f"through the proxy {proxy.removeprefix('http://')}" in cause(server.url)
    monkeypatch.setenv("VIAL_TOKEN", "s3cret\n")
    assert "token in VIAL_TOKEN has a line end" in cause(server.url)


def test_the_checker_takes_its_token_from_a_file(tmp_path, monkeypatch):
    file = tmp_path / "s3cret"
    monkeypatch.setenv("VIAL_TOKEN_FILE", str(file))
    with Server("--token=s3cret", env={}) as guarded:
        assert "No such file" in cause(guarded.url)
        for content in (b"s3cret", b"s3cret\n", b"\xef\xbb\xbfs3cret\r\n"):
            file.write_bytes(content)
            assert check(guarded.url, ANSWER.encode()).passed
        for content, words in [(b"\n", "is empty"), (b"s3cret\n\n", "a line end"), (b"other", "'unauthorized'")]:
            file.write_bytes(content)
            assert words in cause(guarded.url)
        monkeypatch.setenv("VIAL_TOKEN", "s3cret")
        assert "not both" in cause(guarded.url)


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
