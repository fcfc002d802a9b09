"""Which annotations must agree: a member's, and those of the members that it overrides, in any file."""

from __future__ import annotations

import ast
from collections import defaultdict
from pathlib import PurePath
from typing import Iterator

from python_sites import FUNCTIONS, Finder, Site, last_name, parameters_of

Class = tuple[str, str]  # its file and its name
NOT_OVERRIDDEN = {"__init__", "__new__", "__init_subclass__", "__post_init__"}


def member_of(site: Site) -> tuple[str, str] | None:
    """The class of a member's annotation, and its place there, which is the same in an override."""
    scopes = site.scopes
    if site.kind == "variable" and scopes and isinstance(scopes[-1], ast.ClassDef):
        return scopes[-1].name, site.name
    if len(scopes) < 2 or not isinstance(scopes[-2], ast.ClassDef) or not isinstance(scopes[-1], FUNCTIONS):
        return None
    owner, method = scopes[-2].name, scopes[-1]
    if site.kind == "variable" and site.name.startswith("self."):
        return owner, site.name.removeprefix("self.")
    if method.name in NOT_OVERRIDDEN or (method.name.startswith("__") and not method.name.endswith("__")):
        return None
    decorators = {last_name(each) for each in method.decorator_list}
    if "register" in decorators:
        return None
    if (site.kind == "result" and "property" in decorators) or (site.kind == "parameter" and "setter" in decorators):
        return owner, method.name
    if site.kind == "result":
        return owner, f"{method.name}()"
    if not isinstance(site.node, ast.arg):
        return None
    if site.node in (*method.args.posonlyargs, *method.args.args):
        return owner, f"{method.name}({parameters_of(method).index(site.node)})"
    return owner, f"{method.name}({site.name})"


class Groups:
    """Keeps only names, so that a large project's trees need not all be in memory."""

    def __init__(self) -> None:
        self.bases: dict[Class, list[tuple[str, str]]] = {}  # each base's module, as it is imported, and its name
        self.files: dict[str, list[str]] = defaultdict(list)  # that define a class of this name
        self.members: dict[Class, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))

    def add(self, file: str, finder: Finder, sites: list[Site]) -> None:
        imported = {alias.asname or alias.name: (node.module or "", alias.name) for node, _ in finder.nodes
                    if isinstance(node, ast.ImportFrom) for alias in node.names}
        for node, _ in finder.nodes:
            if isinstance(node, ast.ClassDef):
                written = [ast.unparse(base).partition("[")[0].rpartition(".") for base in node.bases]
                self.bases[file, node.name] = [(module, name) if module else imported.get(name, ("", name))
                                               for module, _, name in written]
                self.files[node.name].append(file)
        for site in sites:
            member = member_of(site)
            if member and not site.loose:
                self.members[file, member[0]][member[1]].append(site.span.start)

    def parents(self, child: Class) -> Iterator[Class]:
        for module, name in self.bases[child]:
            files = [file for file in self.files.get(name, []) if (file, name) != child]
            if module:
                files = [file for file in files if module.rpartition(".")[2] in PurePath(file).with_suffix("").parts]
            elif child[0] in files:
                files = [child[0]]
            if len(files) == 1:
                yield files[0], name

    def ancestors(self, child: Class) -> list[Class]:
        found = [child]
        for each in found:
            found += [parent for parent in self.parents(each) if parent not in found]
        return found

    def names(self) -> dict[tuple[str, int], str]:
        """The group of each annotation that has one, by its file and start."""
        groups: dict[tuple[str, int], set[tuple[str, int]]] = {}
        for child, members in self.members.items():
            family = self.ancestors(child)
            for place in members:
                agreeing = {(each[0], start) for each in family for start in self.members.get(each, {}).get(place, [])}
                joined = agreeing.union(*(groups.get(site, ()) for site in agreeing))
                groups.update(dict.fromkeys(joined, joined))
        return {site: "%s:%d" % min(group) for site, group in groups.items() if len(group) > 1}
