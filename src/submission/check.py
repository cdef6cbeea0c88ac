"""Fails if a Python submission cannot start. It runs none of it. Usage: check.py function|whole_program FILE"""

import ast
import sys
import tokenize
import traceback

NOT_CALLABLE = 87
NOT_UTF8 = 88


def parse(path: str) -> ast.Module:
    with open(path, "rb") as file:
        source = file.read()
    # Parsing alone would miss some errors, such as a `return` outside any function.
    compile(source, path, "exec")
    return ast.parse(source, path)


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


def takes_six_arguments(function: ast.FunctionDef) -> bool:
    count = len(getattr(function.args, "posonlyargs", []) + function.args.args)
    return count - len(function.args.defaults) <= 6 and (count >= 6 or function.args.vararg is not None)


def check_function(path: str) -> None:
    module = parse(path)
    functions = [node for node in module.body if isinstance(node, ast.FunctionDef) and node.name == "vial"]
    is_plain = functions and not functions[-1].decorator_list
    if not defines_vial(module) or (is_plain and not takes_six_arguments(functions[-1])):
        print("TypeError: there is no function vial that takes six arguments")
        sys.exit(NOT_CALLABLE)


def check_program(path: str) -> None:
    # Python runs a script only if all of it decodes, its comments too.
    with tokenize.open(path) as file:
        file.read()
    parse(path)


if __name__ == "__main__":
    try:
        {"function": check_function, "whole_program": check_program}[sys.argv[1]](sys.argv[2])
    except (SyntaxError, ValueError) as error:
        print("".join(traceback.format_exception_only(type(error), error)), end="")
        is_about_encoding = "codec can't decode" in str(error) or "encoding declaration" in str(error)
        sys.exit(NOT_UTF8 if is_about_encoding else 1)
