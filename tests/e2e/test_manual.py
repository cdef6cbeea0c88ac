"""Each page's examples, run in order in a folder of their own."""

import os
import re
import subprocess

import pytest
from harness import ROOT, VIAL

BLOCK = re.compile(r"^```(\w+)(?: (\S+))?\n(.*?)^```", re.DOTALL | re.MULTILINE)
PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if "```console" in page.read_text()]


def unmeasured(text):
    return re.sub(r" *(\d+\.\d\d s| \d+ MiB$)", " #", text.rstrip(), flags=re.MULTILINE)


def is_as_shown(printed, shown):
    """A line of `...` stands for any lines."""
    pattern = ".*".join(map(re.escape, re.split(r"(?m)^\.\.\.$\n?", unmeasured(shown))))
    return re.fullmatch(pattern, unmeasured(printed), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_print_what_they_show(page, server, tmp_path):
    """A block that has a file's name after its language is that file. In `console`, `$` starts a command."""
    for folder in ("docs", "tests"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    env = {"PATH": f"{VIAL.parent}:{os.environ['PATH']}", "LANG": "es_AR" if page.name == "guia.md" else "C"}
    for language, name, text in BLOCK.findall(page.read_text()):
        if name:
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text)
        for example in f"\n{text}".split("\n$ ")[1:] if language == "console" else []:
            line, _, shown = example.partition("\n")
            command = line.replace("127.0.0.1:8080", f"127.0.0.1:{server.port}")
            streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
            done = subprocess.run(command, shell=True, cwd=tmp_path, env=env, text=True, timeout=600, **streams)
            assert is_as_shown(done.stdout, shown), f"{line}\n{done.stdout}"
