"""Finds what an annotation's text means in a running program, without running any of the project's code."""

from __future__ import annotations

import ast
import builtins
import importlib
import importlib.util
import sys
import typing
from types import ModuleType
from typing import Any, NamedTuple

UNRESOLVED = object()
# Modules that may be imported to resolve a name, since importing them changes nothing.
HARMLESS = {"abc", "array", "collections", "collections.abc", "contextlib", "datetime", "decimal", "enum", "fractions",
            "io", "numbers", "os", "pathlib", "re", "types", "typing"}


class Applied(NamedTuple):
    """`origin[arguments]`, which this Python may be too old to evaluate."""
    origin: Any
    arguments: tuple[Any, ...]


class CType(NamedTuple):
    name: str


def attribute(owner: Any, name: str) -> Any:
    if issubclass(type(owner), ModuleType):
        module = vars(owner).get("__name__")
        if module in ("cython", "Cython.Shadow"):
            return CType(name)
        if module == "typing":
            return getattr(owner, name, UNRESOLVED)
        return vars(owner).get(name, UNRESOLVED)
    if issubclass(type(owner), type):
        for names in (vars(owner).get("_member_map_", {}), *map(vars, owner.__mro__)):
            if name in names:
                return names[name]
    if type(owner).__name__ == "ParamSpec":
        return Any
    return UNRESOLVED


class Scope:
    """The names that one annotation can see."""

    def __init__(self, module: dict[str, Any], hidden: dict[str, tuple[str, str]], classes: tuple[str, ...] = ()) -> None:
        self.module = module
        self.hidden = hidden
        self.classes = classes
        self.local: dict[str, Any] = {}
        self.whole = True  # every name so far was found

    def owner(self) -> Any:
        """The class in whose body the annotation stands."""
        found = self.module.get(self.classes[0], UNRESOLVED) if self.classes else UNRESOLVED
        for name in self.classes[1:]:
            found = attribute(found, name)
        return found

    def named(self, name: str) -> Any:
        member = attribute(self.owner(), name)
        if issubclass(type(member), type) or type(member).__module__ == "typing":
            return member
        if name in self.local:
            return self.local[name]
        if name in self.hidden:
            # What stands in for it at run time, such as `Any`, is not what the annotation means.
            return self.imported(*self.hidden[name])
        return self.module.get(name, vars(builtins).get(name, UNRESOLVED))

    def imported(self, module: str, name: str) -> Any:
        if not module:
            return name  # an alias's text, which is resolved as a quoted annotation is
        module = importlib.util.resolve_name(module, self.module.get("__package__"))
        if module == "typing_extensions" and module not in sys.modules:
            module = "typing"
        if module in HARMLESS:
            importlib.import_module(module)
        found = sys.modules.get(module, UNRESOLVED)
        return attribute(found, name) if name else found

    def meaning(self, text: str) -> Any:
        try:
            return self.value(ast.parse(f"({text}\n)", mode="eval").body)
        except (SyntaxError, ValueError, ImportError):
            return UNRESOLVED

    def value(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Name):
            return self.named(node.id)
        if isinstance(node, ast.Attribute):
            return attribute(self.value(node.value), node.attr)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
            return Applied(typing.Union, (self.value(node.left), self.value(node.right)))
        if isinstance(node, ast.Subscript):
            parts = node.slice.elts if isinstance(node.slice, ast.Tuple) else [node.slice]
            return Applied(self.value(node.value), tuple(map(self.value, parts)))
        if isinstance(node, (ast.Constant, ast.UnaryOp)):
            return ast.literal_eval(node)
        return UNRESOLVED
