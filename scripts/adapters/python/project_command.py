"""The verb `describe`: which command runs a project's tests."""

from __future__ import annotations

import importlib.util
import os
import shlex
import shutil
import sys
from pathlib import Path
from typing import Iterator

from project_interpreter import Request


def has_pytest() -> bool:
    return importlib.util.find_spec("pytest") is not None


def source_names() -> Iterator[str]:
    for folder, folders, files in os.walk("."):
        folders[:] = [name for name in folders
                      if not name.startswith(".") and not os.path.exists(os.path.join(folder, name, "pyvenv.cfg"))]
        yield from (name for name in files if name.endswith(".py"))


def only_unittest_finds_tests() -> bool:
    """unittest looks in files such as tests.py, which pytest passes over unless it is configured."""
    for name in ("pytest.ini", "pyproject.toml", "setup.cfg", "tox.ini"):
        if os.path.isfile(name) and b"pytest" in Path(name).read_bytes():
            return False
    found = False
    for name in source_names():
        if name.startswith("test_") or name.endswith("_test.py"):
            return False
        found = found or name.startswith("test")
    return found


def default_arguments() -> str:
    if has_pytest() and not only_unittest_finds_tests():
        return "-m pytest"
    for folder in ("tests", "test"):
        if os.path.isdir(folder) and not os.path.exists(f"{folder}/__init__.py"):
            return f"-m unittest discover -s {folder}"
    return "-m unittest discover"


def as_typed(python: str, origin: str) -> str:
    if shutil.which(os.path.basename(python)) == python:
        return os.path.basename(python)
    return shlex.quote(python.removeprefix(origin + os.sep))


def run(request: Request, tool: str) -> Iterator[dict[str, str]]:
    yield {"command": request.get("run") or f"{as_typed(sys.executable, request['origin'])} {default_arguments()}"}
