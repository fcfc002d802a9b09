"""The `suggest` verb of the project helper: see docs/internals/helpers.md.

A type is widened by the classes that were seen, in a spelling that the project's oldest Python can evaluate.
Under mypyc, one that mypy would then refuse becomes `Any`.
"""

from __future__ import annotations

import ast
import builtins
import os
import re
import subprocess
import sys
import tempfile
import warnings
from collections import defaultdict
from pathlib import Path
from typing import Any, Iterable

from python_groups import Groups
from python_listing import parsed
from python_sites import Finder, Site
from python_source import TYPING, is_header

Place = tuple[str, int]
Needs = dict[Place, "list[str] | None"]  # the classes that each annotation must take; None for anything
MOST_SEEN = 8
MOST_CHECKS = 12
IMPORTABLE = {"array", "collections", "datetime", "decimal", "fractions", "pathlib", "uuid"}
COVERS = {"int": {"bool"}, "float": {"int", "bool"}, "List": {"list"}, "Dict": {"dict"}, "Tuple": {"tuple"}, "Set": {"set"},
          "Optional": {"None"}, "Mapping": {"dict"}, "Sequence": {"list", "tuple", "str"}, "Callable": {"function", "method"},
          "Iterable": {"list", "tuple", "set", "dict", "str", "generator"}, "Type": {"type"}}


def oldest_python() -> int:
    """The minor version of the oldest Python that the project says it runs on."""
    for name in ("pyproject.toml", "setup.cfg", "setup.py"):
        text = Path(name).read_text(errors="replace") if os.path.isfile(name) else ""
        found = re.search(r"(?m)(?:requires-python|python_requires|^python)\s*=\s*['\"]?\s*[>~^=]+\s*(\d)\.?(\d*)", text)
        if found:
            return min(int(found[2] or 0) if found[1] == "3" else 0, sys.version_info.minor)
    return sys.version_info.minor


def expression(text: str) -> ast.expr:
    return ast.parse(f"({text}\n)", mode="eval").body


def unquoted(node: ast.expr) -> ast.expr:
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return expression(node.value)
    return node


def aliases_in(tree: ast.Module) -> dict[str, ast.expr]:
    """What each name is assigned at the top of the file."""
    aliases = {}
    for each in tree.body:
        if isinstance(each, ast.Assign):
            aliases[ast.unparse(each.targets[0])] = each.value
        elif isinstance(each, ast.AnnAssign) and each.value:
            aliases[ast.unparse(each.target)] = each.value
    return aliases


def alternatives(node: ast.expr, aliases: dict[str, ast.expr]) -> set[str]:
    """The outer names of a union's members, through quotes and aliases."""
    node = unquoted(node)
    if isinstance(node, ast.BinOp):
        return alternatives(node.left, aliases) | alternatives(node.right, aliases)
    if isinstance(node, ast.Name) and node.id in aliases:
        others = {name: value for name, value in aliases.items() if name != node.id}
        return {node.id} | alternatives(aliases[node.id], others)
    name = ast.unparse(node).partition("[")[0].rpartition(".")[2]
    if isinstance(node, ast.Subscript) and name in ("Union", "Optional"):
        return {name}.union(*(alternatives(each, aliases) for each in getattr(node.slice, "elts", [node.slice])))
    return {name}


class File:
    """Spells types for one file, and keeps the imports that they need."""

    def __init__(self, path: str, finder: Finder, oldest: int) -> None:
        self.path, self.finder, self.oldest = path, finder, oldest
        self.source = finder.source
        self.sites = {site.span.start: site for site in finder.sites()}
        self.imports: set[str] = set()
        self.aliases = aliases_in(self.source.tree)

    def takes_a_bar(self, node: ast.expr) -> bool:
        """Whether `node | int` is sure to evaluate where `node` does. A name may hold a string, or a function."""
        if isinstance(node, ast.BinOp):
            return True
        if self.oldest < 10:
            return False
        if isinstance(node, ast.Subscript):
            return True
        name = ast.unparse(node)
        if any(isinstance(each, ast.ClassDef) and each.name == name for each in self.source.tree.body):
            return name not in self.aliases
        return name not in self.finder.names.own and isinstance(getattr(builtins, name, None), type)

    def typing_name(self, name: str, site: Site) -> str:
        for each in self.source.tree.body:
            if self.source.span(each).end > site.span.start:
                break
            if isinstance(each, ast.ImportFrom) and each.module in TYPING and name not in self.finder.names.own:
                if any(alias.name == name and not alias.asname for alias in each.names):
                    return name
        if name in self.finder.names.own:
            self.imports.add("import typing")
            return f"typing.{name}"
        self.imports.add(f"from typing import {name}")
        return name

    def class_name(self, seen: str, site: Site) -> str:
        """Raises LookupError for a class that has no name here."""
        module, _, name = seen.rpartition(".")
        if not module and (name == "None" or isinstance(getattr(builtins, name, None), type)):
            if name not in self.finder.names.own:
                return name
        for each in self.source.tree.body:
            if not module or self.source.span(each).end > site.span.start:
                break
            if isinstance(each, ast.ClassDef) and each.name == name and module.rpartition(".")[2] in Path(self.path).with_suffix("").parts:
                return name
            if isinstance(each, ast.ImportFrom) and set((each.module or "").split(".")) & set(module.split(".")):
                for alias in each.names:
                    if alias.name == name:
                        return alias.asname or name
            if isinstance(each, ast.Import):
                for alias in each.names:
                    if alias.name == module:
                        return f"{alias.asname or module}.{name}"
        if module in IMPORTABLE and module not in self.finder.names.own:
            self.imports.add(f"import {module}")
            return seen
        raise LookupError(seen)

    def spelled(self, seen: str, site: Site) -> str:
        if ("[" in seen and self.oldest < 9) or ("|" in seen and self.oldest < 10):
            seen = seen.partition("[")[0]
        return re.sub(r"[\w<][\w.<>]*", lambda name: self.class_name(name[0], site), seen)

    def widened(self, site: Site, seen: list[str]) -> str | None:
        text = self.source.data[site.span.start:site.span.end].decode(self.source.encoding)
        written = expression(text)
        node = unquoted(written)
        names = alternatives(node, self.aliases)
        covered = names.union(*(COVERS.get(name, ()) for name in names))
        if self.finder.tool in ("mypyc", "beartype") and "int" not in names:
            covered -= {"int", "bool"} - names
        fresh = [each for each in seen if "[" in each or each.rpartition(".")[2] not in covered]
        added = sorted({self.spelled(each, site) for each in fresh}, key=lambda name: (name == "None", name))
        if not added:
            return None
        old = ast.unparse(node)
        if self.takes_a_bar(node):
            wider = " | ".join([old, *added])
        elif added == ["None"]:
            wider = f"{self.typing_name('Optional', site)}[{old}]"
        else:
            wider = f"{self.typing_name('Union', site)}[{', '.join([old, *added])}]"
        if node is written:
            return wider
        return repr(wider) if '"' in wider or "\\" in wider else f'"{wider}"'

    def suggestion(self, start: int, seen: list[str] | None) -> str | None:
        site, before = self.sites[start], set(self.imports)
        try:
            wider = self.widened(site, seen) if seen else None
        except (LookupError, SyntaxError):
            wider = None
        if wider:
            return wider
        self.imports = before
        return self.typing_name("Any", site) if self.finder.tool == "mypyc" else None

    def edits(self) -> list[dict[str, Any]]:
        """The imports, on lines of their own before the first statement that may follow them."""
        if not self.imports:
            return []
        body = self.source.tree.body
        first = next(each for each in body if not is_header(each, each is body[0]))
        line = min(each.lineno for each in [first, *getattr(first, "decorator_list", [])])
        at = self.source.offset(line, first.col_offset)
        ending = "\r\n" if b"\r\n" in self.source.data else "\n"
        if first.col_offset:
            ending = "; "
        return [{"start": at, "end": at, "text": "".join(each + ending for each in sorted(self.imports))}]


def lines_for(files: dict[str, File], needs: Needs) -> list[dict[str, Any]]:
    for file in files.values():
        file.imports = set()
    lines: list[dict[str, Any]] = [
        {"file": path, "start": start, "suggested": files[path].suggestion(start, seen) if path in files else None}
        for (path, start), seen in sorted(needs.items())]
    return lines + [{"file": path, "edits": file.edits()} for path, file in files.items() if file.imports]


def patched(file: File, lines: list[dict[str, Any]]) -> bytes:
    changes = [(each["start"], each["end"], each["text"]) for each in file.edits()]
    changes += [(line["start"], file.sites[line["start"]].span.end, line["suggested"])
                for line in lines if line["file"] == file.path and line.get("suggested")]
    data = file.source.data
    for start, end, text in sorted(changes, reverse=True):
        data = data[:start] + text.encode(file.source.encoding.removesuffix("-sig")) + data[end:]
    return data


def complaints(request: dict[str, Any], files: dict[str, File], needs: Needs) -> int | None:
    """How many errors mypy finds with these suggestions, or None if it cannot say."""
    lines = lines_for(files, needs)
    with tempfile.TemporaryDirectory(dir=request["work"]) as folder:
        command = ["sh", str(Path(__file__).with_name("python-with.sh")), "mypyc", "-m", "mypy", "--no-error-summary",
                   "--cache-dir", os.path.join(request["work"], "suggest-cache")]
        for index, file in enumerate(files.values()):
            shadow = Path(folder, f"{index}.py")
            shadow.write_bytes(patched(file, lines))
            command += ["--shadow-file", file.path, str(shadow)]
        done = subprocess.run([*command, *(path for path in request["files"] if path.endswith(".py"))],
                              stdin=subprocess.DEVNULL, capture_output=True, check=False)
    return done.stdout.count(b": error: ") if done.returncode in (0, 1) else None


def accepted_by_mypy(request: dict[str, Any], files: dict[str, File], needs: Needs, groups: list[list[Place]]) -> Needs:
    """Starts from `Any` everywhere, and takes as many of the wider types as add no error, by halving."""
    accepted: Needs = dict.fromkeys(needs)
    pending = [[group for group in groups if needs[group[0]]]]
    allowed = 0
    for check in range(MOST_CHECKS):
        if not pending or not pending[0]:
            break
        tried = pending.pop(0)
        candidate = {**accepted, **{place: needs[place] for group in tried for place in group}}
        found = complaints(request, files, candidate)
        if found is None:
            break
        if found and check == 0:
            allowed = complaints(request, files, accepted) or 0
        if found <= allowed:
            accepted = candidate
        elif len(tried) > 1:
            pending += [tried[:len(tried) // 2], tried[len(tried) // 2:]]
    return accepted


def classes_for(sites: list[dict[str, Any]], tool: str) -> list[str] | None:
    """None where the classes seen do not say it all: there may be more, or they are a generator's items."""
    seen = sorted({name for site in sites for name in site["seen"]})
    if tool == "cython" or any(len(site["seen"]) >= MOST_SEEN for site in sites) or {"generator", "async_generator"} & set(seen):
        return None
    return seen


def run(request: dict[str, Any], tool: str) -> Iterable[dict[str, Any]]:
    warnings.simplefilter("ignore")
    hierarchy = Groups()
    for path in request["files"]:
        finder = parsed(path, tool)
        if finder:
            hierarchy.add(path, finder, finder.sites())
    names = hierarchy.names()
    members: dict[object, list[Place]] = defaultdict(list)
    for place, name in names.items():
        members[name].append(place)
    asked: dict[object, list[dict[str, Any]]] = defaultdict(list)
    for site in request["sites"]:
        place = site["file"], site["start"]
        asked[names.get(place, place)].append(site)
        members.setdefault(names.get(place, place), [place])
    needs = {place: classes_for(sites, tool) for group, sites in asked.items() for place in members[group]}
    finders = {path: parsed(path, tool) for path in {path for path, _ in needs}}
    oldest = oldest_python()
    files = {path: File(path, finder, oldest) for path, finder in finders.items() if finder}
    if tool == "mypyc":
        needs = accepted_by_mypy(request, files, needs, [members[group] for group in asked])
    return lines_for(files, needs)
