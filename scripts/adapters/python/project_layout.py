"""Says under what name, and from which folder, each file of a project is imported."""

from __future__ import annotations

import functools
import re
from pathlib import Path
from typing import NamedTuple

SOURCE_FOLDERS = ("src", "lib")


class Place(NamedTuple):
    file: Path
    root: Path  # the folder that it is imported from
    name: str  # with its packages


def is_package(folder: Path) -> bool:
    return (folder / "__init__.py").exists() or (folder / "__init__.pyx").exists()


@functools.lru_cache(maxsize=None)
def imported_names() -> set[str]:
    """The first parts of the names that the tests, and the files near the root, import."""
    files = [*Path().glob("*.py"), *Path().glob("*/*.py"), *Path().glob("test*/*/**/*.py")]
    statement = re.compile(rb"^\s*(?:from|import)\s+(\w+)", re.MULTILINE)
    return {name.decode() for file in files if file.is_file() for name in statement.findall(file.read_bytes())}


@functools.lru_cache(maxsize=None)
def import_root(folder: Path) -> Path:
    """A folder with no __init__.py is still a package if it is inside one, or if it is imported."""
    outermost_first = [*reversed(folder.parents), folder][1:]
    for each in outermost_first:
        if is_package(each) and each.name.isidentifier():
            return each.parent
        if each.name not in SOURCE_FOLDERS and each.name in imported_names():
            return each.parent
    return folder


def place_of(file: str) -> Place:
    """`file` is relative to the current folder, which is the project's root."""
    path = Path(file)
    root = import_root(path.parent)
    parts = path.relative_to(root).with_suffix("").parts
    if parts[-1] == "__init__":
        parts = parts[:-1]
    return Place(path, root, ".".join(parts))
