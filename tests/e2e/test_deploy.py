"""The files in deploy/: nginx for real, and the other two against their schemas."""

import json
import subprocess
import tempfile
import threading
import urllib.error
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from harness import ROOT, VIAL, Server, eventually, fetch, free_port, run


def test_the_compose_and_kubernetes_files_fit_their_schemas():
    run("check-jsonschema", "--builtin-schema=vendor.compose-spec", ROOT / "deploy/compose.yaml")
    assert run("kubernetes-validate", "--strict", ROOT / "deploy/kubernetes.yaml").stdout.count(" passed ") == 2


@pytest.fixture
def cluster():
    """nginx with the shipped file, in which only the addresses and /tmp are replaced."""
    replicas, port = [Server(), Server()], free_port()
    with tempfile.TemporaryDirectory() as work:
        Path(work).chmod(0o755)
        config = (ROOT / "deploy/nginx.conf").read_text().replace("/tmp/", f"{work}/")
        for number, replica in enumerate(replicas, 1):
            config = config.replace(f"vial-{number}:8080", f"127.0.0.1:{replica.port}")
        Path(work, "nginx.conf").write_text(config.replace("listen 8080", f"listen 127.0.0.1:{port}"))
        command = ["/usr/sbin/nginx", "-c", f"{work}/nginx.conf", "-g", "daemon off;"]
        nginx = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        try:
            eventually(lambda: fetch(f"http://127.0.0.1:{port}/healthz"))
            yield f"http://127.0.0.1:{port}", replicas
        finally:
            for process in [nginx, *(replica.process for replica in replicas)]:
                process.terminate()
                process.wait(30)


def test_no_request_is_lost_while_each_replica_restarts_in_turn(cluster, suite):
    url, replicas = cluster
    kinds = [("sample", ""), ("thousand-shuffled", "&route=true"), ("large-shuffled-mixed", "")] * 2
    kinds.append(("single-large-mixed", "&route=true"))
    stop, counts = threading.Event(), [0] * len(kinds)

    def client(index):
        name, query = kinds[index]
        body = (suite / f"{name}.in").read_bytes()
        expected = run(VIAL, "solve", suite / f"{name}.in", *(["--route"] if query else [])).stdout
        while not stop.is_set() and counts[index] < 100_000:
            right = fetch(f"{url}/v1/solve?format=text{query}", body) == expected
            assert right, name
            counts[index] += 1

    def every_client_gets_through():
        before = list(counts)
        failed = lambda: any(future.done() for future in clients)  # noqa: E731
        eventually(lambda: failed() or all(now > then + 1 for now, then in zip(counts, before, strict=True)))

    with ThreadPoolExecutor(len(kinds)) as pool:
        clients = [pool.submit(client, index) for index in range(len(kinds))]
        try:
            for index in (0, 1) * 3:
                every_client_gets_through()
                assert 'route="/v1/solve",status="200"' in fetch(f"{replicas[index].url}/metrics")
                replicas[index].stop()
                every_client_gets_through()
                replicas[index] = Server(port=replicas[index].port)
        finally:
            stop.set()
        for future in clients:
            future.result()
    print(f"{sum(counts)} requests")


def test_nginx_refuses_with_problem_documents(cluster):
    url, replicas = cluster
    for replica in replicas:
        replica.stop()
    for body, status, code in [(b"1", 503, "no_replica"), (bytes(65 << 20), 413, "body_too_large")]:
        with pytest.raises(urllib.error.HTTPError) as caught:
            fetch(f"{url}/v1/solve", body)
        assert (caught.value.code, json.load(caught.value)["code"]) == (status, code)
        assert caught.value.headers["Content-Type"] == "application/problem+json"
