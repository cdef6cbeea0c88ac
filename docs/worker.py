#!/usr/bin/env python3
"""A judge's worker: it builds a submission, runs it on each test in isolate, and prints its score.

VIAL_ISOLATE is isolate's command with its options, or `none` for no sandbox. VIAL_TOKEN or VIAL_TOKEN_FILE gives the
token, and VIAL_EDITION and VIAL_FINGERPRINT pin the tests. Standard error is the run's record. worker.md has the rest.
"""

from __future__ import annotations

import argparse
import contextlib
import errno
import glob
import http.client
import json
import os
import re
import select
import shlex
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from subprocess import DEVNULL, PIPE
from typing import Any

MIB = 1 << 20
MAX_OUTPUT = MIB
MAX_FILE = 64 * MIB
LEAST_ROOM = 2 * MAX_FILE
MAX_THREADS = 256
MAX_OPEN_FILES = 1024
CLOCK_FACTOR = 3
POLL_SECONDS = 0.02

# With HOME and TMPDIR, this is all that a compiler or a program gets, so that no secret reaches it.
ENVIRONMENT = {"PATH": os.environ.get("PATH", os.defpath), "LC_ALL": "C.UTF-8", "USER": "vial"}

# Each uses its language as a solution does, to print the lesser of two numbers.
PROBES = {
    "cpp": b"#include <bits/stdc++.h>\nint main() { int a, b; std::cin >> a >> b; std::cout << std::min(a, b); }",
    "java": b"""public class vial { public static void main(String[] words) {
        java.util.Scanner in = new java.util.Scanner(System.in);
        System.out.println(Math.min(in.nextInt(), in.nextInt())); } }""",
    "python": b"import collections, heapq, math\nprint(min(map(int, input().split())))",
}


class NoScore(Exception):
    """A failure that is not the contestant's."""


def record(line: str) -> None:
    print("".join(it if it.isprintable() else ascii(it)[1:-1] for it in line), file=sys.stderr)


def quote(printed: bytes | bytearray) -> None:
    """Records the start of what a command printed. The margin keeps it from passing for the record's own lines."""
    lines = printed[:4096].decode(errors="replace").expandtabs(4).splitlines()
    for line in lines[:40] + ["..."] * (len(lines) > 40 or len(printed) > 4096):
        record(f"  | {line}")


# Running one command


@dataclass
class Limits:
    seconds: float
    memory_mib: int
    stack_mib: int
    file_bytes: int
    address_space_mib: int | None = None

    def around(self, command: list[str], home: Path | str) -> list[str]:
        """env searches PATH and prlimit sets a soft limit alone, and isolate does neither."""
        options = [f"--stack={self.stack_mib * MIB}:", f"--fsize={self.file_bytes}", f"--nofile={MAX_OPEN_FILES}"]
        # The limit on time is for a program that has outlived all that watched it.
        options += ["--core=0", "--memlock=0", f"--cpu={int(self.seconds) + 3}:"]
        if self.address_space_mib:
            options.append(f"--as={self.address_space_mib * MIB}")
        return ["/usr/bin/env", f"HOME={home}", f"TMPDIR={home}", "prlimit", *options, "--", *command]


COMPILER_LIMITS = Limits(seconds=60, memory_mib=1024, stack_mib=1024, file_bytes=1024 * MIB)


@dataclass
class Run:
    """What a command has used and printed. `status` is None unless it ended by itself, and negative for a signal."""

    limits: Limits
    status: int | None = None
    seconds: float = 0
    asleep: float = 0
    memory: int = 0
    threads: int = 0
    stdout: bytearray = field(default_factory=bytearray)
    stderr: bytearray = field(default_factory=bytearray)

    def failure(self) -> str | None:
        """Its verdict, if it has failed. The first that applies wins."""
        # Java has the same error for a full heap as for a thread that is refused.
        is_out_of_heap = self.status and re.search(rb"java\.lang\.OutOfMemoryError(?!: unable to create)", self.stderr)
        if self.memory > self.limits.memory_mib * MIB or is_out_of_heap:
            return "memory_limit_exceeded"
        if self.seconds > self.limits.seconds or self.seconds + self.asleep > CLOCK_FACTOR * self.limits.seconds:
            return "time_limit_exceeded"
        if len(self.stdout) > MAX_OUTPUT:
            return "presentation_error"
        return "runtime_error" if self.status or self.threads > MAX_THREADS else None

    def report(self, name: str, result: str) -> None:
        if self.status:
            result += f", exit status {self.status}" if self.status > 0 else f", signal {-self.status}"
        record(f"{name:32}{self.seconds:6.2f} s {self.memory // MIB:4} MiB  {result}")

    def count(self, seconds: float, memory: int) -> None:
        self.seconds, self.memory = max(self.seconds, seconds), max(self.memory, memory)

    def sample(self, processes: list[int], helpers: int) -> None:
        """Waiting for a busy processor is not sleeping, and nor is waiting for the sandbox."""
        stats = [stat for process in processes[helpers:] for stat in read_proc(f"{process}/stat")]
        threads = [stat for process in processes for stat in read_proc(f"{process}/task/*/stat")]
        ticks, pages = sum(int(it) for stat in stats for it in stat[11:15]), sum(int(stat[21]) for stat in stats)
        self.count(ticks / os.sysconf("SC_CLK_TCK"), pages * os.sysconf("SC_PAGE_SIZE"))
        self.threads = len(threads) - helpers
        self.asleep += 0 if any(stat[0] == b"R" for stat in threads) else POLL_SECONDS

    def read(self, stdout: int, stderr: int, seconds: float) -> None:
        """Takes what it prints in that time. Of standard error, only the start and the end are kept."""
        end = time.monotonic() + seconds
        while ready := select.select([stdout, stderr], [], [], max(0, end - time.monotonic()))[0]:
            for pipe in ready:
                (self.stdout if pipe == stdout else self.stderr).extend(os.read(pipe, 2 * MAX_OUTPUT))
            del self.stderr[32768:-32768]
            if time.monotonic() > end:
                break


def read_proc(pattern: str) -> Iterator[list[bytes]]:
    """The fields of each such file that is still there, after any command's name."""
    for path in glob.glob(f"/proc/{pattern}"):
        with contextlib.suppress(OSError):
            if fields := Path(path).read_bytes().rpartition(b")")[2].split():
                yield fields


def tree(process: int) -> list[int]:
    """A process and its descendants, the oldest generation first."""
    found = [process]
    for parent in found:
        found += [int(child) for children in read_proc(f"{parent}/task/*/children") for child in children]
    return found


def afterwards(script: str, holding: Sequence[int] = ()) -> subprocess.Popen[bytes]:
    """A shell that runs the script once our pipe to it closes: as a `with` ends, or as we die, even by SIGKILL."""
    shell = ["/bin/sh", "-c", f"trap '' HUP INT TERM; read _; {script}"]
    return subprocess.Popen(
        shell, env=ENVIRONMENT, stdin=PIPE, stdout=DEVNULL, stderr=DEVNULL, start_new_session=True, pass_fds=holding
    )


def watch(command: list[str], folder: Path | None, given: bytes, limits: Limits, helpers: int = 0) -> Run:
    """Runs a command until it ends or passes a limit. Its first `helpers` processes are the sandbox's own."""
    run = Run(limits)
    with contextlib.ExitStack() as cleanup:
        stdin = cleanup.enter_context(tempfile.TemporaryFile())
        stdin.write(given)
        stdin.seek(0)
        # The program is another user, and may open these again by name, as /dev/stdin.
        os.fchmod(stdin.fileno(), 0o444)
        out, err = os.pipe(), os.pipe()
        for end in out + err:
            os.fchmod(end, 0o666)
            cleanup.callback(os.close, end)
        process = subprocess.Popen(
            command, cwd=folder, env=ENVIRONMENT, stdin=stdin, stdout=out[1], stderr=err[1], start_new_session=True
        )
        cleanup.callback(process.wait)
        # A sandbox is first asked to stop, so that it writes its report and leaves its box idle.
        ask = f"kill {process.pid}; while grep -q 'State:.[^Z]' /proc/{process.pid}/status; do sleep 0.01; done;"
        cleanup.enter_context(afterwards(f"{ask if helpers else ''} kill -KILL -{process.pid}"))
        while run.status is None and not run.failure():
            run.read(out[0], err[0], POLL_SECONDS)
            run.sample(tree(process.pid), helpers)
            has_ended, status, usage = os.wait4(process.pid, os.WNOHANG)
            if has_ended:
                run.status = process.returncode = os.waitstatus_to_exitcode(status)
                run.read(out[0], err[0], 0)
                if not helpers:
                    run.count(usage.ru_utime + usage.ru_stime, usage.ru_maxrss << 10)
    return run


# The sandboxes


# Unlike Python's and isolate's own code, these tools take folders of any depth. In a box, /tmp has no link to outside.
EMPTY_TMP = "chmod -R u+rwX /tmp; find /tmp -mindepth 1 -delete"


@contextlib.contextmanager
def temporary_folder() -> Iterator[Path]:
    folder = tempfile.mkdtemp(prefix="vial-")
    # Only folders are unlocked, because a file may be a hard link to one outside. -execdir needs the system's PATH.
    unlock = rf"env -i find {shlex.quote(folder)} -type d ! -perm -700 -execdir chmod u+rwx {{}} \;"
    with afterwards(f"{unlock}; rm -rf {shlex.quote(folder)}"):
        yield Path(folder)


@contextlib.contextmanager
def locked(name: str) -> Iterator[int]:
    """An abstract socket has no owner and leaves no file, and only one can have each name."""
    with socket.socket(socket.AF_UNIX) as lock:
        while not lock.getsockname():
            try:
                lock.bind(f"\0{name}")
            except OSError as error:
                if error.errno != errno.EADDRINUSE:
                    raise
                time.sleep(POLL_SECONDS)
        yield lock.fileno()


class NoSandbox:
    """For another sandbox, write these two methods. Only a build's files are wanted after it has run."""

    def empty_folder(self) -> contextlib.AbstractContextManager[Path]:
        return temporary_folder()

    def run(self, command: list[str], folder: Path, given: bytes, limits: Limits, is_build: bool = False) -> Run:
        return watch(limits.around(command, folder), folder, given, limits)


class Isolate:
    """Deep folders in /box break isolate for good. So a program writes only in /tmp, which we empty from inside."""

    def __init__(self, command: list[str]) -> None:
        # As getopt reads it: -b may follow flags that take no value, --box-id may be cut short, and the last one wins.
        boxes = re.findall(r" (?:-[Desv]*b ?|--b[a-z-]*[ =])\+?(\d+)", " ".join(command))
        self.box, self.has_cg = int(boxes[-1]) if boxes else 0, "--cg" in command
        # Before isolate 2.6, all boxes share what is mounted under /dev, unless they are given these two rules.
        rules = ["/dev:dev:norec", "/dev/shm=tmpfs:fs:rw", "/tmp:tmp"]
        rules += glob.glob("/etc/alternatives") + glob.glob("/etc/java*")
        self.command = [*command, "--wait", "--silent", "--full-env", *(f"--dir={rule}" for rule in rules)]
        self.command += [f"--processes={MAX_THREADS}", f"--open-files={MAX_OPEN_FILES}"]

    def call(self, *words: str, check: bool = True) -> str:
        done = subprocess.run([*self.command, *words], env=ENVIRONMENT, stdin=DEVNULL, capture_output=True, check=False)
        if check and done.returncode:
            quote(done.stderr)
            raise NoScore(f"isolate {words[0]} failed")
        return os.fsdecode(done.stdout).strip()

    @contextlib.contextmanager
    def empty_folder(self) -> Iterator[Path]:
        empty = ["--run", "--", "/bin/sh", "-c", EMPTY_TMP]
        remove = f"{shlex.join(self.command + empty)} && {shlex.join(self.command)} --cleanup"
        # Workers that share a box take turns, because --init would wipe the other's files.
        with locked(f"vial-isolate-{self.box}") as lock, afterwards(remove, holding=[lock]):
            # There is a box to empty only if a worker was killed together with its shells.
            self.call(*empty, check=False)
            yield Path(self.call("--init"), "box")

    def run(self, command: list[str], folder: Path, given: bytes, limits: Limits, is_build: bool = False) -> Run:
        # `watch` keeps the clock, because isolate's runs on while a program waits for a processor.
        options = [f"--time={limits.seconds}", f"--wall-time={10 * CLOCK_FACTOR * limits.seconds}"]
        options += [f"--cg-mem={limits.memory_mib << 10}"] if self.has_cg else []
        if not is_build:
            self.call("--run", "--", "/bin/cp", "-R", "/box/.", "/tmp")
            options += ["--dir=/box=./box", "--chdir=/tmp"]
        # This file has no name, so it is never left behind.
        with tempfile.TemporaryFile("r") as file:
            options += [f"--meta=/proc/{os.getpid()}/fd/{file.fileno()}", "--run", "--"]
            run = watch(self.command + options + limits.around(command, "/tmp"), None, given, limits, helpers=2)
            meta = dict(re.findall(r"(.+?):(.*)", file.read()))
        if run.status is not None:
            if "time" not in meta or meta.get("status") == "XX" or meta.get("message") == "Interrupted":
                quote(run.stderr)
                raise NoScore(f"isolate failed: {meta.get('message', 'it gave no report')}")
            run.status = int(meta.get("exitcode", 0)) or -int(meta.get("exitsig", 0))
        run.count(float(meta.get("time", 0)), int(meta.get("max-rss", 0)) << 10)
        if meta.get("status") == "TO":
            run.asleep = float("inf")
        if "cg-oom-killed" in meta:
            run.count(0, limits.memory_mib * MIB + 1)
        return run


# Scoring one file


class Service:
    def __init__(self, url: str, token: str, pins: dict[str, str]) -> None:
        self.url, self.token, self.pins, self.request_id = url.rstrip("/"), token, pins, uuid.uuid4().hex

    def call(self, path: str, body: bytes | None = None) -> bytes:
        """It waits up to five minutes for a busy service, and five seconds for one that cannot be reached."""
        query = "" if path == "check" else urllib.parse.urlencode(self.pins)
        start = time.monotonic()
        while True:
            request = urllib.request.Request(f"{self.url}/v1/{path}?{query}", body, {"x-request-id": self.request_id})
            request.add_unredirected_header("Authorization", f"Bearer {self.token}")
            pause, patience = 1, 5
            try:
                with urllib.request.urlopen(request, timeout=120) as reply:
                    return bytes(reply.read())
            except urllib.error.HTTPError as refusal:
                trouble = f"status {refusal.code}: {refusal.read(1000).decode(errors='replace')}"
                if refusal.code == 503 and (wait := refusal.headers.get("Retry-After", "")).isdecimal():
                    pause, patience = max(1, int(wait)), 300
                elif refusal.code not in (502, 503, 504):
                    patience = 0
            except (OSError, http.client.HTTPException) as error:
                trouble = str(error)
            if time.monotonic() + pause > start + patience:
                raise NoScore(f"/v1/{path}: {trouble}")
            time.sleep(pause)


class Submission:
    """A source file, built by its recipe. `built` is an empty folder of ours, for the result."""

    def __init__(self, sandbox: Isolate | NoSandbox, recipe: dict[str, Any], source: bytes, built: Path) -> None:
        self.sandbox, self.recipe, self.built = sandbox, recipe, built
        (built / recipe["source"]).write_bytes(source)
        for name, text in recipe["files"].items():
            (built / name).write_text(text, "utf-8")
        self.build = self.execute(recipe["compile"] or ["true"], b"", COMPILER_LIMITS, is_build=True)

    def run(self, test: bytes) -> Run:
        seconds, memory, stack = (self.recipe[key] for key in ("time_seconds", "memory_mib", "stack_mib"))
        limits = Limits(seconds, memory, stack, MAX_FILE, self.recipe.get("address_space_mib"))
        return self.execute(self.recipe["run"], test, limits, is_build=False)

    def execute(self, command: list[str], given: bytes, limits: Limits, is_build: bool) -> Run:
        # Each run has a new copy, so that none sees what another left.
        with self.sandbox.empty_folder() as folder:
            shutil.copytree(self.built, folder, symlinks=True, dirs_exist_ok=True)
            room = shutil.disk_usage(folder).free
            run = self.sandbox.run(command, folder, given, limits, is_build)
            if run.failure() and room < LEAST_ROOM:
                raise NoScore(f"a run failed, and the disk of {folder} had only {room // MIB} MiB free for it")
            if is_build:
                shutil.copytree(folder, self.built, symlinks=True, dirs_exist_ok=True)
        return run


def check_tool(sandbox: Isolate | NoSandbox, tool: str) -> None:
    """A box that cannot see a tool would take the next on PATH, and give other marks than `vial grade`."""
    if not (ours := shutil.which(tool)):
        raise NoScore(f"{tool} is not on PATH")
    # Java 8 knows only the second option.
    script = 'command -v "$0" || exit 0; "$0" --version 2>/dev/null || "$0" -version 2>&1'
    with sandbox.empty_folder() as folder:
        run = sandbox.run(["sh", "-c", script, tool], folder, b"", COMPILER_LIMITS)
    if run.failure():
        quote(run.stdout + run.stderr)
        raise NoScore(f"{tool} does not start")
    theirs, *version = os.fsdecode(bytes(run.stdout)).split("\n")
    if Path(theirs) != Path(ours):
        raise NoScore(
            f"{tool} is {ours}, but the box finds {theirs or 'none'}. Add --dir=FOLDER to VIAL_ISOLATE, with the "
            "folder that it is installed in. Or, to use the system's tools, set PATH=/usr/local/bin:/usr/bin:/bin."
        )
    # Java's warnings come first, and start with a bracket.
    record(f"Tool: {ours}, {next((line for line in version if line[:1].isalpha()), 'no version')}")


def check_machine(sandbox: Isolate | NoSandbox, recipe: dict[str, Any]) -> None:
    with temporary_folder() as built:
        probe = Submission(sandbox, recipe, PROBES[recipe["id"]], built)
        run = probe.build if probe.build.failure() else probe.run(b"30 4\n")
    if run.failure() or run.stdout.strip() != b"4":
        run.report("(probe)", run.failure() or "wrong_answer")
        quote(run.stdout + run.stderr)
        raise NoScore(f"even a small {recipe['id']} program that is right fails on this machine")


def judge(service: Service, test: bytes, run: Run) -> tuple[str, str]:
    """The field of the score's body that this run goes in, and its value."""
    if verdict := run.failure():
        return "verdicts", verdict
    if len(run.stdout) <= 100 and run.stdout.isascii():
        return "outputs", run.stdout.decode()
    # Any other output is judged now. That keeps the score's body small and exact.
    boundary = b"--" + os.urandom(16).hex().encode()
    part = boundary + b'\r\nContent-Disposition: form-data; name="%s"\r\n\r\n%s\r\n'
    form = part % (b"input", test) + part % (b"output", run.stdout) + boundary + b"--\r\n"
    checked = json.loads(service.call("check", form))
    if checked["verdict"] == "accepted":
        return "outputs", str(checked["expected"])
    return "verdicts", checked["verdict"]


def run_tests(service: Service, submission: Submission, tests: list[Any], stops_early: bool) -> dict[str, Any]:
    """The score's body."""
    build, failure = submission.build, submission.build.failure()
    build.report("(build)", {None: "built", "runtime_error": "compile_error"}.get(failure, f"compile_error, {failure}"))
    quote(build.stdout + build.stderr)
    if failure:
        return {"outputs": {}, "verdicts": {test["name"]: "compile_error" for test in tests}}
    body: dict[str, dict[str, str]] = {"outputs": {}, "verdicts": {}}
    lost_to_time: set[int] = set()
    has_crashed = False
    for test in tests:
        name = test["name"]
        if stops_early and lost_to_time.issuperset(test["subtasks"]):
            record(f"{name:32}skipped")
            continue
        given = service.call(f"tests/{name}/input")
        run = submission.run(given)
        key, value = judge(service, given, run)
        body[key][name] = value
        run.report(name, value if key == "verdicts" else f"printed {value.strip()!r}")
        if run.failure() == "time_limit_exceeded":
            lost_to_time.update(test["subtasks"])
        if run.status and run.stderr and not has_crashed:
            has_crashed = True
            quote(run.stderr)
    return body


def score(
    service: Service, sandbox: Isolate | NoSandbox, language: str, form: str, source: bytes, stops_early: bool = False
) -> bytes:
    suite = json.loads(service.call("tests"))
    service.pins = {key: suite[key] for key in ("edition", "fingerprint")} | service.pins
    record(f"Tests: edition {suite['edition']}, fingerprint {suite['fingerprint']}")
    recipes = {(it["id"], it["form"]): it for it in json.loads(service.call("languages"))["languages"]}
    recipe = recipes[language, form]
    for tool in dict.fromkeys(recipe["compile"][:1] + recipe["run"][:1]):
        if "/" not in tool:
            check_tool(sandbox, tool)
    with temporary_folder() as built:
        body = run_tests(service, Submission(sandbox, recipe, source, built), suite["tests"], stops_early)
    reply = service.call("score", json.dumps(body).encode())
    if (points := json.loads(reply)["score"]) < 100:
        check_machine(sandbox, recipes[language, "whole_program"])
    record(f"Score: {points}")
    return reply


# The command


def read_token() -> str:
    token, file = os.environ.get("VIAL_TOKEN", ""), os.environ.get("VIAL_TOKEN_FILE")
    if token and file:
        raise NoScore("set VIAL_TOKEN or VIAL_TOKEN_FILE, and not both")
    if file:
        with open(file, errors="replace") as opened:
            token = opened.read(65536)
    # A token is visible ASCII, so this drops a line end and a byte-order mark.
    return re.sub("[^!-~]", "", token)


def choose_sandbox() -> Isolate | NoSandbox:
    command = shlex.split(os.environ.get("VIAL_ISOLATE", "isolate"))
    if not command:
        raise NoScore("VIAL_ISOLATE is empty: give isolate's command, or none")
    if command != ["none"]:
        record(f"Sandbox: {shlex.join(command)}")
        return Isolate(command)
    record("Running the program with your own rights: VIAL_ISOLATE=none is no sandbox.")
    return NoSandbox()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--stop-early", action="store_true", help="skip a test once its subtasks are lost to time")
    parser.add_argument("url")
    parser.add_argument("language", choices=PROBES)
    parser.add_argument("form", choices=["function", "whole_program"])
    parser.add_argument("file", type=Path)
    given = parser.parse_args()
    variables = {"edition": "VIAL_EDITION", "fingerprint": "VIAL_FINGERPRINT"}
    pins = {key: os.environ[name] for key, name in variables.items() if name in os.environ}
    for it in (signal.SIGTERM, signal.SIGINT):
        signal.signal(it, lambda *_: sys.exit("No score: stopped."))
    try:
        service, sandbox, source = Service(given.url, read_token(), pins), choose_sandbox(), given.file.read_bytes()
        record(f"File: {given.file}, as {given.language} {given.form}")
        record(f"Request id: {service.request_id}")
        sys.stdout.buffer.write(score(service, sandbox, given.language, given.form, source, given.stop_early))
    except (NoScore, OSError, ValueError) as error:
        record(f"No score: {str(error).strip()}")
        sys.exit(1)


if __name__ == "__main__":
    main()
