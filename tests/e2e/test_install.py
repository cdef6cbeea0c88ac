"""It installs and runs outside the checkout."""

import os
import shutil
import tarfile

import pytest
from harness import ANSWER, ROOT, SAMPLE, VIAL, Server, fetch, open_folder, run


def test_it_serves_with_file_capabilities():
    with open_folder() as folder:
        vial = shutil.copy(VIAL, folder)
        run("/usr/sbin/setcap", "cap_net_bind_service=+ep", vial)
        with Server(binary=vial, user=65532) as server:
            assert fetch(f"{server.url}/v1/solve?format=text", SAMPLE.encode()) == ANSWER


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Installs from git and from `cargo package`, sharing one build, and then deletes the build and the source."""
    work = tmp_path_factory.mktemp("install")
    # Optimisation and debug information would only make this slower.
    env = os.environ | {"CARGO_PROFILE_DEV_OPT_LEVEL": "0", "CARGO_PROFILE_DEV_DEBUG": "0"}
    env["CARGO_TARGET_DIR"] = str(work / "build")
    run("cargo", "package", "--locked", "--no-verify", "--allow-dirty", cwd=ROOT, env=env)
    with tarfile.open(next(work.glob("build/package/*.crate"))) as crate:
        crate.extractall(work / "source", filter="data")
    sources = {"git": ["--git", ROOT.as_uri()], "package": ["--path", next((work / "source").iterdir())]}
    for name, source in sources.items():
        run("cargo", "install", "--locked", "--debug", "--root", work / name, *source, cwd=work, env=env)
    for used in ("build", "source"):
        shutil.rmtree(work / used)
    return work


@pytest.mark.parametrize("source", ["git", "package"])
def test_the_installed_binary_needs_neither_its_source_nor_its_build(installed, source, tmp_path):
    vial = installed / source / "bin/vial"
    with Server(binary=vial, cwd=tmp_path, env={}) as server:
        assert fetch(f"{server.url}/v1/solve?format=text", SAMPLE.encode()) == ANSWER
        assert fetch(f"{server.url}/openapi.yaml") == (ROOT / "openapi.yaml").read_text()
        assert "SwaggerUIBundle" in fetch(f"{server.url}/docs/swagger-ui-bundle.js")
        assert SAMPLE in fetch(server.url)
    run(vial, "package", "cms", "--out", "task", cwd=tmp_path, env={})
    assert (tmp_path / "task/statement/statement.pdf").read_bytes().startswith(b"%PDF")
