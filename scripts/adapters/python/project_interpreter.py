"""Finds the Python that a project's own developers run."""

from __future__ import annotations

import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path
from typing import Any, Dict, Iterator

Request = Dict[str, Any]

TOOL_MODULES = {"python": "sys", "typeguard": "typeguard", "beartype": "beartype", "mypyc": "mypyc", "cython": "Cython"}
PROBE = """import importlib.util, sys
sys.path = [folder for folder in sys.path if folder]
print(sys.executable, *(name for name in sys.argv[1:] if importlib.util.find_spec(name)), sep="\\n")"""


class Unusable(Exception):
    """The helper cannot work. The argument tells the user why."""


def probe(python: str, modules: list[str]) -> tuple[str, set[str]] | None:
    """The interpreter behind a command, which may be a shim, and those of the modules that it has."""
    try:
        done = subprocess.run([python, "-B", "-c", PROBE, *modules], stdin=subprocess.DEVNULL, capture_output=True)
    except OSError:
        return None
    lines = os.fsdecode(done.stdout).splitlines()
    if done.returncode != 0 or not lines:
        return None
    return lines[0], set(lines[1:])


def named_by(command: str, origin: Path) -> Iterator[str]:
    """The interpreters that a command spells out, as `python3.12` and `env/bin/pytest` do."""
    try:
        words = shlex.split(command)
    except ValueError:
        return
    for word in words:
        folder, name = os.path.split(os.path.expanduser(word))
        if folder and re.fullmatch(r"python[\d.]*", name):
            yield str(origin / folder / name)
        elif folder and name == "pytest":
            yield str(origin / folder / "python3")
        elif re.fullmatch(r"python3\.\d+", word):
            yield word


def virtual_environments(origin: Path) -> Iterator[str]:
    """Their interpreters are the project's even if they lack the tool, since its dependencies are there."""
    if os.environ.get("VIRTUAL_ENV"):
        yield os.path.join(os.environ["VIRTUAL_ENV"], "bin", "python")
    for folder in [origin / ".venv", origin / "venv", *sorted(origin.iterdir())]:
        if os.path.isfile(folder / "pyvenv.cfg"):
            yield str(folder / "bin" / "python")


def other_interpreters() -> Iterator[str]:
    folders = [*os.get_exec_path(), "/usr/bin"]
    return iter(dict.fromkeys(os.path.join(folder, "python3") for folder in folders))


def choose(origin: Path, command: str, module: str) -> str:
    asked = [os.environ["PYTHON"]] if os.environ.get("PYTHON") else []
    for python in filter(shutil.which, [*named_by(command, origin), *asked, *virtual_environments(origin)]):
        found = probe(python, [module])
        if found and module in found[1]:
            return found[0]
        if found and python not in asked:
            raise Unusable(f"the project's Python, {python}, has no module {module}; install it there, or set $PYTHON")
    wanted = {module}
    if not command or "pytest" in command:
        wanted.add("pytest")
    without_pytest = []
    for python in filter(shutil.which, other_interpreters()):
        found = probe(python, sorted(wanted))
        if found and found[1] == wanted:
            return found[0]
        if found and module in found[1]:
            without_pytest.append(found[0])
    if not without_pytest:
        raise Unusable(f"no python3 on PATH has the module {module}")
    return without_pytest[0]


def interpreter_for(request: Request, tool: str) -> str:
    """The choice is kept in the work folder, so that a request with no `run` follows the last that had one."""
    kept = Path(request["work"], "interpreter.json")
    command = (request.get("run") or "").replace(request.get("junit") or "{junit}", "{junit}")
    if kept.exists():
        earlier, python = json.loads(kept.read_bytes())
        if command in ("", earlier):
            return str(python)
    chosen = choose(Path(request["origin"]), command, TOOL_MODULES[tool])
    kept.parent.mkdir(parents=True, exist_ok=True)
    kept.write_text(json.dumps([command, chosen]))
    return chosen
