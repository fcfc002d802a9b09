"""The `list` verb of the project helper: see docs/internals/helpers.md."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any, Iterable

from python_groups import Groups
from python_listing import listing, parsed, pyx_listing


def listed(file: str, tool: str, groups: Groups) -> dict[str, Any]:
    try:
        finder = parsed(file, tool)
        if finder is None:
            return pyx_listing(Path(file).read_bytes(), file)
        sites = finder.sites()
        groups.add(file, finder, sites)
        return listing(finder, sites)
    except SyntaxError as error:
        return {"error": {"line": max(error.lineno or 1, 1), "column": max(error.offset or 1, 1), "message": error.msg}}
    except (OSError, ValueError, ImportError, RecursionError, MemoryError) as error:
        return {"error": {"line": 1, "column": 1, "message": f"{type(error).__name__}: {error}"}}


def run(request: dict[str, Any], tool: str) -> Iterable[dict[str, Any]]:
    warnings.simplefilter("ignore")
    groups = Groups()
    lines = [{"file": file, **listed(file, tool, groups)} for file in request["files"]]
    names = groups.names()
    for line in lines:
        for annotation in line.get("annotations", []):
            if (line["file"], annotation["start"]) in names:
                annotation["group"] = names[line["file"], annotation["start"]]
    return lines
