"""What gradcheck is told of one file's annotations: where they are, and how to loosen or remove each."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from cython_parsed import declarations
from python_sites import Finder, Site
from python_source import Source, encoding_of, imports_any, insertion, replacement

Json = dict[str, Any]


def loosest_type(finder: Finder, sites: list[Site]) -> tuple[str, list[Json]]:
    """Its name in this file, and the edit that defines the name, if one is needed."""
    if finder.tool != "mypyc":
        return "().__class__.__base__" if "object" in finder.names.own else "object", []
    name = finder.names.spelling_of_any()
    first = next((site for site in sites if not site.loose), None)
    if first is None or (name == "Any" and imports_any(finder.source, first.span.start)):
        return name, []
    alias = "" if name == "Any" else f" as {name}"
    at, text = insertion(finder.source, f"from typing import Any{alias}")
    return name, [{"start": at, "end": at, "text": text}]


def annotation(source: Source, site: Site, loosened: str) -> Json:
    start, end, _ = site.span
    if site.loose:
        loosened = source.data[start:end].decode(source.encoding)
    removal = {"start": start, "end": end, "text": loosened}
    if site.removal:
        breaks = re.findall(rb"\r\n?|\n", source.data[site.removal.start:site.removal.end])
        text = b"".join(b" \\" + each for each in breaks).decode()
        removal = {"start": site.removal.start, "end": site.removal.end, "text": text}
    found: Json = {"start": start, "end": end, "loosened": loosened, "key": site.key, "removal": removal}
    if site.declares:
        found["declares"] = True
    return found


def listing(finder: Finder, sites: list[Site]) -> Json:
    name, edits = loosest_type(finder, sites)
    defined_at = edits[0]["start"] if edits else 0
    annotations = [annotation(finder.source, site, replacement(finder.source, site.span, name, defined_at))
                   for site in sites]
    return {"annotations": annotations, "edits": edits, "bare": finder.bare()}


def pyx_listing(data: bytes, path: str) -> Json:
    encoding = encoding_of(data)
    text = data.decode(encoding)
    annotations: list[Json] = []
    for first, last, key in declarations(text, path):
        span = {"start": len(text[:first].encode(encoding)), "end": len(text[:last].encode(encoding))}
        loosened = "object" + "".join(re.findall(r"\r\n?|\n", text[first:last]))
        annotations.append({**span, "loosened": loosened, "key": key, "removal": {**span, "text": loosened}})
    return {"annotations": annotations, "edits": []}


def parsed(path: str, tool: str) -> Finder | None:
    """None for a file in Cython's own syntax."""
    try:
        return Finder(Source(Path(path).read_bytes(), path), tool)
    except SyntaxError:
        if path.endswith(".pyx"):
            return None
        raise


def file_listing(path: str, tool: str) -> Json:
    finder = parsed(path, tool)
    if finder is None:
        return pyx_listing(Path(path).read_bytes(), path)
    return listing(finder, finder.sites())
