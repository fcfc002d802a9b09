"""The verb `build`: compiles a project's modules with mypyc, all at once, or with Cython.

Libraries are put beside their sources, as by `setup.py build_ext --inplace`. They are also kept in the work
folder, under a digest of those sources, so that nothing is compiled twice.
typeguard and beartype need no build, since they work as a module is imported.
"""

from __future__ import annotations

import contextlib
import gc
import glob
import hashlib
import importlib
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, Iterable

from project_interpreter import Request, Unusable
from project_layout import Place, place_of
from python_extension import MYPY_FLAGS, SUFFIX, CompilerFailed, Crash, build_ext, use_compiled_runtime

# Test runners and installers read these as source.
NEVER_COMPILED = re.compile(r"(__main__|conftest|setup|noxfile|tests|test_.*|.*_test)\.py")
# A variant may lack annotations that the project's own settings demand.
PROJECT_FLAGS = ["--allow-untyped-defs", "--allow-incomplete-defs", "--allow-untyped-calls",
                 "--namespace-packages", "--explicit-package-bases", f"--cache-dir={os.devnull}"]
COMPILERS = ("mypyc", "cython")


class Rejected(Exception):
    """The compiler refuses the files, and has said why."""


def digest(files: Iterable[Path]) -> str:
    contents = [(str(file), file.read_bytes()) for file in files]
    return hashlib.sha256(repr((sys.executable, contents)).encode()).hexdigest()[:24]


def kept(folder: Path, fill: Callable[[Path], None]) -> Path:
    """The folder, which is filled first if it does not exist. It never exists half filled."""
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(dir=folder.parent))
        fill(draft)
        draft.rename(folder)
    return folder


def library_path(name: str, places: list[Place]) -> Path:
    """Where an extension belongs in the project. One that is no module's holds code that mypyc's share."""
    for place in places:
        if name in (place.name, f"{place.name}.__init__"):
            return place.file.with_name(place.file.stem + SUFFIX)
    return places[0].root / (name.replace(".", "/") + SUFFIX)


def put(library: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    target.unlink(missing_ok=True)
    shutil.copy(library, target)


def mypyc_extensions(places: list[Place], generated: Path) -> list[Any]:
    roots = dict.fromkeys(str(place.root.resolve()) for place in places)
    os.environ["MYPYPATH"] = os.pathsep.join(filter(None, [*roots, os.environ.get("MYPYPATH")]))
    arguments = [*MYPY_FLAGS, *PROJECT_FLAGS, *(os.path.join(".", place.file) for place in places)]
    try:
        return list(importlib.import_module("mypyc.build").mypycify(
            arguments, target_dir=str(generated), opt_level=os.environ.get("MYPYC_OPT_LEVEL", "0"),
            include_runtime_files=False))
    except SystemExit as stop:
        if stop.code == 2:  # a mere type error is 1
            raise Crash("mypyc") from None
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
        raise Rejected from None


def compile_with_mypyc(places: list[Place], work: Path, into: Path) -> None:
    """Of several modules, each has a small library that only loads the shared one, and seldom changes."""
    generated = work / "generated"
    shutil.rmtree(generated, ignore_errors=True)
    extensions = mypyc_extensions(places, generated)
    include = Path(importlib.import_module("mypyc.build").include_dir())

    def prepare(extension: Any, compiler: Any) -> None:
        use_compiled_runtime(extension, compiler, include, generated)

    for extension in extensions:
        def link(folder: Path) -> None:
            build_ext([extension], generated, lambda _: folder / "library", prepare)

        sources = [Path(name) for name in [*extension.sources, *extension.depends] if os.path.isfile(name)]
        put(kept(work / "linked" / digest(sources), link) / "library", into / library_path(extension.name, places))


def compile_with_cython(place: Place, roots: list[str], into: Path) -> None:
    name = f"{place.name}.__init__" if place.file.stem == "__init__" else place.name
    extension = importlib.import_module("setuptools").Extension(
        name, [glob.escape(str(place.file))], include_dirs=[str(place.file.parent), *roots],
        extra_compile_args=[] if "CFLAGS" in os.environ else ["-O0"])
    library = into / library_path(name, [place])
    library.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=into.parent) as generated:
        try:
            extensions = importlib.import_module("Cython.Build").cythonize(
                [extension], build_dir=generated, include_path=roots, language_level=3, quiet=True, force=True)
        except importlib.import_module("Cython.Compiler.Errors").CompileError:
            raise Rejected from None
        build_ext(extensions, Path(generated), lambda _: library)


def can_compile(place: Place) -> bool:
    if NEVER_COMPILED.fullmatch(place.file.name) or not all(map(str.isidentifier, place.name.split("."))):
        return False
    return place.file.suffix == ".pyx" or bool(place.file.read_bytes().strip())


def built_folders(files: list[str], tool: str, work: Path) -> list[Path]:
    places = list(filter(can_compile, map(place_of, files)))
    if tool == "mypyc" and places:
        together = work / "built" / digest(place.file for place in places)
        return [kept(together, lambda into: compile_with_mypyc(places, work, into))]
    roots = sorted({str(place.root) for place in places})
    return [kept(work / "built" / digest([place.file]), lambda into: compile_with_cython(place, roots, into))
            for place in places]


def remove_beside(files: list[str], *patterns: str) -> None:
    """Removes what was made from each file, whose stem is `{}` in the patterns. No link is followed out of the copy."""
    copy = Path.cwd()
    for file in map(Path, files):
        for pattern in patterns:
            for made in file.parent.glob(pattern.format(glob.escape(file.stem))):
                if made.parent.resolve().is_relative_to(copy):
                    made.unlink()


def remove_libraries(files: list[str]) -> None:
    """An import would prefer them to their sources."""
    remove_beside(files, "{}.so", "{}.*.so")


def compile_in_place(files: list[str], tool: str, work: Path) -> bool:
    """Whether the compiler took the files. If it did not, it has said why."""
    gc.disable()  # the process is short, and compilers make little garbage
    try:
        with contextlib.redirect_stdout(sys.stderr):
            folders = built_folders(files, tool, work)
    except ModuleNotFoundError as error:
        raise Unusable(f"{sys.executable} needs the module {error.name} to compile with {tool}") from None
    except CompilerFailed as error:
        raise Unusable(f"the C compiler failed: {error}") from None
    except Crash as step:
        print(f"gradcheck: {step} crashed", file=sys.stderr)
        return False
    except Rejected:
        return False
    remove_libraries(files)
    for folder in folders:
        for library in folder.rglob(f"*{SUFFIX}"):
            put(library, library.relative_to(folder))
    return True


def run(request: Request, tool: str) -> int:
    if tool in COMPILERS and not compile_in_place(request["files"], tool, Path(request["work"])):
        return 1
    return 0
