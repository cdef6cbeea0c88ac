"""The files in deploy/: nginx for real, and the other two as their tools read them. `test_container.py` runs those."""

import functools
import gzip
import json
import runpy
import signal
import socket
import threading
import time
import urllib.error
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
from harness import ANSWER, ROOT, SAMPLE, VIAL, Server, eventually, fetch, nginx, resolve_compose, run


def test_the_compose_and_kubernetes_files_fit_their_schemas():
    run("check-jsonschema", "--builtin-schema=vendor.compose-spec", ROOT / "deploy/compose.yaml")
    assert run("kubernetes-validate", "--strict", ROOT / "deploy/kubernetes.yaml").stdout.count(" passed ") == 2


def test_compose_starts_on_no_seed_but_one_that_was_chosen(tmp_path):
    for dotenv in ("VIAL_TOKEN=t\n", "VIAL_TOKEN=t\nVIAL_SEED=\n", "VIAL_TOKEN=t\nVIAL_SEDE=hush\n"):
        refused = resolve_compose(tmp_path, dotenv)
        assert refused.returncode != 0 and "2022 for the public tests" in refused.stderr


def test_the_file_of_secrets_is_in_neither_git_nor_the_build_context():
    run("git", "check-ignore", "deploy/.env", cwd=ROOT)
    assert (ROOT / ".dockerignore").read_text().split() == ["*", "!Cargo.toml", "!Cargo.lock", "!src"]


@pytest.fixture
def cluster():
    replicas = [Server(), Server()]
    try:
        with nginx(replicas) as url:
            yield url, replicas
    finally:
        for replica in replicas:
            replica.process.kill()
            replica.process.wait(30)


def test_no_request_is_lost_while_each_replica_restarts_in_turn(cluster, suite):
    url, replicas = cluster
    kinds = [("sample", ""), ("thousand-shuffled", "&route=true"), ("single-large-mixed", "&route=true")]
    kinds += [("large-shuffled-mixed", "")] * 24 + [("score", "")] * 2
    stop, counts = threading.Event(), [0] * len(kinds)

    @functools.cache
    def exchange(name, query):
        """A path, a body and its reply."""
        if name == "score":
            body = json.dumps({"outputs": {it.stem: it.read_text() for it in suite.glob("*.ans")}}).encode()
            return "score", body, fetch(f"{url}/v1/score", body)
        solved = run(VIAL, "solve", suite / f"{name}.in", *(["--route"] if query else [])).stdout
        return f"solve?format=text{query}", (suite / f"{name}.in").read_bytes(), solved

    exchanges = [exchange(*kind) for kind in kinds]

    def client(index):
        path, body, expected = exchanges[index]
        while not stop.is_set() and counts[index] < 100_000:
            right = fetch(f"{url}/v1/{path}", body) == expected
            assert right, kinds[index]
            counts[index] += 1

    def every_client_gets_through():
        before = list(counts)
        failed = lambda: any(future.done() for future in clients)  # noqa: E731
        eventually(lambda: failed() or all(now > then + 1 for now, then in zip(counts, before, strict=True)))

    with ThreadPoolExecutor(len(kinds)) as pool:
        clients = [pool.submit(client, index) for index in range(len(kinds))]
        try:
            for index in (0, 1) * 2:
                every_client_gets_through()
                assert 'route="/v1/solve",status="200"' in fetch(f"{replicas[index].url}/metrics")
                replicas[index].stop()
                every_client_gets_through()
                replicas[index] = Server(port=replicas[index].port)
                replicas[index].ready()
        finally:
            stop.set()
        for future in clients:
            future.result()
    print(f"{sum(counts)} requests")


def test_a_stop_loses_no_request_of_pooled_clients_with_no_proxy(monkeypatch):
    """As behind a Kubernetes Service, only new connections go to the replica that is ready."""
    ready, stop, counts = [Server("--shutdown-delay=2")], threading.Event(), [0] * 16
    connect = lambda *_, **__: socket.create_connection(("127.0.0.1", ready[-1].port), 60)  # noqa: E731
    monkeypatch.setattr("urllib3.util.connection.create_connection", connect)

    def client(index):
        with requests.Session() as session:
            session.trust_env = False
            while not stop.is_set() and counts[index] < 100_000:
                assert session.post("http://127.0.0.1/v1/solve?format=text", SAMPLE).text == ANSWER
                counts[index] += 1
                time.sleep(0.002)

    with ThreadPoolExecutor(len(counts)) as pool:
        clients = [pool.submit(client, index) for index in range(len(counts))]
        try:
            eventually(lambda: min(counts) > 0)
            for _ in range(5):
                ready.append(Server("--shutdown-delay=2"))
                ready[-2].stop()
        finally:
            stop.set()
            ready[-1].stop()
        for future in clients:
            future.result()


@pytest.mark.parametrize("name", ["sample", "large-shuffled-mixed"])
def test_the_dmoj_checker_gets_its_verdict_at_the_first_attempt_beside_a_frozen_replica(cluster, suite, name):
    url, replicas = cluster
    check = runpy.run_path(ROOT / "src/package/dmoj/checker.py")["check"]
    instance, answer = ((suite / f"{name}.{ending}").read_bytes() for ending in ("in", "ans"))

    def passes(_):
        return check(answer, answer, judge_input=instance, point_value=1, url=url, attempts=1).passed

    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(passes, range(8)))
        replicas[0].process.send_signal(signal.SIGSTOP)
        assert all(pool.map(passes, range(8)))


def test_nginx_compresses_long_replies_alone(cluster, suite):
    def get(name):
        request = urllib.request.Request(f"{cluster[0]}/v1/tests/{name}", headers={"Accept-Encoding": "gzip"})
        with urllib.request.urlopen(request, timeout=60) as reply:
            return reply.read()

    assert gzip.decompress(get("ladder-sorted/input")) == (suite / "ladder-sorted.in").read_bytes()
    assert get("sample/answer") == ANSWER.encode()


def test_a_compressed_test_is_not_sent_again(cluster):
    url = f"{cluster[0]}/v1/tests/ladder-sorted/input"
    tag = requests.get(url, timeout=60).headers["ETag"]
    assert tag.startswith("W/") and requests.get(url, headers={"If-None-Match": tag}, timeout=60).status_code == 304


def test_nginx_refuses_with_problem_documents(cluster):
    url, replicas = cluster
    for replica in replicas:
        replica.stop()
    for body, status, code in [(b"1", 503, "no_replica"), (bytes(65 << 20), 413, "body_too_large")]:
        with pytest.raises(urllib.error.HTTPError) as caught:
            fetch(f"{url}/v1/solve", body)
        assert (caught.value.code, json.load(caught.value)["code"]) == (status, code)
        assert caught.value.headers["Content-Type"] == "application/problem+json"


def test_nginx_logs_the_clients_address_with_the_requests_id_and_no_query(tmp_path):
    log = tmp_path / "log"
    with Server() as replica, nginx([replica, replica], log=log) as url:
        reply = requests.get(f'{url}/v1/"x?hush', timeout=60)
        replica.stop()
        assert requests.get(f"{url}/v1/tests?hush", headers={"x-request-id": 'a"7'}, timeout=60).status_code == 503
    found, failed = map(json.loads, log.read_text().splitlines())
    assert (found["client"], found["id"], found["path"]) == ("127.0.0.1", reply.headers["x-request-id"], '/v1/"x')
    assert (failed["status"], failed["id"]) == ("503", 'a"7') and "hush" not in log.read_text()
