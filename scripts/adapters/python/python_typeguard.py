#!/usr/bin/env python3
"""Runs a Python file as typeguard's import hook would load it.

    python_typeguard.py FILE

python_build.py leaves a call of `checked_code` in place of a file, for when others import or run it.
"""

from __future__ import annotations

import ast
import importlib
import importlib.util
import os
import sys
from types import CodeType, ModuleType
from typing import Any


def hook_installer() -> Any:
    """typeguard's `install_import_hook`, which came with version 2.6 and moved in version 3."""
    module = importlib.import_module("typeguard")
    if hasattr(module, "__path__") and importlib.util.find_spec("typeguard.importhook"):
        module = importlib.import_module("typeguard.importhook")
    return getattr(module, "install_import_hook", None)


def needs_decorator(function: ast.FunctionDef | ast.AsyncFunctionDef) -> bool:
    if any("typechecked" in ast.unparse(decorator) for decorator in function.decorator_list):
        return False
    parameters = (node for node in ast.walk(function.args) if isinstance(node, ast.arg))
    return function.returns is not None or any(parameter.annotation for parameter in parameters)


def decorated(data: bytes, path: str) -> CodeType:
    """For a typeguard with no hook, whose users decorate each annotated function."""
    tree = ast.parse(data, path)
    for node in ast.walk(tree):
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)) and needs_decorator(node):
            decorator = ast.parse("__import__('typeguard').typechecked", mode="eval").body
            for part in ast.walk(decorator):
                ast.copy_location(part, node)
            node.decorator_list.append(decorator)
    code: CodeType = compile(tree, path, "exec", dont_inherit=True)
    return code


def hooked(data: bytes, path: str, install: Any) -> CodeType:
    """Asks the hook for its loader of this very module, since `path` may have no name to import."""
    folder, name = os.path.split(os.path.splitext(os.path.abspath(__file__))[0])
    manager = install([name])
    manager.uninstall()
    code: CodeType = manager.hook.find_spec(name, [folder]).loader.source_to_code(data, path)
    return code


def checked_code(path: str, spare: str | None = None) -> CodeType:
    """The file's code, with its checks. A Python with no typeguard takes it from the folder `spare`."""
    if spare:
        sys.path.append(spare)
        importlib.import_module("typeguard")
        sys.path.pop()
    with open(path, "rb") as file:
        data = file.read()
    install = hook_installer()
    if install is None:
        return decorated(data, path)
    return hooked(data, path, install)


def main(path: str) -> None:
    code = checked_code(path)
    module = ModuleType("__main__")
    module.__file__ = path
    sys.modules["__main__"] = module
    exec(code, vars(module))


if __name__ == "__main__":
    main(sys.argv[1])
