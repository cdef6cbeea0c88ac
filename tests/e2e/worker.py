"""A judge's worker, by the steps of docs/api.md. It knows only the service's address, and is no sandbox.

Usage: worker.py URL LANGUAGE FORM FILE. It takes VIAL_TOKEN, VIAL_EDITION and VIAL_FINGERPRINT.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import urllib.parse
import urllib.request
from pathlib import Path


class Worker:
    def __init__(self, url, token="", **pins):
        self.url, self.token, self.pins = url, token, pins

    def call(self, path, body=None):
        url = f"{self.url}/v1/{path}?{urllib.parse.urlencode(self.pins)}"
        request = urllib.request.Request(url, body, {"Authorization": f"Bearer {self.token}"})
        with urllib.request.urlopen(request, timeout=120) as reply:
            return reply.read()

    def score(self, language, form, source, names=None, patience=1):
        """`names` chooses some of the tests, and `patience` multiplies the time limit."""
        recipes = json.loads(self.call("languages"))["languages"]
        (recipe,) = [it for it in recipes if (it["id"], it["form"]) == (language, form)]
        names = names or [test["name"] for test in json.loads(self.call("tests"))["tests"]]
        body = {"outputs": {}, "verdicts": {}} | self.pins
        with tempfile.TemporaryDirectory() as folder:
            is_built = build(recipe, source, folder)
            for name in names:
                field, value = "verdicts", "compile_error"
                if is_built:
                    field, value = run(recipe, folder, self.call(f"tests/{name}/input"), patience)
                body[field][name] = value
        return json.loads(self.call("score", json.dumps(body).encode()))


def build(recipe, source, folder):
    Path(folder, recipe["source"]).write_bytes(source)
    for name, text in recipe["files"].items():
        Path(folder, name).write_text(text, "utf-8")
    command = recipe["compile"]
    return not command or subprocess.run(command, cwd=folder, capture_output=True, check=False).returncode == 0


def run(recipe, folder, test, patience):
    """The field of the body that this run goes in, and its value."""
    seconds = patience * recipe["time_seconds"]

    def set_limits():
        resource.setrlimit(resource.RLIMIT_CPU, (seconds + 1,) * 2)
        for limit, key in [(resource.RLIMIT_STACK, "stack_mib"), (resource.RLIMIT_AS, "address_space_mib")]:
            if key in recipe:
                resource.setrlimit(limit, (recipe[key] << 20,) * 2)

    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as printed:
        given.write(test)
        given.seek(0)
        streams = {"stdin": given, "stdout": printed, "stderr": subprocess.DEVNULL}
        process = subprocess.Popen(recipe["run"], cwd=folder, preexec_fn=set_limits, **streams)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        printed.seek(0)
        output = printed.read(1 << 20).decode(errors="replace")
    if usage.ru_maxrss > recipe["memory_mib"] << 10:
        return "verdicts", "memory_limit_exceeded"
    if usage.ru_utime + usage.ru_stime > seconds:
        return "verdicts", "time_limit_exceeded"
    return ("verdicts", "runtime_error") if process.returncode else ("outputs", output)


if __name__ == "__main__":
    url, language, form, file = sys.argv[1:]
    settings = {name: os.environ[f"VIAL_{name.upper()}"] for name in ("token", "edition", "fingerprint")}
    print(json.dumps(Worker(url, **settings).score(language, form, Path(file).read_bytes())))
