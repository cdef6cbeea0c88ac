#!/usr/bin/env python3
"""A judge's worker: it builds a submission, runs it on each test in isolate, and prints its score.

Usage: worker.py URL cpp|java|python function|whole_program FILE

VIAL_ISOLATE is isolate's command with its options, or `none` for no sandbox. VIAL_TOKEN or VIAL_TOKEN_FILE gives the
token, and VIAL_EDITION and VIAL_FINGERPRINT pin the tests. worker.md has the rest.
"""

from __future__ import annotations

import argparse
import contextlib
import fcntl
import glob
import http.client
import json
import os
import re
import select
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

MIB = 1 << 20
MAX_OUTPUT = MIB
MAX_THREADS = 256
CLOCK_FACTOR = 3
POLL_SECONDS = 0.02

# All that a compiler or a program gets, so that no secret reaches it.
ENVIRONMENT = {"PATH": os.environ.get("PATH", os.defpath), "LC_ALL": "C.UTF-8"}

# If one of these fails, the fault is this machine's.
EMPTY_PROGRAMS = {
    "cpp": b"int main() {}",
    "java": b"public class vial { public static void main(String[] words) {} }",
    "python": b"",
}


class NoScore(Exception):
    """A failure that is not the contestant's."""


@dataclass
class Limits:
    seconds: float
    memory_mib: int
    stack_mib: int
    file_mib: int
    address_space_mib: int | None = None

    def around(self, command: list[str]) -> list[str]:
        """prlimit can set a soft limit alone, which isolate cannot."""
        options = [f"--stack={self.stack_mib * MIB}:", f"--fsize={self.file_mib * MIB}", "--core=0"]
        if self.address_space_mib:
            options.append(f"--as={self.address_space_mib * MIB}")
        return ["prlimit", *options, "--", *command]


COMPILER_LIMITS = Limits(seconds=60, memory_mib=1024, stack_mib=1024, file_mib=1024)


@dataclass
class Run:
    """What a command has used and printed. `status` is None until it ends by itself."""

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
        if self.memory > self.limits.memory_mib * MIB or (self.status and b"java.lang.OutOfMemoryError" in self.stderr):
            return "memory_limit_exceeded"
        if self.seconds > self.limits.seconds or self.seconds + self.asleep > CLOCK_FACTOR * self.limits.seconds:
            return "time_limit_exceeded"
        if len(self.stdout) > MAX_OUTPUT:
            return "presentation_error"
        return "runtime_error" if self.status or self.threads > MAX_THREADS else None

    def measure(self, processes: list[int]) -> None:
        """Waiting for a busy processor is not sleeping."""
        stats = [stat for process in processes for stat in read_proc(f"{process}/stat")]
        threads = [stat for process in processes for stat in read_proc(f"{process}/task/*/stat")]
        ticks = sum(int(count) for stat in stats for count in stat[11:15])
        self.seconds = max(self.seconds, ticks / os.sysconf("SC_CLK_TCK"))
        self.memory = max(self.memory, sum(int(stat[21]) for stat in stats) * os.sysconf("SC_PAGE_SIZE"))
        self.threads = len(threads)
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


def watch(command: list[str], folder: Path, given: bytes, limits: Limits, helpers: int = 0) -> Run:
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
        cleanup.callback(stop, process, signal.SIGTERM if helpers else signal.SIGKILL)
        while run.status is None and not run.failure():
            run.read(out[0], err[0], POLL_SECONDS)
            run.measure(tree(process.pid)[helpers:])
            has_ended, status, usage = os.wait4(process.pid, os.WNOHANG)
            if has_ended:
                run.status = process.returncode = os.waitstatus_to_exitcode(status)
                run.seconds = max(run.seconds, usage.ru_utime + usage.ru_stime)
                run.memory = max(run.memory, usage.ru_maxrss << 10)
                run.read(out[0], err[0], 0)
    return run


def stop(process: subprocess.Popen[bytes], how: signal.Signals) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, how)
    process.wait()


class NoSandbox:
    """For another sandbox, write these two methods."""

    @contextlib.contextmanager
    def empty_folder(self) -> Iterator[Path]:
        with tempfile.TemporaryDirectory() as folder:
            yield Path(folder)

    def run(self, command: list[str], folder: Path, given: bytes, limits: Limits) -> Run:
        return watch(limits.around(command), folder, given, limits)


class Isolate:
    def __init__(self, command: list[str]) -> None:
        parser = argparse.ArgumentParser("VIAL_ISOLATE", add_help=False, allow_abbrev=False)
        parser.add_argument("-b", "--box-id", type=int, default=0)
        parser.add_argument("--cg", action="store_true")
        self.command, self.options = command, parser.parse_known_args(command)[0]

    def call(self, action: str) -> str:
        done = subprocess.run([*self.command, action], env=ENVIRONMENT, capture_output=True, text=True, check=False)
        if done.returncode:
            raise NoScore(f"isolate {action} failed: {done.stderr}")
        return done.stdout.strip()

    @contextlib.contextmanager
    def empty_folder(self) -> Iterator[Path]:
        # Workers that share a box take turns, because --init would wipe the other's files.
        with open(f"/tmp/vial-isolate-{self.options.box_id}.lock", "a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            box = self.call("--init")
            try:
                yield Path(box, "box")
            finally:
                self.call("--cleanup")

    def run(self, command: list[str], folder: Path, given: bytes, limits: Limits) -> Run:
        # `watch` applies the limits. isolate's own are looser, and are for a program that hides from it.
        options = [f"--time={limits.seconds + 1}", f"--wall-time={10 * CLOCK_FACTOR * limits.seconds}"]
        options += [f"--processes={2 * MAX_THREADS}", "--full-env", "--silent"]
        options += [f"--cg-mem={limits.memory_mib << 10}"] if self.options.cg else []
        options += [f"--dir={it}" for pattern in ("/etc/alternatives", "/etc/java*") for it in glob.glob(pattern)]
        with tempfile.NamedTemporaryFile("r") as file:
            # isolate does not search PATH, and env does.
            words = [*self.command, *options, f"--meta={file.name}", "--run", "--", "/usr/bin/env"]
            run = watch(words + limits.around(command), folder, given, limits, helpers=2)
            meta = dict(re.findall(r"(.+?):(.*)", file.read()))
        has_ended = run.status is not None
        if has_ended and ("time" not in meta or meta.get("status") == "XX" or meta.get("message") == "Interrupted"):
            raise NoScore(f"isolate failed: {meta.get('message') or run.stderr.decode(errors='replace')}")
        if meta.get("status") == "TO":
            run.seconds = float("inf")
        if "cg-oom-killed" in meta:
            run.memory = sys.maxsize
        return run


class Service:
    def __init__(self, url: str, token: str, pins: dict[str, str]) -> None:
        self.url, self.token, self.pins = url.rstrip("/"), token, pins

    def call(self, path: str, body: bytes | None = None) -> bytes:
        """It waits up to five minutes for a busy service, and five seconds for one that cannot be reached."""
        query = "" if path == "check" else urllib.parse.urlencode(self.pins)
        start = time.monotonic()
        while True:
            request = urllib.request.Request(f"{self.url}/v1/{path}?{query}", body)
            request.add_unredirected_header("Authorization", f"Bearer {self.token}")
            pause, patience = 1, 5
            try:
                with urllib.request.urlopen(request, timeout=120) as reply:
                    return bytes(reply.read())
            except urllib.error.HTTPError as refusal:
                trouble = f"status {refusal.code}: {refusal.read().decode(errors='replace')}"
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
    """A source file, built by its recipe in a folder that is ours."""

    def __init__(self, sandbox: Isolate | NoSandbox, recipe: dict[str, Any], source: bytes) -> None:
        self.sandbox, self.recipe, self.built = sandbox, recipe, tempfile.TemporaryDirectory()
        with sandbox.empty_folder() as folder:
            (folder / recipe["source"]).write_bytes(source)
            for name, text in recipe["files"].items():
                (folder / name).write_text(text, "utf-8")
            self.build = sandbox.run(recipe["compile"] or ["true"], folder, b"", COMPILER_LIMITS)
            shutil.copytree(folder, self.built.name, symlinks=True, dirs_exist_ok=True)

    def run(self, test: bytes) -> Run:
        seconds, memory, stack = (self.recipe[key] for key in ("time_seconds", "memory_mib", "stack_mib"))
        limits = Limits(seconds, memory, stack, file_mib=64, address_space_mib=self.recipe.get("address_space_mib"))
        # Each run has a new copy, so that none sees what another left.
        with self.sandbox.empty_folder() as folder:
            shutil.copytree(self.built.name, folder, symlinks=True, dirs_exist_ok=True)
            return self.sandbox.run(self.recipe["run"], folder, test, limits)


def judge(service: Service, submission: Submission, name: str) -> tuple[str, str]:
    """The field of the score's body that this test goes in, and its value."""
    if submission.build.failure():
        return "verdicts", "compile_error"
    test = service.call(f"tests/{name}/input")
    run = submission.run(test)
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


def score(service: Service, sandbox: Isolate | NoSandbox, language: str, form: str, source: bytes) -> bytes:
    suite = json.loads(service.call("tests"))
    service.pins = {key: suite[key] for key in ("edition", "fingerprint")} | service.pins
    recipes = {(it["id"], it["form"]): it for it in json.loads(service.call("languages"))["languages"]}
    submission = Submission(sandbox, recipes[language, form], source)
    body: dict[str, dict[str, str]] = {"outputs": {}, "verdicts": {}}
    for test in suite["tests"]:
        key, value = judge(service, submission, test["name"])
        body[key][test["name"]] = value
    if not body["outputs"]:
        empty = Submission(sandbox, recipes[language, "whole_program"], EMPTY_PROGRAMS[language])
        run = empty.build if empty.build.failure() else empty.run(b"")
        if run.failure():
            printed = (run.stderr + run.stdout).decode(errors="replace")
            raise NoScore(f"even an empty {language} program fails here. {printed}")
    return service.call("score", json.dumps(body).encode())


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
        return Isolate(command)
    print("Running the program with your own rights: VIAL_ISOLATE=none is no sandbox.", file=sys.stderr)
    return NoSandbox()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("url")
    parser.add_argument("language", choices=EMPTY_PROGRAMS)
    parser.add_argument("form", choices=["function", "whole_program"])
    parser.add_argument("file", type=Path)
    given = parser.parse_args()
    variables = {"edition": "VIAL_EDITION", "fingerprint": "VIAL_FINGERPRINT"}
    pins = {key: os.environ[name] for key, name in variables.items() if name in os.environ}
    # So that the program is stopped, and its box removed.
    for it in (signal.SIGTERM, signal.SIGINT):
        signal.signal(it, lambda *_: sys.exit("No score: stopped."))
    try:
        service = Service(given.url, read_token(), pins)
        sys.stdout.buffer.write(score(service, choose_sandbox(), given.language, given.form, given.file.read_bytes()))
    except (NoScore, OSError, ValueError) as error:
        sys.exit(f"No score: {str(error).strip()}")


if __name__ == "__main__":
    main()
