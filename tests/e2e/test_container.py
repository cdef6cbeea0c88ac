"""Builds the real Dockerfile with buildah, and runs the image's files and settings with no engine."""

import json
import os
import shutil
import signal
import subprocess
import zipfile
from pathlib import Path

import pytest
from harness import ANSWER, ROOT, SAMPLE, VIAL, eventually, fetch, free_port, run


def debian_with_a_linker():
    root = Path(os.environ["VIAL_CACHE"]) / "bookworm"
    if not (root / "complete").exists():
        shutil.rmtree(root, ignore_errors=True)
        run("debootstrap", "--variant=minbase", "--include=gcc,libc6-dev", "bookworm", root)
        (root / "complete").touch()
    return root


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    assert os.geteuid() == 0, "building and entering the image needs root"
    work = tmp_path_factory.mktemp("image")

    def buildah(*words):
        storage = ["--storage-driver=vfs", f"--root={work}/storage", f"--runroot={work}/run"]
        return run("buildah", *storage, *words, env={**os.environ, "BUILDAH_ISOLATION": "chroot"}).stdout.strip()

    # A stand-in for the Rust image, so that nothing is pulled: Debian, this toolchain and the locked crates.
    builder = buildah("from", "scratch")
    root, toolchain = Path(buildah("mount", builder)), Path(run("rustc", "--print=sysroot").stdout.strip())
    run("cp", "-a", f"{debian_with_a_linker()}/.", root)
    run("cp", "-a", toolchain / "bin", toolchain / "lib", root / "usr/local")
    (root / ".cargo").mkdir()
    config = run("cargo", "vendor", "--locked", root / "vendor", cwd=ROOT).stdout
    (root / ".cargo/config.toml").write_text(config.replace(str(root), ""))
    buildah("config", "--env=PATH=/usr/local/bin:/usr/bin:/bin", builder)
    buildah("commit", "--rm", builder, "stand-in")

    buildah("build", "--pull-never", "--format=docker", "--build-arg=BUILDER=stand-in", "--tag=vial", ROOT)
    config = json.loads(buildah("inspect", "--type=image", "vial"))["Docker"]["config"]
    yield Path(buildah("mount", buildah("from", "--pull-never", "vial"))), config
    shutil.rmtree(work / "storage")


def inside(image, words, **variables):
    """As an engine starts it: the image's root, user and variables, and PID 1 of a new namespace."""
    root, config = image
    env = dict(pair.split("=", 1) for pair in config["Env"]) | variables
    enter = [shutil.which("unshare"), "--pid", "--kill-child", shutil.which("chroot"), f"--userspec={config['User']}"]
    return subprocess.Popen([*enter, root, *words], env=env)


def test_the_image_is_one_small_file_and_is_not_run_as_root(image):
    root, config = image
    assert [path.name for path in root.rglob("*") if path.is_file()] == ["vial"]
    print(f"{(root / 'vial').stat().st_size} bytes")
    assert (root / "vial").stat().st_size <= 15_000_000
    assert config["User"] == "65532:65532"


def test_it_serves_passes_its_healthcheck_and_stops_on_sigterm_as_pid_1(image):
    config, port = image[1], free_port()
    kind, *healthcheck = config["Healthcheck"]["Test"]
    assert (kind, inside(image, healthcheck, PORT=str(port)).wait(30)) == ("CMD", 1)
    container = inside(image, config["Entrypoint"] + config["Cmd"], PORT=str(port))
    try:
        url = f"http://127.0.0.1:{port}"
        assert eventually(lambda: fetch(f"{url}/v1/solve?format=text", SAMPLE.encode())) == ANSWER
        assert "SwaggerUIBundle" in fetch(f"{url}/docs/swagger-ui-bundle.js")
        assert f" 00000000:{port:04X} " in Path("/proc/net/tcp").read_text()
        assert inside(image, healthcheck, PORT=str(port)).wait(30) == 0

        pid = int(Path(f"/proc/{container.pid}/task/{container.pid}/children").read_text())
        status = Path(f"/proc/{pid}/status").read_text()
        assert f"\t{pid}\t1\n" in status and "Uid:\t65532" in status
        os.kill(pid, signal.SIGTERM)
        assert container.wait(10) == 0
    finally:
        container.kill()


def test_the_release_build_gives_the_pinned_suite_and_the_same_routes(image, tmp_path):
    release = image[0] / "vial"
    run(release, "tests", tmp_path)
    run("sha256sum", "--check", ROOT / "tests/cases/suite.sha256", cwd=tmp_path)
    for flags in (["--route"], ["--route", "--format=json"], ["--format=svg"]):
        words = ["solve", tmp_path / "large-shuffled-mixed.in", *flags]
        same = run(release, *words).stdout == run(VIAL, *words).stdout
        assert same, flags


def test_it_writes_packages_with_no_other_tool(image):
    out = image[0] / "out"
    out.mkdir()
    os.chown(out, 65532, 65532)
    try:
        for judge in ("kattis", "dmoj", "cms", "oiaj", "domjudge"):
            assert inside(image, ["/vial", "package", judge, "--out", f"/out/{judge}.zip"]).wait(120) == 0
            assert zipfile.ZipFile(out / f"{judge}.zip").testzip() is None
    finally:
        shutil.rmtree(out)
