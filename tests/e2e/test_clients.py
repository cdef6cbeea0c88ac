"""Real clients against the service, and the documented examples."""

import json
import re
import socket
import time
import urllib.error

import pytest
from harness import ANSWER, ROOT, Server, eventually, fetch, run


def test_schemathesis_finds_nothing(server, tmp_path):
    config, spec = ROOT / "tests/e2e/schemathesis.toml", f"{server.url}/openapi.yaml"
    flags = ["--checks=all", "--max-examples=100", "--seed=1"]
    assert "Tested: 11" in run("schemathesis", "--config-file", config, "run", spec, *flags, cwd=tmp_path).stdout


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("curl --data-binary @sample.in", ANSWER),
        ("curl --json @sample.json", ANSWER),
        ("curl -d @sample.json", ANSWER),
        ('curl -d "$(cat sample.in)"', ANSWER),
        ("curl -F file=@sample.in", ANSWER),
        ("curl -F 'text=<sample.json' -H 'Content-Type: application/json'", ANSWER),
        ("curl --data-binary @sample.in -H Content-Type:", ANSWER),
        ("curl -X POST -T - <sample.in", ANSWER),
        ("gzip <sample.in | curl --data-binary @- -H 'Content-Encoding: gzip'", ANSWER),
        ("gzip <sample.in | curl -F file=@-", ANSWER),
        ("curl -d @sample.in", "use --data-binary"),
        ("gzip <sample.in | curl -d @- -H 'Content-Encoding: gzip'", "with --data-binary"),
        ("curl --data-urlencode @sample.in", "use --data-binary"),
        ("curl -F file=sample.in", "put @ before it"),
        ("curl -T sample.in", "POST with --data-binary"),
        ("curl", "POST with --data-binary"),
    ],
)
def test_every_curl_habit_works_or_is_told_how_to_mend_it(server, command, expected):
    reply = run("sh", "-c", f"{command} '{server.url}/v1/solve?format=text'", cwd=ROOT / "tests/cases")
    assert expected in reply.stdout


def test_the_curl_line_printed_at_the_start_works(server):
    assert json.loads(run("sh", "-c", server.try_line).stdout)["cost"] == 4000178


NODE_CLIENT = """
for (let i = 0; i < 20; i++) {
  const reply = await fetch(process.argv[1], { method: "POST", body: new Uint8Array(4e6) });
  console.log(reply.status, reply.headers.get("retry-after"), (await reply.json()).code);
}"""


@pytest.mark.parametrize(
    ("flags", "code"),
    [(["--max-connections=2"], "too_many_connections"), (["--max-body=4MiB", "--max-buffered=8MiB"], "memory_full")],
)
def test_urllib_and_node_receive_a_503_sent_during_their_upload(flags, code):
    with Server(*flags) as busy:
        hogs = [socket.create_connection(("127.0.0.1", busy.port)) for _ in range(2)]
        for hog in hogs:
            hog.sendall(b"POST /v1/solve HTTP/1.1\r\nContent-Length: 4194304\r\n\r\n" + bytes(3 << 20))
        eventually(lambda: re.search(r"vial_buffered_bytes 8\d{6}", fetch(f"{busy.url}/metrics")))
        url = f"{busy.url}/v1/solve"
        for _ in range(20):
            with pytest.raises(urllib.error.HTTPError) as caught:
                fetch(url, bytes(4_000_000))
            refusal = caught.value
            assert (refusal.code, refusal.headers["Retry-After"], json.load(refusal)["code"]) == (503, "1", code)
        assert run("node", "--input-type=module", "-e", NODE_CLIENT, url).stdout == f"503 1 {code}\n" * 20
        for hog in hogs:
            hog.close()


def test_a_slow_and_steady_reader_is_not_cut_off(suite):
    """The send buffer holds more than this reads in all, so the server must notice each step."""
    body = (suite / "large-shuffled-mixed.in").read_bytes()
    with Server("--send-timeout=6") as server, socket.create_connection(("127.0.0.1", server.port)) as client:
        head = f"POST /v1/solve?route HTTP/1.1\r\nConnection: close\r\nContent-Length: {len(body)}\r\n\r\n"
        client.sendall(head.encode() + body)
        with client.makefile("rb") as reply:
            for _ in range(100):
                assert reply.read(8000)
                time.sleep(0.1)
            assert reply.read().endswith(b"]}\n\r\n0\r\n\r\n")
