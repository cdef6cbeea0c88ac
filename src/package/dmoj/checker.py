"""A DMOJ checker that gets its verdict from vial-judge's POST /v1/check.

The arguments come from `checker.args` in init.yml. Whatever goes wrong between here and the
service is the judge's fault, so it raises an internal error and never blames the contestant.
"""

from __future__ import annotations

import http.client
import json
import os
import re
import textwrap
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
from typing import Any

from dmoj.error import InternalError
from dmoj.result import CheckerResult

VERDICTS = {"accepted": True, "wrong_answer": False, "presentation_error": False}

# A flood of output is no integer. It is cut here so that it cannot pass the service's body limit.
MAX_OUTPUT = 32 << 20

# The site keeps no more of the feedback than this. The extended feedback has room for the rest.
MAX_FEEDBACK = 50


def check(
    process_output: bytes,
    judge_output: bytes,
    *,
    judge_input: bytes,
    point_value: float,
    url: str,
    token: str | None = None,
    attempts: int = 5,
    timeout: float = 10,
    hints: bool = False,
    lang: str = "es",
    **_: object,
) -> CheckerResult:
    output = process_output if len(process_output) <= MAX_OUTPUT else b"too long"
    endpoint = f"{url.rstrip('/')}/v1/check?{urllib.parse.urlencode({'lang': lang})}"
    request = build_request(endpoint, token_of(token), bytes(judge_input), output)
    reply = send(request, attempts, timeout)
    if not isinstance(reply, dict) or reply.get("verdict") not in VERDICTS:
        raise InternalError("vial-judge: the reply has no known verdict")
    if str(reply.get("expected")).encode() != judge_output.strip():
        raise InternalError("vial-judge: the service and the test's answer file disagree")
    if VERDICTS[reply["verdict"]]:
        return CheckerResult(True, point_value)
    feedback = textwrap.shorten(reply["message"], MAX_FEEDBACK, placeholder="...")
    extended = [] if feedback == reply["message"] else [reply["message"]]
    if hints and "hint" in reply:
        extended.append(reply["hint"])
    return CheckerResult(False, 0, feedback=feedback, extended_feedback="\n".join(extended) or None)


def token_of(argument: object) -> str | None:
    """By the service's own rules. No error quotes it."""
    token, path = os.environ.get("VIAL_TOKEN"), os.environ.get("VIAL_TOKEN_FILE")
    origin = "VIAL_TOKEN"
    if argument:
        token, origin = str(argument), "init.yml"
    elif path and token:
        raise InternalError("vial-judge: set VIAL_TOKEN or VIAL_TOKEN_FILE, and not both")
    elif path:
        token, origin = read_secret(path), "VIAL_TOKEN_FILE"
    elif not token:
        return None
    if not re.fullmatch("[!-~]+", token):
        fault = "has a line end, a space or a character that is not ASCII" if token else "is empty"
        raise InternalError(f"vial-judge: the token in {origin} {fault}")
    return token


def read_secret(path: str) -> str:
    """A byte-order mark and one final line end are not part of it."""
    try:
        with open(path, encoding="utf-8-sig", errors="replace") as file:
            return re.sub(r"\n\Z", "", file.read(1 << 16))
    except OSError as error:
        # The variable may hold the token itself by mistake, so the path is not shown.
        raise InternalError(f"vial-judge: cannot read VIAL_TOKEN_FILE: {error.strerror}") from None


def build_request(url: str, token: str | None, instance: bytes, output: bytes) -> urllib.request.Request:
    """Multipart carries the output's bytes as they are, which JSON cannot."""
    boundary = uuid.uuid4().hex
    body = b""
    for name, content in (("input", instance), ("output", output)):
        head = f'--{boundary}\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n'
        body += head.encode() + content + b"\r\n"
    body += f"--{boundary}--\r\n".encode()
    request = urllib.request.Request(url, body)
    request.add_header("Content-Type", f"multipart/form-data; boundary={boundary}")
    if token:
        request.add_header("Authorization", f"Bearer {token}")
    return request


class NoRedirects(urllib.request.HTTPRedirectHandler):
    """urllib would follow one as a GET with no body, and report what that gets."""

    def redirect_request(self, *_: Any, **__: Any) -> None:
        return None


def send(request: urllib.request.Request, attempts: int, timeout: float) -> Any:
    """Retries a busy or restarting service, and a proxy that is waiting for one."""
    opener, sent = urllib.request.build_opener(NoRedirects), request
    failure, pause = "no attempt was allowed", 0.0
    for _ in range(attempts):
        time.sleep(pause)
        # urllib rewrites a request for its proxy. One that is rewritten again loses its TLS.
        sent = urllib.request.Request(request.full_url, request.data, request.headers)
        try:
            with opener.open(sent, timeout=timeout) as response:
                return json.load(response)
        except urllib.error.HTTPError as error:
            failure = describe(error)
            if error.code not in (502, 503, 504):
                break
            wait = error.headers.get("Retry-After", "")
            pause = min(int(wait), 5) if wait.isdecimal() else 1
        except ValueError:
            failure, pause = "the reply is not JSON", 1
        except (OSError, http.client.HTTPException) as error:
            failure, pause = repr(getattr(error, "reason", error)), 1
    # urllib puts a proxy's address in the service's place.
    if sent.host != request.host:
        failure += f", through the proxy {sent.host}; to leave it out, add the service's host to no_proxy"
    # Whatever answered may have quoted the request.
    token = request.get_header("Authorization", "").partition(" ")[2]
    raise InternalError(f"vial-judge gave no verdict: {failure.replace(token, '[token]') if token else failure}")


def describe(refusal: urllib.error.HTTPError) -> str:
    if 300 <= refusal.code < 400:
        target = refusal.headers.get("Location", "").partition("?")[0]
        return f"status {refusal.code}, a redirect to {target!r}; put the service's own address in url"
    try:
        problem = json.load(refusal)
        return f"status {refusal.code}, {problem['code']!r}: {problem['detail']!r}"
    except (OSError, ValueError, LookupError, TypeError, http.client.HTTPException):
        return f"status {refusal.code}, and not in the service's words"
