"""Builds the real Dockerfile with buildah, and runs the image's files and settings with no engine."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from harness import ANSWER, ROOT, SAMPLE, VIAL, compile_cpp, eventually, fetch, free_port, nginx, resolve_compose, run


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
    (root / ".cargo").mkdir()
    config = run("cargo", "vendor", "--locked", work / "vendor", cwd=ROOT).stdout
    (root / ".cargo/config.toml").write_text(config.replace(str(work), ""))
    buildah("config", "--env=PATH=/usr/local/bin:/usr/bin:/bin", builder)
    buildah("commit", "--rm", builder, "stand-in")

    mounts = [f"--volume={toolchain}:/usr/local:ro", f"--volume={work}/vendor:/vendor:ro"]
    buildah("build", "--pull-never", "--format=docker", "--build-arg=BUILDER=stand-in", *mounts, "--tag=vial", ROOT)
    config = json.loads(buildah("inspect", "--type=image", "vial"))["Docker"]["config"]
    yield Path(buildah("mount", buildah("from", "--pull-never", "vial"))), config
    shutil.rmtree(work / "storage")


def inside(image, words, stderr=None, **variables):
    """As an engine starts it: the image's root, user and variables, and PID 1 of a new namespace."""
    root, config = image
    env = dict(pair.split("=", 1) for pair in config["Env"]) | variables
    enter = [shutil.which("unshare"), "--pid", "--kill-child", shutil.which("chroot"), f"--userspec={config['User']}"]
    return subprocess.Popen([*enter, root, *words], env=env, stderr=stderr)


def pid_of(container):
    return int(Path(f"/proc/{container.pid}/task/{container.pid}/children").read_text())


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
        assert f" {'0' * 32}:{port:04X} " in Path("/proc/net/tcp6").read_text()
        assert inside(image, healthcheck, PORT=str(port)).wait(30) == 0

        pid = pid_of(container)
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


def test_grade_says_what_the_image_lacks(image):
    grade = inside(image, ["/vial", "grade", "vial.cpp"], stderr=subprocess.PIPE)
    assert b"neither that folder nor any compiler" in grade.communicate(timeout=30)[1]


@contextlib.contextmanager
def replica(image, variables, probes):
    """Only the port differs from the deployment's, as there is one network here."""
    port = free_port()
    container = inside(image, image[1]["Entrypoint"] + image[1]["Cmd"], PORT=str(port), **variables)
    try:
        eventually(lambda: all(fetch(f"http://127.0.0.1:{port}{path}") for path in probes))
        yield SimpleNamespace(port=port)
    finally:
        # Killing `unshare` would leave it running, as it has changed its user.
        os.kill(pid_of(container), signal.SIGTERM)
        assert container.wait(30) == 0


def assert_scores_on_the_secret_seed(replicas, tmp_path):
    program = compile_cpp(tmp_path / "program", ROOT / "benches/baseline.cpp")
    with nginx(replicas) as url:
        scored = json.loads(run(ROOT / "docs/score.sh", url, program, env=os.environ | {"VIAL_TOKEN": "t0ken"}).stdout)
        assert "unauthorized" in run(ROOT / "docs/score.sh", url, program, check=False).stderr
    assert (scored["score"], scored["edition"], scored["fingerprint"]) == (100, 3, "561f0119cbeef8be")


def test_the_replicas_that_compose_describes_score_a_program_behind_nginx(image, tmp_path):
    services = json.loads(resolve_compose(tmp_path, "VIAL_TOKEN=t0ken\nVIAL_SEED=hush\n").stdout)["services"]
    with contextlib.ExitStack() as stack:
        settings = [services[name]["environment"] for name in services["nginx"]["depends_on"]]
        replicas = [stack.enter_context(replica(image, variables, ["/healthz"])) for variables in settings]
        assert_scores_on_the_secret_seed(replicas, tmp_path)


def test_the_replicas_that_kubernetes_describes_need_both_secrets_and_pass_their_probes(image, tmp_path):
    deployment = next(yaml.safe_load_all((ROOT / "deploy/kubernetes.yaml").read_text()))["spec"]
    (container,) = deployment["template"]["spec"]["containers"]
    variables = {variable["name"]: variable["value"] for variable in container["env"]}
    probes = [container[probe]["httpGet"] for probe in ("livenessProbe", "readinessProbe")]
    ports = {port["name"]: f"{port['containerPort']}/tcp" for port in container["ports"]}
    assert all(ports[probe["port"]] in image[1]["ExposedPorts"] for probe in probes)

    mount = image[0] / container["volumeMounts"][0]["mountPath"].lstrip("/")
    mount.mkdir(parents=True)
    with contextlib.ExitStack() as stack:
        stack.callback(shutil.rmtree, mount)
        (mount / "VIAL_TOKEN").write_text("t0ken")
        assert inside(image, ["/vial", "serve"], PORT="0", **variables).wait(30) == 1
        (mount / "VIAL_SEED").write_text("hush")
        paths = [probe["path"] for probe in probes]
        replicas = [stack.enter_context(replica(image, variables, paths)) for _ in range(deployment["replicas"])]
        assert_scores_on_the_secret_seed(replicas, tmp_path)
