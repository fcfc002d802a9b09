"""Compiles one module with mypyc or Cython as a setup.py does: `mypycify` or `cythonize`, then setuptools.

mypyc has two short cuts, which test/outside/listers compares with its own command: its run-time
library is compiled once, and nothing is optimised unless $MYPYC_OPT_LEVEL says so.
"""

from __future__ import annotations

import contextlib
import glob
import hashlib
import importlib
import importlib.machinery
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, Iterator, NamedTuple

HERE = Path(__file__).resolve().parent
SUFFIX = importlib.machinery.EXTENSION_SUFFIXES[0]
# These save time and do not change the machine code.
QUIET_C = ["-g0", "-w", "-pipe"]
# Only the file itself is judged, and not for having become looser.
MYPY_FLAGS = ["--follow-imports=silent", "--ignore-missing-imports", "--no-warn-return-any",
              "--no-warn-unused-ignores", "--no-warn-redundant-casts", "--allow-untyped-decorators",
              "--no-color-output"]


class Crash(Exception):
    """A fault of the compiler, not of the program. The argument is the step that failed."""


class CompilerFailed(Exception):
    """The C compiler is missing, or lacks something."""


class Module(NamedTuple):
    name: str  # with its packages
    root: Path  # the folder that it is imported from
    source: Path
    work: Path  # for what the build makes

    @property
    def library(self) -> Path:
        return self.work / "module.so"

    def library_of(self, extension: str) -> Path:
        if extension.endswith("__mypyc"):  # a module in a package imports its code from here
            return self.root / (extension.replace(".", "/") + SUFFIX)
        return self.library


@contextlib.contextmanager
def compiling_c() -> Iterator[None]:
    """If the C compiler finds fault with generated C, the generator is to blame."""
    errors = importlib.import_module("setuptools.errors")
    os.environ["LC_ALL"] = "C"
    failure = None
    with tempfile.TemporaryFile() as log:
        stderr = os.dup(2)
        os.dup2(log.fileno(), 2)
        try:
            yield
        except (errors.CCompilerError, errors.BaseError) as error:
            failure = error
        finally:
            os.dup2(stderr, 2)
            os.close(stderr)
        log.seek(0)
        said = log.read().decode(errors="replace")
    sys.stderr.write(said)
    if failure and re.search(r"\.c(pp)?:\d+:\d+: error: ", said):
        raise Crash("the compilation of the generated C")
    if failure:
        raise CompilerFailed(failure)


def build_ext(extensions: list[Any], work: Path, library_of: Callable[[str], Path],
              prepare: Callable[[Any, Any], None] | None = None) -> None:
    """Runs setuptools' build_ext. `prepare` may change each extension, given the C compiler."""
    distribution = importlib.import_module("setuptools").Distribution({"ext_modules": extensions})
    command = importlib.import_module("setuptools.command.build_ext").build_ext(distribution)
    command.build_lib = command.build_temp = str(work)
    command.ensure_finalized()
    build = command.build_extension

    def build_one(extension: Any) -> None:
        extension.extra_compile_args = [*extension.extra_compile_args, *QUIET_C]
        if prepare:
            prepare(extension, command.compiler)
        build(extension)
        shutil.move(command.get_ext_fullpath(extension.name), library_of(extension.name))

    command.build_extension = build_one
    with compiling_c():
        command.run()


def cached(key: object, make: Callable[[], str]) -> str:
    """The object file that `make` gives, kept between builds if the user has a cache."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "gradcheck")
    kept = cache / (hashlib.sha256(repr(key).encode()).hexdigest()[:16] + ".o")
    if os.path.isfile(kept):
        return str(kept)
    made = make()
    with contextlib.suppress(OSError):
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as draft:
            os.replace(shutil.copy(made, draft), kept)
    return made


def use_compiled_runtime(extension: Any, compiler: Any, include: Path, work: Path) -> None:
    """Of the sources that mypyc asks for, replaces its own by their object files."""
    headers = hashlib.sha256(b"".join(map(Path.read_bytes, sorted(include.rglob("*.h"))))).digest()
    flags = extension.extra_compile_args

    def compiled(source: Path) -> str:
        def make() -> str:
            return str(compiler.compile([str(source)], str(work), include_dirs=[str(include)], extra_postargs=flags)[0])

        return cached((source.read_bytes(), headers, sys.version, compiler.compiler_so, flags), make)

    originals = {source: include / os.path.relpath(source, work) for source in extension.sources}
    runtime = {source: original for source, original in originals.items() if original.is_file()}
    extension.sources = [source for source in extension.sources if source not in runtime]
    extension.extra_objects = [compiled(source) for source in [HERE / "mypyc_adopt.c", *runtime.values()]]
    extension.define_macros = [*extension.define_macros, ("PyModule_Create2", "gradcheck_create_module")]


def build_mypyc(module: Module) -> None:
    mypyc = importlib.import_module("mypyc.build")
    try:
        extensions = mypyc.mypycify([*MYPY_FLAGS, str(module.source)], target_dir=str(module.work),
                                    opt_level=os.environ.get("MYPYC_OPT_LEVEL", "0"), include_runtime_files=False)
    except SystemExit as stop:
        if stop.code == 2:  # a mere type error is 1
            raise Crash("mypyc") from None
        raise
    include = Path(mypyc.include_dir())
    build_ext(extensions, module.work, module.library_of,
              lambda extension, compiler: use_compiled_runtime(extension, compiler, include, module.work))


def build_cython(module: Module) -> None:
    extension = importlib.import_module("setuptools").Extension(module.name, [glob.escape(str(module.source))])
    cythonize = importlib.import_module("Cython.Build").cythonize
    try:
        extensions = cythonize([extension], build_dir=str(module.work), language_level=3, quiet=True, force=True)
    except importlib.import_module("Cython.Compiler.Errors").CompileError:
        sys.exit(1)  # it has said why
    build_ext(extensions, module.work, module.library_of)
