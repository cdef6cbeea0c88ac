"""What `vial grade` needs to know about a Python file. Usage: helper.py TASK FILE"""

import __future__

import ast
import builtins
import contextlib
import functools
import io
import json
import os
import runpy
import sys
import types
from typing import Any, Optional

from check import defines_vial, parse

OPENED_A_FILE = 86


def does_something(statement: ast.stmt) -> bool:
    is_definition = isinstance(statement, (ast.FunctionDef, ast.ClassDef))
    return not is_definition and any(isinstance(node, (ast.Call, ast.For, ast.While)) for node in ast.walk(statement))


def outline(path: str) -> None:
    module = parse(path)
    definitions = [
        {"name": node.name, "parameters": len(node.args.args), "line": node.lineno}
        for node in ast.walk(module)
        if isinstance(node, ast.FunctionDef)
    ]
    has_main = any(map(does_something, module.body))
    print(json.dumps({"has_main": has_main, "has_function": defines_vial(module), "definitions": definitions}))


def is_named_by(path: str, file: Any, frame: Optional[types.FrameType]) -> bool:
    """Whether the program at `path` opens this file itself, or gave its name to the library that does."""
    given = [file]
    while frame and frame.f_code.co_filename != path:
        given = list(frame.f_locals.values())
        given += getattr(frame.f_locals.get("self"), "__dict__", {}).values()
        frame = frame.f_back
    names = [os.path.basename(name) for name in given if isinstance(name, (str, bytes, os.PathLike))]
    return frame is not None and os.path.basename(file) in names


def watch(path: str) -> None:
    """Runs the program, and ends as soon as it opens a file to read."""
    plain_open = builtins.open

    def watched_open(file: Any, mode: str = "r", *rest: Any, **named: Any) -> Any:
        if "r" in mode and not isinstance(file, int) and file != path and is_named_by(path, file, sys._getframe(1)):
            os._exit(OPENED_A_FILE)
        return plain_open(file, mode, *rest, **named)

    # Like the real one, it must not become a method in a class that holds it, as in pathlib.
    builtins.open = io.open = functools.partial(watched_open)
    with contextlib.suppress(BaseException):
        runpy.run_path(path, run_name="__main__")


def call_without_main(path: str) -> None:
    """Runs the grader, with the file's top level set aside: it gets no input, and may print or fail."""
    case = sys.stdin.read()
    module = sys.modules["vial"] = types.ModuleType("vial")
    flags = 0
    for statement in parse(path).body:
        # Each statement is compiled alone, so it must be told of the `__future__` imports before it.
        if isinstance(statement, ast.ImportFrom) and statement.module == "__future__":
            for feature in statement.names:
                flags |= getattr(__future__, feature.name).compiler_flag
        alone = ast.parse("")
        alone.body = [statement]
        with contextlib.suppress(BaseException), contextlib.redirect_stdout(io.StringIO()):
            exec(compile(alone, path, "exec", flags), vars(module))
    sys.stdin = io.StringIO(case)
    runpy.run_path(os.path.join(os.path.dirname(path), "grader.py"))


{"outline": outline, "watch": watch, "call": call_without_main}[sys.argv[1]](sys.argv[2])
