"""Makes imports load the copy of a project, and passes its audited files through typeguard or beartype."""

from __future__ import annotations

import importlib
import importlib.util
import os
import sys
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType

from gradcheck_run import SETTINGS

TYPE_CHECKING = False  # importing typing would slow every process
if TYPE_CHECKING:
    from typing import Any, Sequence

AUDITED = set(SETTINGS["files"])


def is_installed(path: str) -> bool:
    return bool({"site-packages", "dist-packages"} & set(path.split(os.sep)))


def in_copy(path: str) -> str:
    """The copy's counterpart of a path of the user's project. Any other path is returned as it is."""
    real = os.path.realpath(path) + os.sep
    origin = SETTINGS["origin"] + os.sep
    if not real.startswith(origin) or real.startswith(SETTINGS["copy"] + os.sep) or is_installed(real[len(origin):]):
        return path
    counterpart = os.path.normpath(os.path.join(SETTINGS["copy"], real[len(origin):]))
    return counterpart if os.path.exists(counterpart) else path


def redirected(name: str, spec: ModuleSpec | None) -> ModuleSpec | None:
    """The copy's module in place of the original's, of an installed one, or of none."""
    top = SETTINGS["tops"].get(name)
    if top and (spec is None or is_installed(spec.origin or "")):
        return PathFinder.find_spec(name, [top]) or spec
    if spec is None or not spec.origin or not spec.has_location:
        return spec
    folder, file = os.path.split(spec.origin)
    if file.startswith("__init__."):
        folder = os.path.dirname(folder)
    if in_copy(folder) == folder:
        return spec
    found = PathFinder.find_spec(name, [in_copy(folder)])
    # An editable install may give a package a name that is not its folder's.
    return found or importlib.util.spec_from_file_location(name, in_copy(spec.origin))


class TypeguardLoader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        helper = os.path.join(os.path.dirname(os.path.dirname(__file__)), "python_typeguard.py")
        if "gradcheck_typeguard" not in sys.modules:
            spec = importlib.util.spec_from_file_location("gradcheck_typeguard", helper)
            assert spec and spec.loader
            sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(sys.modules[spec.name])
        code: CodeType = sys.modules["gradcheck_typeguard"].checked_code(self.path)
        return code


class RunnerLoader(SourceFileLoader):
    """Loads unittest's runner, and makes it report."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        importlib.import_module("gradcheck_unittest").extend(module.TextTestRunner)


def with_beartype(name: str, spec: ModuleSpec, file: str) -> ModuleSpec:
    """beartype's hook changes the loader that the next search finds."""
    importlib.import_module("beartype.claw").beartype_package(name)
    folder = os.path.dirname(file)
    if spec.submodule_search_locations is not None:
        folder = os.path.dirname(folder)
    return PathFinder.find_spec(name, [folder]) or spec


def with_tool(name: str, spec: ModuleSpec, file: str) -> ModuleSpec:
    tool = SETTINGS["tool"]
    if tool not in ("typeguard", "beartype") or not file.endswith(".py"):
        return spec
    real = os.path.realpath(file)
    if real in AUDITED and tool == "beartype":
        return with_beartype(name, spec, file)
    if real in AUDITED:
        spec.loader = TypeguardLoader(name, file)
    elif tool == "beartype" and real.startswith(SETTINGS["copy"] + os.sep) and name.partition(".")[0] in SETTINGS["tops"]:
        spec.loader = SourceFileLoader(name, file)  # the hook would take a package's excluded files too
    return spec


class Finder:
    """Asks the finders after it, and corrects their answer."""

    def find_spec(self, name: str, path: Sequence[str] | None = None, target: Any = None) -> ModuleSpec | None:
        if path is not None:
            path = [in_copy(folder) for folder in path]
        spec = redirected(name, self.usual_spec(name, path, target))
        if spec is None or spec.origin is None:
            return spec
        if name == "unittest.runner" and spec.origin.endswith(".py"):
            spec.loader = RunnerLoader(name, spec.origin)
        return with_tool(name, spec, spec.origin)

    def usual_spec(self, name: str, path: Sequence[str] | None, target: Any) -> ModuleSpec | None:
        finders: list[Any] = list(sys.meta_path)
        for finder in finders[finders.index(self) + 1:]:
            spec: ModuleSpec | None = finder.find_spec(name, path, target) if hasattr(finder, "find_spec") else None
            if spec:
                return spec
        return None


def install() -> None:
    sys.path[:] = map(in_copy, sys.path)
    sys.meta_path.insert(0, Finder())
    with open(SETTINGS["started"], "w"):
        pass
