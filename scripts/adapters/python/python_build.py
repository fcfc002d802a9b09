#!/usr/bin/env python3
"""Builds a Python file IN PLACE, so it is only for gradcheck's scratch copies.

    python_build.py mypyc|cython|typeguard|beartype FILE

The file's text is replaced by a stand-in, which loads the compiled module, or the instrumented one.
However it is then imported or run, there is no plain source for Python to fall back on.
"""

from __future__ import annotations

import gc
import glob
import importlib
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Callable

from python_extension import HERE, SUFFIX, CompilerFailed, Crash, Module, build_cython, build_mypyc

# The adapters' patterns read tracebacks, even of a Python that python-with.sh did not start.
NO_COLOUR = "__import__('os').environ['PYTHON_COLORS'] = '0'\n"


def module_at(file: Path, suffixes: tuple[str, ...]) -> Module:
    """`suffixes` are those that the compiler takes, the usual one first."""
    work = Path(tempfile.mkdtemp(prefix=".build-", dir=file.parent)).resolve()
    if file.suffix not in suffixes or not file.stem.isidentifier() or file.stem == "__main__":
        # A script such as `my-tool` has no name that a compiler accepts.
        name = "script_" + re.sub(r"\W", "_", file.stem, flags=re.ASCII)
        copy = file.with_name(name + (file.suffix if file.suffix in suffixes else suffixes[0]))
        copy.write_bytes(file.read_bytes())
        file = copy
    parts = [] if file.stem == "__init__" else [file.stem]
    root = file.resolve().parent
    while any((root / f"__init__{suffix}").exists() for suffix in suffixes) and root.name.isidentifier():
        parts.insert(0, root.name)
        root = root.parent
    return Module(".".join(parts), root, file, work)


def compiled(file: Path, build: Callable[[Module], None], *suffixes: str) -> str:
    module = module_at(file, suffixes)
    build(module)
    arguments = (module.name, os.path.relpath(module.library, file.parent.resolve()), SUFFIX, sys.executable)
    return f"{(HERE / 'python_loader.py').read_text()}\n\n{NO_COLOUR}load{arguments!r}\n"


def set_aside(file: Path, folder: str, name: str) -> Path:
    """Copies the source to the same place in every build, since a traceback shows where."""
    data = file.read_bytes()
    compile(data, str(file), "exec", dont_inherit=True)
    source = file.parent.resolve() / folder / name
    source.parent.mkdir(exist_ok=True)
    source.write_bytes(data)
    return source


def with_beartype(file: Path) -> str:
    """The hook finds the source under a name of its own, and its code is run in the stand-in's place."""
    source = set_aside(file, f".beartype-{file.name}", "gradcheck_checked.py")
    spec = f"__import__('importlib.machinery').machinery.PathFinder.find_spec({source.stem!r}, [{str(source.parent)!r}])"
    return (f"{NO_COLOUR}__import__('beartype.claw').claw.beartype_package({source.stem!r})\n"
            f"exec({spec}.loader.get_code({source.stem!r}))\n")


def instrumented(file: Path) -> str:
    source = set_aside(file, ".typeguard", file.name)
    location = Path(str(importlib.import_module("typeguard").__file__))
    folder = location.parents[1] if location.stem == "__init__" else location.parent
    helper = f"__import__('runpy').run_path({str(HERE / 'python_typeguard.py')!r})"
    return f"{NO_COLOUR}exec({helper}['checked_code']({str(source)!r}, {str(folder)!r}))\n"


def replace(file: Path, text: str) -> None:
    """Writes the file afresh, and removes earlier builds, which an import would prefer."""
    mode = file.stat().st_mode
    places = [file, file.with_suffix(".py")] if file.suffix == ".pyx" else [file]  # no import finds a .pyx
    for place in places:
        place.unlink(missing_ok=True)
        place.write_text(f"#!{sys.executable}\n{text}", encoding="utf-8")
        place.chmod(mode)
    stem = glob.escape(file.stem)
    for pattern in (f"{stem}.so", f"{stem}.*.so", f"__pycache__/{stem}.*.pyc"):
        for stale in file.parent.glob(pattern):
            stale.unlink()


def main(arguments: list[str]) -> int:
    builders: dict[str, Callable[[Path], str]] = {
        "mypyc": lambda file: compiled(file, build_mypyc, ".py"),
        "cython": lambda file: compiled(file, build_cython, ".py", ".pyx"),
        "typeguard": instrumented,
        "beartype": with_beartype,
    }
    if len(arguments) != 2 or arguments[0] not in builders:
        print("usage: python_build.py mypyc|cython|typeguard|beartype FILE", file=sys.stderr)
        return 2
    gc.disable()  # the process is short, and compilers make little garbage
    file = Path(arguments[1])
    try:
        replace(file, builders[arguments[0]](file))
    except SyntaxError as error:
        print(f"{file}:{error.lineno}: error: {error.msg}", file=sys.stderr)
        return 1
    except Crash as step:
        print(f"gradcheck: {step} crashed", file=sys.stderr)
        return 1
    except CompilerFailed as error:
        print(f"{file}: the C compiler failed: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
