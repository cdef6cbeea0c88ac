#!/usr/bin/env python3
"""A judge's worker: it builds a submission, runs it on each test in isolate, and prints its score.

VIAL_ISOLATE is isolate's command with its options, or `none` for no sandbox. VIAL_TOKEN or VIAL_TOKEN_FILE gives the
token, and VIAL_EDITION and VIAL_FINGERPRINT pin the tests. Standard error is the run's record. worker.md has the rest.
"""

from __future__ import annotations

import argparse
import contextlib
import ctypes
import errno
import functools
import glob
import hashlib
import http.client
import io
import itertools
import json
import os
import re
import resource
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
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from subprocess import DEVNULL, PIPE
from typing import Any

MIB = 1 << 20
LEAST_ROOM = 128 * MIB
POLL_SECONDS = 0.02
FORMS = ["function", "whole_program"]
PIN_VARIABLES = {"edition": "VIAL_EDITION", "fingerprint": "VIAL_FINGERPRINT"}
STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT)

# With HOME and TMPDIR, this is all that a compiler or a program gets, so that no secret reaches it.
ENVIRONMENT = {"PATH": os.defpath, "LC_ALL": "C.UTF-8", "USER": "vial"}
ENVIRONMENT |= {name: os.environ[name] for name in ("PATH", "LD_LIBRARY_PATH") if name in os.environ}

# What the user's own commands get: all but the secrets and the terminal.
WITHHELD = ["VIAL_TOKEN", "VIAL_TOKEN_FILE", "VIAL_SEED", "VIAL_SEED_FILE", "TERM", "COLORTERM", "COLUMNS", "LINES"]
USERS_ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in WITHHELD}

# Each uses its language as a solution does, to print the lesser of two numbers.
PROBES = {
    "cpp": b"""#include <bits/stdc++.h>
        int main() { std::vector<int> v; for (int n; std::cin >> n;) v.push_back(n);
        std::cout << std::min(v[0], v[1]); }""",
    "java": b"""public class vial { public static void main(String[] words) {
        java.util.Scanner in = new java.util.Scanner(System.in);
        System.out.println(Math.min(in.nextInt(), in.nextInt())); } }""",
    "python": b"import collections, heapq, math\nprint(min(map(int, input().split())))",
}


class NoScore(Exception):
    """A failure that is not the contestant's."""


def printable(text: str) -> str:
    return "".join(it if it.isprintable() else ascii(it)[1:-1] for it in text)


def record(line: str) -> None:
    print(printable(line), file=sys.stderr)


def quote(printed: bytes | bytearray) -> None:
    """Records the start of what a command printed. The margin keeps it from passing for the record's own lines."""
    lines = printed[:4096].decode(errors="replace").expandtabs(4).splitlines()
    for line in lines[:40] + ["..."] * (len(lines) > 40 or len(printed) > 4096):
        record(f"  | {line}")


# Running one command


@dataclass
class Limits:
    """By their names in a recipe."""

    time_seconds: float
    clock_factor: int
    memory_mib: int
    stack_mib: int
    threads: int
    open_files: int
    output_mib: int
    file_mib: int
    address_space_mib: int | None = None

    @staticmethod
    def of(recipe: dict[str, Any], is_build: bool = False) -> Limits:
        limits = Limits(**{it.name: recipe[it.name] for it in fields(Limits) if it.name in recipe})
        if not is_build:
            return limits
        sizes = dict.fromkeys(["memory_mib", "stack_mib", "file_mib"], recipe["compile_mib"])
        return replace(limits, time_seconds=recipe["compile_seconds"], address_space_mib=None, **sizes)

    def around(self, command: list[str]) -> list[str]:
        """prlimit sets a soft limit alone, which isolate does not."""
        options = [f"--stack={self.stack_mib * MIB}:", f"--fsize={self.file_mib * MIB}", f"--nofile={self.open_files}"]
        # The limit on time is for a program that has outlived all that watched it.
        options += ["--core=0", "--memlock=0", f"--cpu={int(self.time_seconds) + 3}:"]
        if self.address_space_mib:
            options.append(f"--as={self.address_space_mib * MIB}")
        return ["prlimit", *options, "--", *command]


@dataclass
class Run:
    """What a command has used and printed. `status` is None unless it ended by itself, and negative for a signal."""

    limits: Limits
    status: int | None = None
    seconds: float = 0
    asleep: float = 0
    memory: int = 0
    threads: int = 0
    has_read_input: bool = False
    is_oom_killed: bool = False
    stdout: bytearray = field(default_factory=bytearray)
    stderr: bytearray = field(default_factory=bytearray)

    def failure(self) -> str | None:
        """Its verdict, if it has failed. The first that applies wins."""
        limits = self.limits
        # Java has the same error for a full heap as for a thread that is refused.
        is_out_of_heap = self.status and re.search(rb"java\.lang\.OutOfMemoryError(?!: unable to create)", self.stderr)
        if self.memory > limits.memory_mib * MIB or is_out_of_heap:
            return "memory_limit_exceeded"
        if max(self.seconds, (self.seconds + self.asleep) / limits.clock_factor) > limits.time_seconds:
            return "time_limit_exceeded"
        if len(self.stdout) > limits.output_mib * MIB:
            return "presentation_error"
        return "runtime_error" if self.status or self.threads > limits.threads else None

    def is_doubtful(self) -> bool:
        """Whether the machine may have failed it: by a kill, by a stall, or before it got as far as its input."""
        is_killed = any(self.status in (-it, 128 + it) for it in (signal.SIGKILL, signal.SIGTERM))
        is_cut_short = self.failure() == "runtime_error" and (is_killed or not self.has_read_input)
        is_stalled = self.failure() == "time_limit_exceeded" and self.seconds <= self.limits.time_seconds
        return is_cut_short or is_stalled or self.is_oom_killed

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

    def read(self, stdout: int, stderr: int, ended: int) -> bool:
        """Takes what it prints for one poll, and says whether it has ended. Of standard error, the ends are kept."""
        end = time.monotonic() + POLL_SECONDS
        while True:
            ready = select.select([stdout, stderr, ended], [], [], max(0, end - time.monotonic()))[0]
            for pipe, printed in ((stdout, self.stdout), (stderr, self.stderr)):
                printed.extend(os.read(pipe, MIB) if pipe in ready else b"")
            del self.stderr[32768:-32768]
            if ended in ready or time.monotonic() >= end:
                return ended in ready


def read_proc(pattern: str) -> Iterator[list[bytes]]:
    """The fields of each such file that is still there, after any command's name."""
    for path in glob.glob(f"/proc/{pattern}"):
        with contextlib.suppress(OSError):
            if words := Path(path).read_bytes().rpartition(b")")[2].split():
                yield words


def children(process: int) -> set[int]:
    return {int(child) for listed in read_proc(f"{process}/task/*/children") for child in listed}


def tree(processes: set[int]) -> list[int]:
    """These and their descendants, the oldest generation first."""
    found = list(processes)
    for parent in found:
        found += children(parent)
    return found


def adopt_orphans() -> None:
    """With PR_SET_CHILD_SUBREAPER, a descendant whose parent ends becomes our child, even in a session of its own."""
    ctypes.CDLL(None).prctl(36, 1, 0, 0, 0)


def kill_children(spared: set[int], usages: list[resource.struct_rusage]) -> None:
    """Their own children are then adopted, and killed in turn."""
    while child := next(iter(children(os.getpid()) - spared), None):
        os.kill(child, signal.SIGKILL)
        usages.append(os.wait4(child, 0)[2])


def afterwards(script: str, holding: Sequence[int] = ()) -> subprocess.Popen[bytes]:
    """A shell that runs the script once our pipe to it closes: as a `with` ends, or as we die, even by SIGKILL."""
    shell = ["/bin/sh", "-c", f"trap '' HUP INT TERM; read _; {script}"]
    return subprocess.Popen(
        shell, env=ENVIRONMENT, stdin=PIPE, stdout=DEVNULL, stderr=DEVNULL, start_new_session=True, pass_fds=holding
    )


def watch(
    command: list[str], folder: Path | None, variables: dict[str, str], given: bytes, limits: Limits, helpers: int = 0
) -> Run:
    """Runs a command until it ends or passes a limit. Its first `helpers` processes are the sandbox's own."""
    run, others = Run(limits), children(os.getpid())
    usages: list[resource.struct_rusage] = []
    with contextlib.ExitStack() as files:
        stdin = files.enter_context(tempfile.TemporaryFile())
        stdin.write(given)
        stdin.seek(0)
        # The program is another user, and may open these again by name, as /dev/stdin.
        os.fchmod(stdin.fileno(), 0o444)
        out, err, ended = os.pipe(), os.pipe(), os.pipe()
        for end in out + err + ended:
            os.fchmod(end, 0o666)
            files.callback(os.close, end)
        with contextlib.ExitStack() as processes:
            processes.callback(kill_children, others, usages)
            waiter = processes.enter_context(ThreadPoolExecutor(1))
            process = subprocess.Popen(
                command, cwd=folder, env=variables, stdin=stdin, stdout=out[1], stderr=err[1], start_new_session=True
            )
            # A sandbox is first asked to stop, so that it writes its report and leaves its box idle.
            ask = f"kill {process.pid} && while grep -q 'State:.[^Z]' /proc/{process.pid}/status; do sleep 0.01; done;"
            stopper = processes.enter_context(afterwards(f"{ask if helpers else ''} kill -KILL -{process.pid}"))
            waited = waiter.submit(os.wait4, process.pid, 0)
            waited.add_done_callback(lambda _: os.write(ended[1], b"."))
            has_ended = False
            while not has_ended and not run.failure():
                if not (has_ended := run.read(out[0], err[0], ended[0])):
                    run.sample(tree((children(os.getpid()) | {process.pid}) - others - {stopper.pid}), helpers)
        run.read(out[0], err[0], ended[0])
        run.has_read_input = os.lseek(stdin.fileno(), 0, os.SEEK_CUR) > 0
    _, status, usage = waited.result()
    process.returncode = os.waitstatus_to_exitcode(status)
    run.status = process.returncode if has_ended else None
    if not helpers:
        usages.append(usage)
        run.count(sum(it.ru_utime + it.ru_stime for it in usages), max(it.ru_maxrss for it in usages) << 10)
    return run


def confirmed(attempt: Callable[[], Run], name: str) -> Run:
    """A failure that the machine may have caused must happen twice."""
    run = attempt()
    if run.is_doubtful():
        run.report(name, "run again, as the machine may be at fault")
        run = attempt()
    if run.is_oom_killed and run.failure() != "memory_limit_exceeded":
        raise NoScore(f"{name} was killed for the whole machine's memory, with only {run.memory // MIB} MiB in use")
    return run


# The sandboxes


@contextlib.contextmanager
def temporary_folder() -> Iterator[Path]:
    folder = tempfile.mkdtemp(prefix="vial-")
    # Unlike Python's and isolate's own code, these tools take folders of any depth. Only folders are unlocked,
    # because a file may be a hard link to one outside. -execdir needs the system's PATH.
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


def variables_for(home: Path | str) -> dict[str, str]:
    return ENVIRONMENT | {"HOME": str(home), "TMPDIR": str(home)}


class NoSandbox:
    """For another sandbox, write these two methods. Only a build's files are wanted after it has run."""

    def empty_folder(self) -> contextlib.AbstractContextManager[Path]:
        return temporary_folder()

    def run(self, command: list[str], folder: Path, given: bytes, limits: Limits, is_build: bool = False) -> Run:
        return watch(limits.around(command), folder, variables_for(folder), given, limits)


class Isolate:
    """Deep folders in /box break isolate for good. So a program writes only in /tmp, which we empty from inside."""

    EMPTY = ("--run", "--", "/bin/sh", "-c", "chmod -R u+rwX /tmp; find /tmp -mindepth 1 -delete")

    def __init__(self, command: list[str], etc: Path) -> None:
        self.has_cg, self.etc_rules = "--cg" in command, etc_rules(command, etc)
        # Before isolate 2.6, all boxes share what is mounted under /dev, unless they are given these two rules.
        rules = ["--dir=/dev:dev:norec", "--dir=/dev/shm=tmpfs:fs:rw"]
        # We empty /tmp, so it is the box's own whatever the user's rules say.
        self.command = [*command, *rules, "--dir=/tmp:tmp", "--wait", "--silent", "--processes"]

    def call(self, *words: str, check: bool = True) -> str:
        done = subprocess.run([*self.command, *words], env=ENVIRONMENT, stdin=DEVNULL, capture_output=True, check=False)
        if check and done.returncode:
            quote(done.stderr)
            raise NoScore(f"isolate {words[0]} failed")
        return os.fsdecode(done.stdout).strip()

    def start(self) -> None:
        try:
            # There is a box to empty only if a worker was killed together with its shells.
            self.call(*self.EMPTY, check=False)
            self.root = Path(self.call("--init"))
            self.call("--run", *["--cg-mem=65536"] * self.has_cg, "--", "/bin/true")
        except (NoScore, OSError) as error:
            raise NoScore(
                f"{error}. Install isolate and, for --cg, start its service on a machine with cgroup v2. Or set "
                "VIAL_ISOLATE=isolate, where a program can cheat on time and memory, or VIAL_ISOLATE=none for code "
                "that you trust."
            ) from None

    def empty_folder(self) -> contextlib.AbstractContextManager[Path]:
        # isolate keeps /tmp there. With two links it has no folder inside, so --init alone can remove it.
        if [it.stat().st_nlink for it in self.root.glob("tmp/*")] != [2]:
            self.call(*self.EMPTY)
        return contextlib.nullcontext(Path(self.call("--init"), "box"))

    def run(self, command: list[str], folder: Path, given: bytes, limits: Limits, is_build: bool = False) -> Run:
        # `watch` keeps the clock, because isolate's runs on while a program waits for a processor.
        options = [f"--time={limits.time_seconds}", f"--wall-time={10 * limits.clock_factor * limits.time_seconds}"]
        options += [f"--processes={limits.threads}", f"--open-files={limits.open_files}", *self.etc_rules]
        options += [f"--cg-mem={limits.memory_mib << 10}"] * self.has_cg
        if not is_build:
            self.call("--run", "--", "/bin/cp", "-R", "/box/.", "/tmp")
            options += ["--dir=/box=./box", "--chdir=/tmp"]
        # isolate does not search PATH, and as it is setuid, it loses LD_LIBRARY_PATH.
        inside = ["/usr/bin/env", *map("=".join, variables_for("/tmp").items()), *limits.around(command)]
        # This file has no name, so it is never left behind.
        with tempfile.TemporaryFile("r") as file:
            options += [f"--meta=/proc/{os.getpid()}/fd/{file.fileno()}", "--run", "--"]
            run = watch(self.command + options + inside, None, ENVIRONMENT, given, limits, helpers=2)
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
            # That counts a kill for the whole machine's memory too. Before Linux 5.19 there is no peak to tell by.
            limit, run.is_oom_killed = limits.memory_mib * MIB, True
            peak = int(meta.get("cg-mem", limit >> 10)) << 10
            run.count(0, limit + 1 if peak > limit - MIB else peak)
        return run


def etc_rules(command: list[str], etc: Path) -> list[str]:
    """Gives a box the loader's cache, the folders that it lists, and Java's settings. isolate can show only folders."""
    folders, cache = glob.glob("/etc/alternatives") + glob.glob("/etc/java*"), Path("/etc/ld.so.cache")
    # Our /etc would hide what the user has put there.
    if not cache.exists() or re.search(r"(=| |-d)/?etc\b", " ".join(command)):
        return [f"--dir={folder}" for folder in folders]
    etc.mkdir()
    etc.chmod(0o755)
    shutil.copy(cache, etc)
    for folder in folders:
        (etc / Path(folder).name).mkdir()
    listed = re.findall(r"\0(/(?!usr/|lib/|lib64/|tmp/)[^\0:=]+)/[^\0/]+\.so", os.fsdecode(cache.read_bytes()))
    return [f"--dir=/etc={etc}", *(f"--dir={folder}:maybe" for folder in folders + sorted(set(listed)))]


def isolate_command() -> list[str] | None:
    command = shlex.split(os.environ.get("VIAL_ISOLATE", "isolate --cg"))
    if not command:
        raise NoScore("VIAL_ISOLATE is empty: give isolate's command, or none")
    return None if command == ["none"] else command


def box_of(command: list[str]) -> int:
    """As getopt reads it: -b may follow flags that take no value, --box-id may be cut short, and the last one wins."""
    return int(["0", *re.findall(r" (?:-[Desv]*b ?|--b[a-z-]*[ =])\+?(\d+)", " ".join(command))][-1])


@contextlib.contextmanager
def open_sandbox() -> Iterator[Isolate | NoSandbox]:
    if not (command := isolate_command()):
        record("Running the program with your own rights: VIAL_ISOLATE=none is no sandbox.")
        yield NoSandbox()
        return
    record(f"Sandbox: {shlex.join(command)}")
    # Workers that share a box take turns, because --init would wipe the other's files.
    with temporary_folder() as folder, locked(f"vial-isolate-{box_of(command)}") as lock:
        isolate = Isolate(command, folder / "etc")
        call = shlex.join(isolate.command)
        with afterwards(f"{call} {shlex.join(isolate.EMPTY)}; {call} --cleanup", holding=[lock]):
            isolate.start()
            yield isolate


# The service


class Service:
    def __init__(self, url: str, token: str, pins: dict[str, str]) -> None:
        self.url, self.token, self.pins, self.request_id = url.rstrip("/"), token, pins, uuid.uuid4().hex

    @staticmethod
    def from_variables(url: str) -> Service:
        token, file = os.environ.get("VIAL_TOKEN", ""), os.environ.get("VIAL_TOKEN_FILE")
        if token and file:
            raise NoScore("set VIAL_TOKEN or VIAL_TOKEN_FILE, and not both")
        if file:
            with open(file, errors="replace") as opened:
                token = opened.read(65536)
        pins = {key: os.environ[name] for key, name in PIN_VARIABLES.items() if name in os.environ}
        # A token is visible ASCII, so this drops a line end and a byte-order mark.
        return Service(url, re.sub("[^!-~]", "", token), pins)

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

    def suite(self) -> Any:
        """It pins every later call to these tests."""
        suite = json.loads(self.call("tests"))
        self.pins = {key: suite[key] for key in PIN_VARIABLES} | self.pins
        record(f"Tests: edition {suite['edition']}, fingerprint {suite['fingerprint']}")
        return suite

    def recipes(self) -> dict[tuple[str, str], dict[str, Any]]:
        listed = json.loads(self.call("languages"))
        if "version" not in listed:
            raise NoScore("the service does not give all the limits: upgrade it to the worker's release")
        record(f"Service: release {listed['version']}")
        return {(it["id"], it["form"]): it for it in listed["languages"]}

    def judge(self, test: bytes, run: Run) -> tuple[str, str]:
        """The field of the score's body that this run goes in, and its value."""
        if verdict := run.failure():
            return "verdicts", verdict
        if len(run.stdout) <= 100 and run.stdout.isascii():
            return "outputs", run.stdout.decode()
        # Any other output is judged now. That keeps the score's body small and exact.
        boundary = b"--" + os.urandom(16).hex().encode()
        part = boundary + b'\r\nContent-Disposition: form-data; name="%s"\r\n\r\n%s\r\n'
        form = part % (b"input", test) + part % (b"output", run.stdout) + boundary + b"--\r\n"
        checked = json.loads(self.call("check", form))
        if checked["verdict"] == "accepted":
            return "outputs", str(checked["expected"])
        return "verdicts", checked["verdict"]


def run_tests(service: Service, program: Callable[[bytes], Run], tests: list[Any], stops_early: bool) -> dict[str, Any]:
    """The score's body."""
    body: dict[str, dict[str, str]] = {"outputs": {}, "verdicts": {}}
    lost_to_time: set[int] = set()
    has_crashed = False
    for test in tests:
        name = test["name"]
        if stops_early and lost_to_time.issuperset(test["subtasks"]):
            record(f"{name:32}skipped")
            continue
        given = service.call(f"tests/{name}/input")
        run = confirmed(functools.partial(program, given), name)
        key, value = service.judge(given, run)
        body[key][name] = value
        printed = run.stdout.strip().decode(errors="backslashreplace")
        shown = f"printed '{printed[:100]}'" + "..." * (len(printed) > 100)
        run.report(name, run.failure() or (f"{value}, {shown}" if key == "verdicts" else shown))
        if run.failure() == "time_limit_exceeded":
            lost_to_time.update(test["subtasks"])
        if run.status and run.stderr and not has_crashed:
            has_crashed = True
            quote(run.stderr)
    return body


# Scoring a source file


class Submission:
    """A source file, built by its recipe. `built` is an empty folder of ours, for the result."""

    def __init__(self, sandbox: Isolate | NoSandbox, recipe: dict[str, Any], source: bytes, built: Path) -> None:
        self.sandbox, self.recipe, self.built = sandbox, recipe, built
        (built / recipe["source"]).write_bytes(source)
        for name, text in recipe["files"].items():
            (built / name).write_text(text, "utf-8")
        self.build = confirmed(lambda: self.run(b"", is_build=True), "(build)")

    def run(self, given: bytes, is_build: bool = False) -> Run:
        command, limits = self.recipe["compile" if is_build else "run"], Limits.of(self.recipe, is_build)
        # Each run has a new copy, so that none sees what another left.
        with self.sandbox.empty_folder() as folder:
            shutil.copytree(self.built, folder, symlinks=True, dirs_exist_ok=True)
            room = shutil.disk_usage(folder).free
            run = self.sandbox.run(command, folder, given, limits, is_build)
            if run.failure() and room < LEAST_ROOM:
                raise NoScore(f"a run failed, and the disk of {folder} had only {room // MIB} MiB free for it")
            if is_build and not run.failure():
                shutil.copytree(folder, self.built, symlinks=True, dirs_exist_ok=True)
        return run


def check_tool(sandbox: Isolate | NoSandbox, tool: str, limits: Limits) -> None:
    """A box that gets another tool or other libraries than the user does would give other marks than `vial grade`."""
    if not shutil.which(tool):
        raise NoScore(f"{tool} is not on PATH")
    # Java 8 knows only the second option. The loader then lists the libraries that a C++ program would get.
    script = 'command -v "$0" || exit 0; "$0" --version 2>/dev/null || "$0" -version 2>&1 || exit; '
    command = ["sh", "-c", script + "LD_TRACE_LOADED_OBJECTS=1 LD_PRELOAD=libstdc++.so.6 /bin/sh", tool]

    def facts(run: Run) -> list[str]:
        if run.failure():
            quote(run.stdout + run.stderr)
            raise NoScore(f"{tool} does not start")
        path, *lines = os.fsdecode(bytes(run.stdout)).split("\n")
        # Java's warnings and notices come first.
        version = next((line for line in lines if re.match("(?!Picked up)[A-Za-z]", line)), "no version")
        libraries = re.findall(r"=> (/.*) \(", "\n".join(lines))
        return [path or "none", version, *map(os.path.realpath, libraries)]

    with temporary_folder() as folder:
        ours = facts(watch(command, folder, USERS_ENVIRONMENT | {"LC_ALL": "C.UTF-8"}, b"", limits))
    with sandbox.empty_folder() as folder:
        theirs = facts(sandbox.run(command, folder, b"", limits))
    for our, their in itertools.zip_longest(ours, theirs, fillvalue="none"):
        if our != their:
            raise NoScore(
                f"for {tool} you get {our}, but the box gets {their}. Add --dir=FOLDER to VIAL_ISOLATE, with the "
                "folder that it is installed in. If a version manager chooses it, put that version's own folder first "
                "on PATH. Or, to use the system's tools, set PATH=/usr/local/bin:/usr/bin:/bin."
            )
    record(f"Tool: {ours[0]}, {ours[1]}")


def check_machine(sandbox: Isolate | NoSandbox, recipe: dict[str, Any]) -> None:
    with temporary_folder() as built:
        probe = Submission(sandbox, recipe, PROBES[recipe["id"]], built)
        run = probe.build if probe.build.failure() else confirmed(lambda: probe.run(b"30 4\n"), "(probe)")
    if run.failure() or run.stdout.strip() != b"4":
        run.report("(probe)", run.failure() or "wrong_answer")
        quote(run.stdout + run.stderr)
        raise NoScore(f"even a small {recipe['id']} program that is right fails on this machine")


def score(
    service: Service, sandbox: Isolate | NoSandbox, language: str, form: str, source: bytes, stops_early: bool = False
) -> bytes:
    tests, recipes = service.suite()["tests"], service.recipes()
    recipe = recipes[language, form]
    for tool in dict.fromkeys([recipe["compile"][0], recipe["run"][0]]):
        if "/" not in tool:
            check_tool(sandbox, tool, Limits.of(recipe, is_build=True))
    with temporary_folder() as built:
        submission = Submission(sandbox, recipe, source, built)
        build, failure = submission.build, submission.build.failure()
        build.report(
            "(build)", {None: "built", "runtime_error": "compile_error"}.get(failure, f"compile_error, {failure}")
        )
        quote(build.stdout + build.stderr)
        if failure:
            body = {"outputs": {}, "verdicts": {test["name"]: "compile_error" for test in tests}}
        else:
            body = run_tests(service, submission.run, tests, stops_early)
    reply = service.call("score", json.dumps(body).encode())
    if (points := json.loads(reply)["score"]) < 100:
        check_machine(sandbox, recipes[language, "whole_program"])
    record(f"Score: {points}")
    return reply


def score_file() -> bytes:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--stop-early", action="store_true", help="skip a test once its subtasks are lost to time")
    parser.add_argument("url")
    parser.add_argument("language", choices=PROBES)
    parser.add_argument("form", choices=FORMS)
    parser.add_argument("file", type=Path)
    given = parser.parse_args()
    service, source = Service.from_variables(given.url), given.file.read_bytes()
    with open_sandbox() as sandbox:
        record(f"File: {given.file}, as {given.language} {given.form}")
        record(f"SHA-256: {hashlib.sha256(source).hexdigest()}")
        record(f"Time: {time.strftime('%Y-%m-%d %H:%M:%S UTC', time.gmtime())}")
        record(f"Request id: {service.request_id}")
        return score(service, sandbox, given.language, given.form, source, given.stop_early)


# Scoring a program that is already built, for score.sh


def score_command(url: str, *command: str) -> bytes:
    """As in `vial grade -- COMMAND`, it has the user's folder and variables, and the limits of C++."""
    seconds, service = os.environ.get("TIME_LIMIT"), Service.from_variables(url)
    if seconds and not re.fullmatch(r"[0-9]{1,6}(\.[0-9]+)?", seconds):
        raise NoScore("TIME_LIMIT is in seconds, such as 2 or 0.5")
    with contextlib.redirect_stderr(io.StringIO()):
        tests, limits = service.suite()["tests"], Limits.of(service.recipes()["cpp", "whole_program"])
    limits = replace(limits, time_seconds=float(seconds or limits.time_seconds), address_space_mib=None)
    for name, kind, unit in [
        ("stack_mib", resource.RLIMIT_STACK, MIB),
        ("file_mib", resource.RLIMIT_FSIZE, MIB),
        ("open_files", resource.RLIMIT_NOFILE, 1),
    ]:
        if 0 <= (most := resource.getrlimit(kind)[1] // unit) < getattr(limits, name):
            record(f"This machine lowers the limit {name} to {most}.")
            setattr(limits, name, most)

    def program(given: bytes) -> Run:
        run = watch(limits.around(list(command)), None, USERS_ENVIRONMENT, given, limits)
        if run.status and run.stderr.startswith(b"prlimit: "):
            raise NoScore(f"cannot run {command[0]}: {run.stderr.decode(errors='replace').rpartition(': ')[2]}")
        return run

    with contextlib.redirect_stderr(io.StringIO()):
        return service.call("score", json.dumps(run_tests(service, program, tests, stops_early=False)).encode())


def main() -> None:
    def stop(*_: object) -> None:
        for it in STOP_SIGNALS:
            signal.signal(it, lambda *_: None)
        sys.exit("No score: stopped.")

    for it in STOP_SIGNALS:
        signal.signal(it, stop)
    adopt_orphans()
    try:
        sys.stdout.buffer.write(score_command(*sys.argv[2:]) if sys.argv[1:2] == ["--command"] else score_file())
    except (NoScore, OSError, ValueError) as error:
        record(f"No score: {str(error).strip()}")
        sys.exit(1)


if __name__ == "__main__":
    main()
