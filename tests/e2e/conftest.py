import json
import os

import pytest
from harness import VIAL, Server, run

OURS = {"VIAL_CACHE", "VIAL_JAVA_25"}
for name in [name for name in os.environ if name == "PORT" or (name.startswith("VIAL_") and name not in OURS)]:
    del os.environ[name]
os.environ["LC_ALL"] = "C.UTF-8"


@pytest.fixture(scope="session")
def server():
    with Server() as started:
        yield started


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
