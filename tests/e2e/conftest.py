import json
import os
import shutil
import sys

import pytest
from harness import ROOT, SAMPLE, VIAL, WORKER, Server, fetch, run, shortened
from playwright.sync_api import expect, sync_playwright

OURS = {"VIAL_CACHE", "VIAL_JAVA_25"}
for name in [name for name in os.environ if name == "PORT" or (name.startswith("VIAL_") and name not in OURS)]:
    del os.environ[name]
os.environ["LC_ALL"] = "C.UTF-8"


@pytest.fixture(scope="session")
def server():
    with Server() as started:
        yield started.ready()


@pytest.fixture(scope="session")
def suite(tmp_path_factory):
    folder = tmp_path_factory.mktemp("suite")
    run(VIAL, "tests", folder)
    return folder


@pytest.fixture
def package(tmp_path):
    def write(judge, *flags):
        run(VIAL, "package", judge, "--out", tmp_path / "vial", *flags, env={})
        return tmp_path / "vial"

    return write


@pytest.fixture
def grade(tmp_path):
    """`vial grade` on a source file, which must stay the only file in its folder."""

    def graded(name, source, *flags, style="json", **options):
        (tmp_path / name).write_bytes(source if isinstance(source, bytes) else source.encode())
        words = [VIAL, "grade", name, f"--format={style}", "--edition=1", "--time-limit=20", "--shrink-time=0", *flags]
        done = run(*words, check=False, cwd=tmp_path, **options)
        assert [path.name for path in tmp_path.iterdir()] == [name]
        return json.loads(done.stdout) if style == "json" else done

    return graded


@pytest.fixture
def replies(server):
    """What a worker is told as it scores a file on one test: the list, the recipes, the input and the score."""
    listed = '{"edition": 1, "fingerprint": "f", "tests": [{"name": "a", "subtasks": [1]}]}'
    return [(200, {}, it.encode()) for it in (listed, fetch(f"{server.url}/v1/languages"), SAMPLE, '{"score": 0}')]


@pytest.fixture
def work(tmp_path):
    """The worker on a whole program. A variable that is None is not set."""

    def worked(url, source="print(1)", language="python", launcher=(), **variables):
        (tmp_path / "source").write_text(source)
        env = os.environ | {"VIAL_ISOLATE": "none"} | variables
        command = [*launcher, sys.executable, WORKER, url, language, "whole_program", "source"]
        env = {name: str(it) for name, it in env.items() if it is not None}
        return run(*command, env=env, cwd=tmp_path, check=False)

    return worked


@pytest.fixture(scope="session")
def short(server):
    with shortened(server.url) as url:
        yield url


@pytest.fixture
def isolate(tmp_path):
    """The stand-in's folder, which has it as a command too."""
    folder = tmp_path / "isolate"
    folder.mkdir()
    (folder / "isolate").write_text(f'#!/bin/sh\nexec /usr/bin/python3 -IS {ROOT}/tests/e2e/isolate.py {folder} "$@"\n')
    (folder / "isolate").chmod(0o755)
    return folder


@pytest.fixture
def boxed(work, short, isolate):
    """The worker on two tests, in its default sandbox."""
    defaults = {"VIAL_ISOLATE": None, "PATH": f"{isolate}:/usr/bin:/bin"}
    return lambda *words, **variables: work(short, *words, **defaults | variables)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        expect.set_options(timeout=30_000)
        # Playwright turns the back/forward cache off, so Back loads a page again.
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def visit(browser, server, request):
    """Opens a page. Any script error, policy violation, dialog or outside request fails the test."""
    pages, trouble = [], []

    def open_page(path="/", origin=server.url, **options):
        page = browser.new_page(**{"locale": "en-GB", "viewport": {"width": 1360, "height": 900}} | options)
        page.on("pageerror", trouble.append)
        page.on("dialog", lambda dialog: (trouble.append(dialog), dialog.dismiss()))
        page.on("console", lambda line: "Content Security Policy" in line.text and trouble.append(line.text))
        page.on("request", lambda sent: origin in sent.url or sent.url.startswith("data:") or trouble.append(sent))
        page.goto(origin + path)
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(path=f"{folder}/{request.node.name}.png", full_page=True)
        page.close()
    assert trouble == []
