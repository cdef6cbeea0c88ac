"""A client that openapi-python-client makes from the specification."""

import io

from harness import ANSWER, ROOT, SAMPLE, run


def test_it_solves_validates_checks_and_scores(server, tmp_path, monkeypatch):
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
