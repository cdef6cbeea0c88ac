"""The binary, as a command and as a server on loopback."""

import contextlib
import functools
import http.server
import json
import os
import random
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
import urllib.error
import urllib.request
from pathlib import Path
from unittest import mock

ROOT = Path(__file__).resolve().parents[2]
VIAL = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "debug/vial"
WORKER = ROOT / "docs/worker.py"
SAMPLE = (ROOT / "tests/cases/sample.in").read_text()
ANSWER = "40035600\n"
JURY = ROOT / "src/package/jury"
PYTHON_SOLUTION = ROOT / "tests/e2e/solution.py"
FEW_TESTS = ["--test=sample", "--test=thousand-shuffled", "--test=large-shuffled-mixed"]
POINTS = {1: 7, 2: 22, 3: 20, 4: 21, 5: 30}
LANGUAGES = {".cpp": "cpp", ".java": "java", ".py": "python"}

sys.path.append(str(ROOT / "docs"))
import worker  # noqa: E402


def run(*command, check=True, timeout=1800, **options):
    done = subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, timeout=timeout, check=False, **options
    )
    assert not check or done.returncode == 0, f"{command}\n{done.stdout[-6000:]}\n{done.stderr[-6000:]}"
    return done


def eventually(happened):
    for _ in range(1500):
        try:
            if result := happened():
                return result
        except OSError:
            pass
        time.sleep(0.02)
    raise AssertionError("it never happened")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def fetch(url, body=None, **headers):
    with urllib.request.urlopen(urllib.request.Request(url, body, headers), timeout=60) as response:
        return response.read().decode()


def compile_cpp(binary, *sources):
    """With the contest's own flags."""
    run("g++", "-DEVAL", "-std=gnu++11", "-O2", "-static", "-o", binary, *sources)
    return binary


class Server:
    def __init__(self, *flags, port=0, binary=VIAL, launcher=(), **options):
        with tempfile.NamedTemporaryFile("r") as log, open(log.name, "w") as writer:
            command = [binary, "serve", f"--listen=127.0.0.1:{port}", *flags]
            self.process = subprocess.Popen([*launcher, *command], stderr=writer, **options)
            self.try_line = eventually(lambda: re.search(r"try: (.*)\n", Path(log.name).read_text()))[1]
        self.port = int(re.search(r"127.0.0.1:(\d+)", self.try_line)[1])
        self.url = f"http://127.0.0.1:{self.port}"

    def ready(self):
        eventually(lambda: fetch(f"{self.url}/readyz"))
        return self

    def stop(self):
        self.process.terminate()
        assert self.process.wait(30) == 0

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


@contextlib.contextmanager
def listening(command, port, log=os.devnull):
    """The URL of a server that this command starts on that port."""
    with open(log, "a") as writer:
        process = subprocess.Popen(command, stdout=writer, stderr=writer, start_new_session=True)
    try:
        eventually(lambda: socket.create_connection(("127.0.0.1", port)).close() is None)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.terminate()
        process.wait(30)


@contextlib.contextmanager
def nginx(replicas, edits=None, log=os.devnull):
    """nginx with the shipped file, in which only the addresses, /tmp and any `edits` are replaced."""
    port = free_port()
    with open_folder() as work:
        edits = {"/tmp/": f"{work}/", "listen 8080": f"listen 127.0.0.1:{port}"} | (edits or {})
        edits |= {f"vial-{number}:8080": f"127.0.0.1:{replica.port}" for number, replica in enumerate(replicas, 1)}
        config = (ROOT / "deploy/nginx.conf").read_text()
        for old, new in edits.items():
            assert old in config
            config = config.replace(old, new)
        (work / "nginx.conf").write_text(config)
        command = ["/usr/sbin/nginx", "-c", f"{work}/nginx.conf", "-g", "daemon off;"]
        with listening(command, port, log) as url:
            yield url


@contextlib.contextmanager
def serving(handler):
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def responding(reply_to):
    """The URL of a server that gives the status, headers and body of `reply_to(path, body)`."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            status, headers, body = reply_to(self.path, self.rfile.read(int(self.headers.get("Content-Length", 0))))
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

        do_GET = do_POST

    return serving(Handler)


def answering(replies, received=None):
    """The URL of a server that gives each status, headers and body in turn. `received` gets each request's body."""
    received = [] if received is None else received
    return responding(lambda _, body: received.append(body) or replies.pop(0))


def shortened(url):
    """The URL of that service with only its first two tests. In a score, the others count as right."""

    @functools.cache
    def other_outputs(query):
        names = [test["name"] for test in json.loads(fetch(f"{url}/v1/tests?{query}"))["tests"][2:]]
        return {name: fetch(f"{url}/v1/tests/{name}/answer") for name in names}

    def reply_to(path, body):
        route, _, query = path.partition("?")
        if route == "/v1/score":
            sent = json.loads(body)
            body = json.dumps(sent | {"outputs": sent["outputs"] | other_outputs(query)}).encode()
        try:
            text = fetch(url + path, body or None)
        except urllib.error.HTTPError as refusal:
            return refusal.code, {}, refusal.read()
        if route == "/v1/tests":
            text = json.dumps(json.loads(text) | {"tests": json.loads(text)["tests"][:2]})
        return 200, {}, text.encode()

    return responding(reply_to)


def resolve_compose(folder, dotenv):
    """Compose's own reading of the shipped file, with this `.env` beside it."""
    deploy = shutil.copytree(ROOT / "deploy", folder / "deploy", dirs_exist_ok=True)
    (deploy / ".env").write_text(dotenv)
    return run("docker-compose", "-f", "deploy/compose.yaml", "config", "--format=json", cwd=folder, check=False)


def dmoj_cli(problem, source, seconds, java=None):
    """All that it prints as it judges this file. `java` has its settings for that language."""
    runtime = {"gcc": shutil.which("gcc"), "g++": shutil.which("g++"), "g++17": shutil.which("g++")}
    runtime |= {"python3": "/usr/bin/python3"} | (java or {})
    language = {".cpp": "CPP17", ".java": "JAVA", ".py": "PY3"}[source.suffix]
    settings = {"problem_storage_globs": [f"{problem.parent}/*"], "compiler_time_limit": 60, "runtime": runtime}
    config = problem.parent / "judge.yml"
    config.write_text(json.dumps(settings))
    flags = ["-c", config, "--history", problem.parent / "history", "--no-ansi", "--skip-self-test", "-e", language]
    done = run("dmoj-cli", *flags, "--", "submit", "vial", language, source, "-tl", seconds, "-ml", 512 << 10)
    return done.stdout + done.stderr


def verdicts(report, names):
    return {test["name"]: test["verdict"] for test in report["tests"] if test["name"] in names}


def worker_verdicts(url, source, form, names, patience=1):
    """By the shipped worker with no sandbox, on these tests alone. `patience` multiplies its time limit.

    The other tests are missing, so it would check the machine each time. That is left out, to save time.
    """

    class Service(worker.Service):
        def call(self, path, body=None):
            reply = super().call(path, body)
            if path not in ("tests", "languages"):
                return reply
            reply = json.loads(reply)
            reply["tests"] = [test for test in reply.get("tests", []) if test["name"] in names]
            for recipe in reply.get("languages", []):
                recipe["time_seconds"] *= patience
            return json.dumps(reply)

    service, language = Service(url, "", {}), LANGUAGES[source.suffix]
    with mock.patch.multiple(worker, check_tool=mock.DEFAULT, check_machine=mock.DEFAULT):
        scored = worker.score(service, worker.NoSandbox(), language, form, source.read_bytes())
    return verdicts(json.loads(scored), names)


def is_refused(done, words):
    """Whether the worker gave no score, and said why."""
    return (done.returncode, done.stdout) == (1, "") and words in done.stderr and "\nTraceback" not in done.stderr


def example(name):
    """A student's program."""
    return (ROOT / "tests/cases/programs" / name).read_text()


def mess(seed):
    """Python that leaves deep folders, some of them locked, in each place that is its own."""
    chance, lines = random.Random(seed), ["import os", "os.umask(0o777)"]
    for place in ("os.getcwd()", "os.environ['TMPDIR']"):
        lines += [f"os.chdir({place})", f"for level in range({chance.randint(1100, 3000)}):"]
        lines += [f"    name = {chance.choice(['a', '-r', 'b c', chr(10)]) * chance.randint(1, 9)!r} + '{len(lines)}'"]
        lines += ["    os.mkdir(name); os.chmod(name, 0o700); os.chdir(name); os.symlink('/usr', 'link')"]
        lines += [f"    if level % 20 == 1: os.chmod('..', {chance.choice([0, 0o100, 0o500])})"]
    return "\n".join(lines) + "\n"


LINKS = """
import os, shutil
os.link("{0}/file", "hard"); os.symlink("{0}", "soft")
own = os.getcwd()
if {1}: os.chdir("/"); shutil.rmtree(own); os.symlink("{0}", own)
"""


@contextlib.contextmanager
def links_out_of(folder, replaces_its_own):
    """Python that links to a user's other files there, which must not change. `tmp` must end up empty."""
    other = folder / "other"
    (other / "locked").mkdir(parents=True)
    (other / "file").touch()
    modes = {other: 0o500, other / "locked": 0o500, other / "file": 0o444}
    for path, mode in modes.items():
        os.chown(path, 54321, 54321)
        path.chmod(mode)
    yield LINKS.format(other, replaces_its_own)
    assert {path: path.stat().st_mode & 0o777 for path in modes} == modes and list((folder / "tmp").iterdir()) == []


@contextlib.contextmanager
def open_folder():
    """One that any user may enter, with a `tmp` that any may write in."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        folder.chmod(0o755)
        (folder / "tmp").mkdir()
        (folder / "tmp").chmod(0o1777)
        yield folder


def as_a_user(folder, *command, **variables):
    """Runs it there as a user who is not root, with a shell's usual limit on open files."""
    env = {"PATH": "/usr/bin:/bin:.", "TMPDIR": f"{folder}/tmp"} | variables
    return run("prlimit", "--nofile=1024", *command, cwd=folder, env=env, user=54321, group=54321, extra_groups=[])
