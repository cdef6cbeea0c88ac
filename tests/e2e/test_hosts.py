"""The service under what starts it, and behind gateways other than nginx."""

import re
import shutil
import signal
import subprocess
from pathlib import Path

import requests
from harness import ANSWER, ROOT, SAMPLE, VIAL, Server, eventually, fetch, free_port, listening, open_folder


def test_sighup_stops_it_in_good_order_unless_it_is_ignored():
    server = Server(launcher=["env", "--default-signal=HUP"])
    server.process.send_signal(signal.SIGHUP)
    assert server.process.wait(30) == 0
    with Server(launcher=["env", "--ignore-signal=HUP"]).ready() as server:
        server.process.send_signal(signal.SIGHUP)
        assert all(fetch(f"{server.url}/readyz") == "ready\n" for _ in range(20))


def test_under_any_limit_on_processes_it_either_solves_or_says_why_it_cannot_start():
    """With one worker it has four threads. The limit does not bind root."""
    user = {"user": 54321, "group": 54321, "extra_groups": []}
    with open_folder() as folder:
        binary = shutil.copy(VIAL, folder)
        for most in (1, 2, 3):
            command = ["prlimit", f"--nproc={most}", binary, "serve", "--listen=127.0.0.1:0", "--workers=1"]
            done = subprocess.run(command, capture_output=True, text=True, timeout=60, check=False, **user)
            assert done.returncode == 1 and "cannot start 3 threads: Resource temporarily" in done.stderr
        with Server("--workers=1", binary=binary, launcher=["prlimit", "--nproc=8"], **user) as server:
            threads = Path(f"/proc/{server.process.pid}/task")
            at_start = sorted(threads.iterdir())
            assert fetch(f"{server.url}/v1/solve?format=text", SAMPLE.encode()) == ANSWER
            assert len(at_start) == 4 and sorted(threads.iterdir()) == at_start


def test_haproxys_default_probe_passes_until_the_service_stops(tmp_path):
    port, server = free_port(), Server("--shutdown-delay=600")
    (tmp_path / "config").write_text(
        f"""listen vial
        mode http
        bind 127.0.0.1:{port}
        option httpchk /readyz
        stats uri /stats
        server one 127.0.0.1:{server.port} check inter 100ms
        timeout check 30s
    """.rstrip()
        + "\n"
    )
    try:
        with listening(["/usr/sbin/haproxy", "-db", "-f", tmp_path / "config"], port) as url:
            eventually(lambda: ",L7OK,200," in fetch(f"{url}/stats;csv"))
            server.process.terminate()
            eventually(lambda: ",L7STS,503," in fetch(f"{url}/stats;csv"))
    finally:
        server.process.kill()
        server.process.wait(30)


def test_behind_apaches_compression_the_manuals_setting_brings_304_back(server, tmp_path):
    setting = re.search(r"`(DeflateAlterETag \w+)`", (ROOT / "docs/operations.md").read_text())[1]
    modules = ["mpm_event", "authz_core", "filter", "deflate", "proxy", "proxy_http"]
    for line, status in [("", 200), (setting, 304)]:
        port = free_port()
        lines = [f"LoadModule {name}_module /usr/lib/apache2/modules/mod_{name}.so" for name in modules]
        lines += ["ServerName test", f"Listen 127.0.0.1:{port}", "PidFile pid", "ErrorLog log"]
        lines += ["User www-data", "Group www-data", f"ProxyPass / {server.url}/", "SetOutputFilter DEFLATE", line]
        (tmp_path / "config").write_text("\n".join(lines))
        with listening(["/usr/sbin/apache2", "-d", tmp_path, "-f", "config", "-DFOREGROUND"], port) as url:
            test = f"{url}/v1/tests/ladder-sorted/input"
            first = requests.get(test, timeout=60)
            again = requests.get(test, headers={"If-None-Match": first.headers["ETag"]}, timeout=60)
        assert (first.headers["Content-Encoding"], again.status_code) == ("gzip", status)
