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
import tokenize
import traceback
import types
from typing import Any, Optional

OPENED_A_FILE = 86
NOT_CALLABLE = 87
NOT_UTF8 = 88


def parse(path: str) -> ast.Module:
    with open(path, "rb") as file:
        source = file.read()
    # Parsing alone would miss some errors, such as a `return` outside any function.
    compile(source, path, "exec")
    return ast.parse(source, path)


def does_something(statement: ast.stmt) -> bool:
    is_definition = isinstance(statement, (ast.FunctionDef, ast.ClassDef))
    return not is_definition and any(isinstance(node, (ast.Call, ast.For, ast.While)) for node in ast.walk(statement))


def defines_vial(module: ast.Module) -> bool:
    """By a `def`, an assignment or an import, outside any function or class."""
    pending = list(ast.iter_child_nodes(module))
    while pending:
        node = pending.pop()
        if "vial" in (getattr(node, "name", None), getattr(node, "asname", None)):
            return True
        if isinstance(node, ast.Name) and node.id == "vial" and isinstance(node.ctx, ast.Store):
            return True
        if not isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            pending.extend(ast.iter_child_nodes(node))
    return False


def outline(path: str) -> None:
    module = parse(path)
    definitions = [
        {"name": node.name, "parameters": len(node.args.args), "line": node.lineno}
        for node in ast.walk(module)
        if isinstance(node, ast.FunctionDef)
    ]
    has_main = any(map(does_something, module.body))
    print(json.dumps({"has_main": has_main, "has_function": defines_vial(module), "definitions": definitions}))


def compile_program(path: str) -> None:
    # Python runs a script only if all of it decodes, its comments too.
    with tokenize.open(path) as file:
        file.read()
    parse(path)


def takes_six_arguments(function: ast.FunctionDef) -> bool:
    count = len(getattr(function.args, "posonlyargs", []) + function.args.args)
    return count - len(function.args.defaults) <= 6 and (count >= 6 or function.args.vararg is not None)


def compile_function(path: str) -> None:
    module = parse(path)
    functions = [node for node in module.body if isinstance(node, ast.FunctionDef) and node.name == "vial"]
    is_plain = functions and not functions[-1].decorator_list
    if not defines_vial(module) or (is_plain and not takes_six_arguments(functions[-1])):
        print("TypeError: there is no function vial that takes six arguments")
        sys.exit(NOT_CALLABLE)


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


def examine(task: str, path: str) -> None:
    try:
        {"outline": outline, "program": compile_program, "function": compile_function}[task](path)
    except (SyntaxError, ValueError) as error:
        print("".join(traceback.format_exception_only(type(error), error)), end="")
        is_about_encoding = "codec can't decode" in str(error) or "encoding declaration" in str(error)
        sys.exit(NOT_UTF8 if is_about_encoding else 1)


def main() -> None:
    task, path = sys.argv[1:]
    if task == "watch":
        watch(path)
    elif task == "call":
        call_without_main(path)
    else:
        examine(task, path)


main()
