"""The `watch` verb of the project helper: see docs/internals/helpers.md.

Each file's source moves to the work folder. A stand-in takes its place, and runs that source with its
annotations watched. The code keeps the file's name and line numbers, and `linecache` is given its text.
"""

from __future__ import annotations

import importlib.util
import marshal
import os
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any, Iterable

from python_listing import file_listing, parsed
from watch_rewriter import Rewriter

START = Path(__file__).resolve().with_name("watch_start.py")


def stand_in(data: bytes, saved: Path, file: str, tool: str) -> bytes:
    """The source follows in comments, each line in its place, for tracebacks that are read from the file."""
    call = f"exec(__import__('runpy').run_path({str(START)!a})['code_of']({str(saved)!a}, {file!a}, {tool!a}, globals()))\n"
    lines = [line.decode("ascii", "replace").replace("coding", "") for line in data.splitlines()]
    head = [lines[0] + "\n", call] if data.startswith(b"#!") else [call]
    return "".join([*head, *(f"#{line}\n" for line in lines[len(head):])]).encode()


def replace(path: Path, data: bytes) -> None:
    """Writes a new file, since the old one may be a link to the user's own."""
    mode = path.stat().st_mode
    path.unlink()
    path.write_bytes(data)
    path.chmod(mode)
    Path(importlib.util.cache_from_source(str(path))).unlink(missing_ok=True)


def watch(file: str, tool: str, saved: Path) -> list[int]:
    """Returns the starts of the annotations that cannot be watched."""
    finder = parsed(file, tool)
    if finder is None or not file.endswith(".py"):
        return [each["start"] for each in file_listing(file, tool)["annotations"]]
    sites = finder.sites()
    if not sites:
        return []
    try:
        rewriter = Rewriter(finder, sites)
        compiled = rewriter.compiled(os.path.abspath(file))
    except (SyntaxError, RecursionError):
        return [site.span.start for site in sites]
    saved.write_bytes(finder.source.data)
    saved.with_suffix(f".{sys.implementation.cache_tag}").write_bytes(marshal.dumps(compiled))
    replace(Path(file), stand_in(finder.source.data, saved, file, tool))
    return rewriter.unwatched()


def run(request: dict[str, Any], tool: str) -> Iterable[dict[str, Any]]:
    warnings.simplefilter("ignore")
    os.makedirs(request["work"], exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix="watch-", dir=request["work"])).resolve()
    for index, file in enumerate(request["files"]):
        for start in watch(file, tool, folder / f"{index}.source"):
            yield {"file": file, "start": start}
