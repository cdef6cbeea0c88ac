"""It installs and runs outside the checkout."""

import os
import shutil
import tarfile
import tempfile

import pytest
from harness import ANSWER, ROOT, SAMPLE, VIAL, Server, fetch, run


def from_git(_work, _env):
    return ["--git", ROOT.as_uri()]


def from_cargo_package(work, env):
    run("cargo", "package", "--locked", "--no-verify", "--allow-dirty", cwd=ROOT, env=env)
    with tarfile.open(next(work.glob("build/package/*.crate"))) as crate:
        crate.extractall(work / "source", filter="data")
    return ["--path", next((work / "source").iterdir())]


def test_it_serves_with_file_capabilities():
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        vial = shutil.copy(VIAL, folder)
        run("/usr/sbin/setcap", "cap_net_bind_service=+ep", vial)
        with Server(binary=vial, user=65532) as server:
            assert fetch(f"{server.url}/v1/solve?format=text", SAMPLE.encode()) == ANSWER


@pytest.mark.parametrize("source", [from_git, from_cargo_package])
def test_the_installed_binary_needs_neither_its_source_nor_its_build(source, tmp_path):
    # Optimising would only make this slower.
    env = {**os.environ, "CARGO_TARGET_DIR": str(tmp_path / "build"), "CARGO_PROFILE_DEV_OPT_LEVEL": "0"}
    run("cargo", "install", "--locked", "--debug", "--root", tmp_path, *source(tmp_path, env), cwd=tmp_path, env=env)
    for used in ("build", "source"):
        shutil.rmtree(tmp_path / used, ignore_errors=True)
    vial = tmp_path / "bin/vial"
    with Server(binary=vial, cwd=tmp_path, env={}) as server:
        assert fetch(f"{server.url}/v1/solve?format=text", SAMPLE.encode()) == ANSWER
        assert fetch(f"{server.url}/openapi.yaml") == (ROOT / "openapi.yaml").read_text()
        assert "SwaggerUIBundle" in fetch(f"{server.url}/docs/swagger-ui-bundle.js")
        assert SAMPLE in fetch(server.url)
    run(vial, "package", "cms", "--out", "task", cwd=tmp_path, env={})
    assert (tmp_path / "task/statement/statement.pdf").read_bytes().startswith(b"%PDF")
