"""Clients that are generated from the specification. The examples of docs/clients.md run here."""

import io
import re
import sys
from pathlib import Path

from harness import ANSWER, ROOT, SAMPLE, run


def example(language, server):
    (code,) = re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs/clients.md").read_text(), re.DOTALL)
    return code.replace("http://127.0.0.1:8080", server.url)


def test_openapi_generators_python_lists_fetches_solves_checks_and_scores(server, tmp_path):
    run("openapi-generator-cli", "generate", "-i", ROOT / "openapi.yaml", "-g", "python", "-o", tmp_path)
    printed = run(sys.executable, "-c", example("python", server), cwd=tmp_path).stdout
    assert printed.split() == ["vial.cpp", "40035600", "accepted", "accepted", "runtime_error", "40035600", "True"]


def test_openapi_generators_java_compiles(tmp_path):
    """The generator's own jar has Jackson."""
    flags = ["-g", "java", "--library=native", "-p", "openApiNullable=false", "-o", tmp_path]
    run("openapi-generator-cli", "generate", "-i", ROOT / "openapi.yaml", *flags)
    jars = [
        f"/usr/share/java/{name}.jar" for name in ("httpmime", "httpcore", "jsr305", "geronimo-annotation-1.3-spec")
    ]
    jars += map(str, Path(sys.prefix).rglob("openapi-generator*.jar"))
    run("javac", "-proc:none", "-d", tmp_path / "out", "-cp", ":".join(jars), *tmp_path.glob("src/main/**/*.java"))
    assert (tmp_path / "out/org/openapitools/client/api/SuiteApi.class").exists()


def test_openapi_fetch_passes_the_strict_type_checker_and_solves(server, tmp_path):
    (tmp_path / "package.json").write_text('{"type": "module"}')
    run("npm", "install", "openapi-fetch@0.17.0", "openapi-typescript@7.13.0", "typescript@5.9.3", cwd=tmp_path)
    run("npx", "openapi-typescript", ROOT / "openapi.yaml", "-o", "vial.d.ts", cwd=tmp_path)
    (tmp_path / "main.ts").write_text(example("ts", server))
    run("npx", "tsc", "--strict", "--module", "nodenext", "--target", "es2022", "main.ts", cwd=tmp_path)
    assert run("node", "main.js", cwd=tmp_path).stdout.split() == ["4000178", "4000178"]


def test_openapi_python_client_solves_validates_checks_and_scores(server, tmp_path, monkeypatch):
    flags = ["--meta=none", "--output-path", tmp_path / "vial_client"]
    run("openapi-python-client", "generate", "--path", ROOT / "openapi.yaml", *flags)
    monkeypatch.syspath_prepend(tmp_path)
    from vial_client import Client, models
    from vial_client.api.judging import check, validate
    from vial_client.api.solving import solve
    from vial_client.api.suite import score
    from vial_client.types import File

    def upload(text):
        return File(io.BytesIO(text.encode()), "file.txt")

    client = Client(server.url + "/")
    instance = models.Instance(k=9, c=4, tipo="A", cuantos=[0], pos=[10, 30], que_hay="Aa")
    solution = solve.sync(client=client, body=instance, route=True)
    assert (solution.cost, len(solution.route)) == (4000178, 5)
    assert solve.sync(client=client, body=SAMPLE).cost == int(ANSWER)
    assert validate.sync(client=client, body=models.FileUpload(upload(SAMPLE))).subtasks == [3, 5]
    assert validate.sync(client=client, body=instance).valid
    for attempt in [
        models.Attempt(instance, output=solution.cost, route=solution.to_dict()),
        models.Attempt(SAMPLE, output=ANSWER),
        models.AttemptUpload(upload(SAMPLE), output=upload(ANSWER)),
    ]:
        assert check.sync(client=client, body=attempt).verdict == "accepted"
    submission = models.Submission.from_dict({"outputs": {"sample": int(ANSWER)}})
    assert score.sync(client=client, body=submission).tests[0].verdict == "accepted"
