#!/usr/bin/env python3
"""Scores every file in a folder with worker.py, and prints the sheet of marks.

RESULTS keeps each score and its record, so a second run does only what is left. The token, the pins and VIAL_ISOLATE
are the worker's. The exit status is 0 only if every file has a score. worker.md has the rest.
"""

from __future__ import annotations

import argparse
import contextlib
import csv
import fcntl
import hashlib
import json
import os
import queue
import re
import shlex
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
import worker  # noqa: E402
from worker import NoScore, printable, record  # noqa: E402

LANGUAGES = {".cpp": "cpp", ".cc": "cpp", ".cxx": "cpp", ".c++": "cpp", ".java": "java", ".py": "python"}
MAX_SOURCE_MIB = 4


@dataclass(frozen=True)
class Job:
    """All that decides a score on given tests. Files that have the same share one."""

    digest: str
    language: str
    form: str

    def file(self, results: Path, extension: str) -> Path:
        return results / f"{self.digest}.{self.language}.{self.form}.{extension}"


# The files


def roster(folder: Path, form: str | None) -> Iterator[tuple[Path, Job | str]]:
    """Each file that is not hidden, in order of name, with its job or the reason that it has none."""
    pending = [folder]
    while pending:
        path = pending.pop()
        try:
            if path.is_dir() and (path is folder or not path.is_symlink()):
                pending += sorted((it for it in path.iterdir() if not it.name.startswith(".")), reverse=True)
            else:
                yield path, job_for(path, form)
        except OSError as error:
            yield path, f"It cannot be opened: {error.strerror}."


def job_for(path: Path, form: str | None) -> Job | str:
    if not path.is_file():
        return "It is neither a plain file nor a link to one."
    if not (language := LANGUAGES.get(path.suffix.lower())):
        return "It is not a .cpp, .java or .py file."
    if (named := Path(path.stem).suffix[1:].lower().replace("-", "_")) in worker.FORMS:
        form = named
    if not form:
        return "Its name has no form, as 07.function.cpp has. Give --form."
    if path.stat().st_size > MAX_SOURCE_MIB * worker.MIB:
        return f"It is over the limit of {MAX_SOURCE_MIB} MiB."
    return Job(hashlib.sha256(path.read_bytes()).hexdigest(), language, form)


# The queue


class Contest:
    """A job is finished once its JSON is in `results`. After that, neither of its files is opened for writing."""

    def __init__(self, service: worker.Service, results: Path, boxes: int) -> None:
        self.service, self.results, self.stopped = service, results, threading.Event()
        self.sandboxes: queue.Queue[str] = queue.Queue()
        command = worker.isolate_command()
        for index in range(boxes):
            self.sandboxes.put(
                shlex.join([*command, f"--box-id={worker.box_of(command) + index}"]) if command else "none"
            )

    def score(self, job: Job, path: Path) -> int:
        if self.stopped.is_set():
            raise NoScore("stopped.")
        log, draft = job.file(self.results, "log"), job.file(self.results, "part")
        # New files, because the worker of a contest that was killed may still write to the old ones.
        log.unlink(missing_ok=True)
        draft.unlink(missing_ok=True)
        with log.open("xb") as stderr, draft.open("xb") as stdout, contextlib.ExitStack() as cleanup:
            cleanup.callback(draft.unlink, missing_ok=True)
            status = self.run_worker([job.language, job.form, str(path)], stdout.fileno(), stderr.fileno())
            lines = log.read_text("utf-8", "replace").splitlines()
            if status and lines and lines[-1].startswith("No score: "):
                raise NoScore(lines[-1].removeprefix("No score: "))
            if status:
                raise NoScore("stopped." if self.stopped.is_set() else f"the worker ended with status {status}.")
            if f"SHA-256: {job.digest}" not in lines:
                raise NoScore("the file changed during this run.")
            os.fsync(stderr)
            os.fsync(stdout)
            points = int(json.loads(draft.read_bytes())["score"])
            draft.rename(job.file(self.results, "json"))
        return points

    def run_worker(self, words: list[str], stdout: int, stderr: int) -> int:
        command = [sys.executable, worker.__file__, "--stop-early", "--", self.service.url, *words]
        pins = {worker.PIN_VARIABLES[key]: str(value) for key, value in self.service.pins.items()}
        sandbox = self.sandboxes.get()
        try:
            variables = os.environ | pins | {"VIAL_ISOLATE": sandbox}
            process = subprocess.Popen(command, env=variables, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr)
            while process.poll() is None:
                if self.stopped.wait(worker.POLL_SECONDS):
                    process.terminate()
                    process.wait()
            return process.returncode
        finally:
            self.sandboxes.put(sandbox)

    def score_all(self, jobs: dict[Job, Path]) -> dict[Job, str]:
        """Why each job that has no score has none."""
        left = {job: path for job, path in jobs.items() if not job.file(self.results, "json").exists()}
        record(f"Different sources: {len(jobs)}. Scored before: {len(jobs) - len(left)}.")
        failures = {}
        with ThreadPoolExecutor(self.sandboxes.qsize()) as pool:
            futures = {pool.submit(self.score, job, path): job for job, path in left.items()}
            for count, future in enumerate(as_completed(futures), 1):
                job = futures[future]
                if error := future.exception():
                    failures[job] = f"No score: {error}"
                if not self.stopped.is_set():
                    record(f"[{count}/{len(left)}] {left[job]}: {failures.get(job) or future.result()}")
        return failures


# The sheet


def mark(job: Job, results: Path) -> list[int | str]:
    """The cells after the file's name. What a program printed stays out, because it can be a secret test."""
    score = json.loads(job.file(results, "json").read_bytes())
    failed = [test for test in score["tests"] if test["verdict"] != "accepted"]
    verdict, reason = (failed[0]["verdict"], f"It first fails {failed[0]['name']}.") if failed else ("accepted", "")
    if verdict == "compile_error" and (log := job.file(results, "log")).exists():
        build = log.read_text("utf-8", "replace").rpartition("\n(build) ")[2].splitlines()
        errors = [
            line[4:] for line in build if re.match(r"  \| .*(error|undefined reference|multiple def)", line, re.I)
        ]
        reason = errors[0] if errors else " ".join(build[0].split())
    points = [subtask["points"] for subtask in score["subtasks"]]
    return [*points, score["score"], "function" if job.form == "function" else "program", verdict, reason]


def row(path: Path, job: Job | str, failures: dict[Job, str], results: Path, subtasks: int) -> list[int | str]:
    if isinstance(job, str):
        reason = job
    elif job in failures:
        reason = failures[job]
    else:
        try:
            return [str(path), *mark(job, results)]
        except (OSError, ValueError, LookupError) as error:
            reason = f"Its result in {job.file(results, '*')} cannot be read: {error}"
    return [str(path), *[""] * subtasks, "", "", "not graded", reason]


def cell(value: int | str) -> int | str:
    """No formula. A spreadsheet that expects another separator starts a cell after each of those too."""
    if isinstance(value, int):
        return value
    return re.sub(r"""(^|[,;])(?=[\s"]*[-=+@])""", r"\1'", printable(value))


def print_sheet(rows: list[list[int | str]]) -> None:
    with open(sys.stdout.fileno(), "w", encoding="utf-8", newline="", closefd=False) as sheet:
        # Without the mark, Excel does not read the file as UTF-8.
        sheet.write("\ufeff")
        csv.writer(sheet, quoting=csv.QUOTE_NONNUMERIC).writerows(map(cell, cells) for cells in rows)


# The command


def open_results(root: Path, folder: Path, name: str) -> Path:
    """The folder for one edition and seed. It stays locked for as long as we run."""
    results = root / name
    if results.resolve().is_relative_to(folder.resolve()):
        raise NoScore("RESULTS must be outside FOLDER")
    os.umask(0o077)
    results.mkdir(parents=True, exist_ok=True)
    try:
        fcntl.flock(os.open(results, os.O_RDONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise NoScore(f"another contest.py is using {results}") from None
    for other in sorted(set(root.glob("edition-*")) - {results}):
        record(f"The scores in {other} are on other tests, and are left out.")
    return results


def run(url: str, folder: Path, root: Path, form: str | None, boxes: int) -> bool:
    """Whether every file has a score."""
    if not folder.is_dir() or not (files := list(roster(folder, form))):
        raise NoScore(f"{folder} is no folder, or has no files")
    service = worker.Service.from_variables(url)
    suite = service.suite()
    results = open_results(root, folder, f"edition-{suite['edition']}-{suite['fingerprint']}")
    contest = Contest(service, results, boxes)
    for it in worker.STOP_SIGNALS:
        signal.signal(it, lambda *_: contest.stopped.set())
    failures = contest.score_all({job: path for path, job in files if isinstance(job, Job)})

    subtasks = [f"Subtask {subtask['id']}" for subtask in suite["subtasks"]]
    rows = [row(path, job, failures, results, len(subtasks)) for path, job in files]
    print_sheet([["File", *subtasks, "Total", "Form", "Verdict", "Reason"], *rows])

    verdicts = [cells[-2] for cells in rows]
    unscored = verdicts.count("not graded")
    record(
        f"Scored: {len(rows) - unscored}. Compile errors: {verdicts.count('compile_error')}. Not scored: {unscored}."
    )
    if contest.stopped.is_set():
        record("Stopped. Run the same command to go on.")
    return not unscored


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--boxes", type=int, default=1, metavar="N", help="files at once, and no more than the cores")
    parser.add_argument("--form", choices=worker.FORMS, help="for a file whose name has none, as 07.function.cpp has")
    parser.add_argument("url", metavar="URL")
    parser.add_argument("folder", metavar="FOLDER", type=Path)
    parser.add_argument("results", metavar="RESULTS", type=Path)
    given = parser.parse_args()
    if not 1 <= given.boxes <= 1000:
        parser.error("--boxes goes from 1 to 1000")
    try:
        sys.exit(0 if run(given.url, given.folder, given.results, given.form, given.boxes) else 1)
    except (NoScore, OSError, ValueError, KeyboardInterrupt) as error:
        record(f"No sheet: {str(error).strip() or 'stopped.'}")
        sys.exit(1)


if __name__ == "__main__":
    main()
