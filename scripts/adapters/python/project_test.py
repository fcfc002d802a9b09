"""The verb `test`: runs a project's tests on the copy.

Whatever the command, each Python that it starts loads startup/sitecustomize.py, which reads the settings
that are written here. Each run of pytest or unittest leaves a report, and these are joined into one.
"""

from __future__ import annotations

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from project_build import COMPILERS, compile_in_place, remove_beside, remove_libraries
from project_command import default_arguments, has_pytest
from project_interpreter import Request, Unusable
from project_layout import SOURCE_FOLDERS, Place, place_of

STARTUP = str(Path(__file__).resolve().parent / "startup")
PYTEST_OPTIONS = "-p gradcheck_pytest --color=no --tb=short --continue-on-collection-errors"


def refresh_code(request: Request, tool: str) -> bool:
    """Leaves no code that is older than its source. False if a .pyx file, which runs only if compiled, is refused."""
    files = request["files"]
    remove_beside(files, "__pycache__/{}.*.pyc")  # Python would trust it if the size and the second agreed
    if request.get("tool") and tool in COMPILERS:
        return True
    remove_libraries(files)
    return compile_in_place([file for file in files if file.endswith(".pyx")], "cython", Path(request["work"]))


def top_names(places: list[Place]) -> dict[str, str]:
    """The packages and modules that an installation of the project would hold, each with its folder."""
    return {place.name.partition(".")[0]: str(place.root.resolve()) for place in places
            if "." in place.name or place.file.stem == "__init__" or str(place.root) in (".", *SOURCE_FOLDERS)}


def shared_libraries(places: list[Place]) -> dict[str, str]:
    """Those that mypyc's modules import, each with its folder."""
    return {library.name.partition(".")[0]: str(root.resolve())
            for root in {place.root for place in places} for library in root.glob("*__mypyc.*")}


def write_settings(request: Request, tool: str, folder: Path) -> Path:
    places = [place_of(file) for file in request["files"]]
    junit = request.get("junit")
    writes_own_report = not junit or junit in (request.get("run") or "")
    settings = {
        "origin": os.path.realpath(request["origin"]),
        "copy": os.getcwd(),
        "files": [os.path.realpath(file) for file in request["files"]],
        "tops": top_names(places) | shared_libraries(places),
        "tool": tool if request.get("tool") else None,
        "reports": None if writes_own_report else str(folder / "reports"),
        "pytest_options": PYTEST_OPTIONS,
        "started": str(folder / "started"),
    }
    (folder / "reports").mkdir()
    (folder / "tests.json").write_text(json.dumps(request.get("tests")))
    (folder / "settings.json").write_text(json.dumps(settings))
    return folder / "settings.json"


def write_commands(folder: Path) -> None:
    """Makes `python` and `pytest` mean the project's, even in a script that sets its own PYTHONPATH."""
    commands = {"python": "", "python3": ""}
    if has_pytest():
        commands |= dict.fromkeys(("pytest", "pytest-3", "py.test"), "-m gradcheck_pytest")
    folder.mkdir()
    for name, arguments in commands.items():
        (folder / name).write_text(f"#!/bin/sh\nexport PYTHONPATH={shlex.quote(STARTUP)}${{PYTHONPATH:+:$PYTHONPATH}}\n"
                                   f'exec {shlex.quote(sys.executable)} {arguments} "$@"\n')
        (folder / name).chmod(0o755)


def environment(request: Request, folder: Path, settings: Path) -> dict[str, str]:
    variables = {"PYTHONHASHSEED": "0", **os.environ}
    for name in ("GRADCHECK_RECORDS", "GRADCHECK_TEST", "GRADCHECK_RUNNER"):
        variables.pop(name, None)

    def prepend(name: str, value: str, separator: str = os.pathsep) -> None:
        variables[name] = separator.join(filter(None, [value, variables.get(name)]))

    if sys.prefix != sys.base_prefix:
        prepend("PATH", os.path.dirname(sys.executable))
    prepend("PATH", str(folder / "bin"))
    prepend("PYTHONPATH", STARTUP)
    prepend("PYTEST_ADDOPTS", PYTEST_OPTIONS, " ")
    variables.update(GRADCHECK_SETTINGS=str(settings), GRADCHECK_STARTUP=STARTUP, PYTHONDONTWRITEBYTECODE="1",
                     PY_IGNORE_IMPORTMISMATCH="1")
    if request.get("records"):
        variables["GRADCHECK_RECORDS"] = request["records"]
    return variables


def command_for(request: Request) -> str:
    if not request.get("run"):
        return f"exec {shlex.quote(sys.executable)} {default_arguments()}"
    return re.sub(r"(^|[\s;&(])PYTHONPATH=", r'\1PYTHONPATH="$GRADCHECK_STARTUP":', request["run"])


def join_reports(reports: list[Path], junit: str) -> None:
    joined = ElementTree.Element("testsuites")
    for report in reports:
        try:
            joined.extend(ElementTree.parse(report).iter("testsuite"))
        except ElementTree.ParseError:
            shutil.copy(report, junit)  # gradcheck says what is wrong with it
            return
    ElementTree.ElementTree(joined).write(junit, encoding="utf-8", xml_declaration=True)


def as_own_status(status: int) -> int:
    """Dies by the signal that killed the tests, if one did."""
    if status < 0:
        if -status != signal.SIGKILL:
            signal.signal(-status, signal.SIG_DFL)
        os.kill(os.getpid(), -status)
    return status


def run(request: Request, tool: str) -> int:
    folder = Path(request["work"], "run")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    if not refresh_code(request, tool):
        return 1
    write_commands(folder / "bin")
    settings = write_settings(request, tool, folder)
    status = subprocess.run(command_for(request), shell=True, env=environment(request, folder, settings)).returncode
    # This fails with the tool off too, or the tool would be blamed for the difference.
    if tool != "python" and status != 127 and not (folder / "started").exists():
        if request.get("junit"):
            Path(request["junit"]).unlink(missing_ok=True)
        raise Unusable(f"{tool} cannot be turned on: the command started no Python that reads PYTHONPATH")
    reports = sorted((folder / "reports").iterdir())
    if reports:
        join_reports(reports, request["junit"])
    return as_own_status(status)
