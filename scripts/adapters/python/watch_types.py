"""Turns a type, as text or as one of typing's objects, into a judge."""

from __future__ import annotations

import collections.abc
import io
import sys
import types
import typing
from itertools import islice
from typing import Any

from watch_hints import UNRESOLVED, Applied, CType, Scope, attribute
from watch_judges import (ANYTHING, EXACT, UNKNOWN, UNWATCHED, VIOLATED, Judge, c_type, container, converting, is_instance,
                          protocol, sample, stream_verdict, test, union, worst)

TYPING = ("typing", "typing_extensions")
WRAPPERS = {"Annotated", "ClassVar", "Final", "InitVar", "NotRequired", "ReadOnly", "Required"}
PROMOTED = {float: (int,), complex: (int, float), bytes: (bytearray, memoryview)}
CYTHON_EXACT = (str, bytes, bytearray, list, tuple, dict, set, frozenset)
DEEPEST = 12


def standard_name(hint: Any) -> str:
    """The name of one of typing's special forms, or of its like."""
    owner = hint if issubclass(type(hint), type) else type(hint)
    if owner.__module__ not in (*TYPING, "dataclasses", "mypy_extensions") or type(hint).__name__ == "TypeVar":
        return ""
    return str(getattr(hint, "_name", None) or getattr(hint, "__name__", ""))


class Maker:
    """Makes judges for `tool`. A value is `unboxed` where a compiler would store it in a form of its own."""

    def __init__(self, scope: Scope, tool: str, depth: int = 0, bound: dict[Any, Judge] | None = None) -> None:
        self.scope = scope
        self.tool = tool
        self.depth = depth
        self.bound = bound or {}  # the type variables of a generic alias

    def parts(self, hint: Any) -> tuple[Any, tuple[Any, ...] | None]:
        """What is applied, and to what."""
        for _ in range(DEEPEST):
            if type(hint).__name__ == "ForwardRef":
                hint = hint.__forward_arg__
            if type(hint) is str:
                hint = self.scope.meaning(hint)
        if type(hint) is Applied:
            if typing.get_args(hint.origin):  # a generic alias
                return hint.origin, hint.arguments
            return typing.get_origin(hint.origin) or hint.origin, hint.arguments
        origin = typing.get_origin(hint)
        if origin is None:
            return hint, None
        return origin, typing.get_args(hint) if hasattr(hint, "__args__") else None

    def later(self, hint: Any, unboxed: bool = False, module: str | None = None, bound: dict[Any, Judge] | None = None) -> Judge:
        """For a type that may refer to itself: below the first levels, it is made when a value gets there."""
        scope = self.scope
        if module in sys.modules and module != scope.module.get("__name__"):
            scope = Scope(vars(sys.modules[module or ""]), {})
        maker = Maker(scope, self.tool, self.depth + 1, bound or self.bound)
        if self.depth >= DEEPEST:
            return ANYTHING
        if self.depth < 2:
            return maker.judge(hint, unboxed)
        made: list[Judge] = []

        def verdict(value: Any, items: int) -> int:
            if not made:
                made.append(maker.judge(hint, unboxed))
            return made[0].verdict(value, items)

        return Judge(verdict, False)

    def judge(self, hint: Any, unboxed: bool = False) -> Judge:
        kind = type(hint).__name__
        if type(hint) is str:
            return self.later(self.scope.meaning(hint), unboxed)
        if kind == "ForwardRef":
            return self.later(hint.__forward_arg__, unboxed, getattr(hint, "__forward_module__", None))
        if type(hint) is CType:
            return c_type(hint.name) if self.tool == "cython" else UNKNOWN
        if type(hint).__module__ == "Cython.Shadow":
            return self.judge(CType(str(getattr(hint, "name", ""))))
        if kind == "InitVar":
            return self.judge(hint.type, unboxed)
        if kind == "TypeVar":
            return self.variable(hint)
        if kind in ("NewType", "function") and hasattr(hint, "__supertype__"):
            return self.judge(hint.__supertype__, unboxed)
        return self.applied(*self.parts(hint), unboxed)

    def variable(self, hint: Any) -> Judge:
        if hint in self.bound:
            return self.bound[hint]
        choices = hint.__constraints__ or [hint.__bound__ or object]
        return union([self.later(each, module=hint.__module__) for each in choices])

    def applied(self, origin: Any, arguments: tuple[Any, ...] | None, unboxed: bool) -> Judge:
        if origin is None:
            return test(lambda value: value is None)
        alias = type(origin).__name__ == "TypeAliasType"
        if alias or typing.get_origin(origin):
            variables = origin.__type_params__ if alias else getattr(origin, "__parameters__", ())
            bound = dict(zip(variables, map(self.judge, arguments or ())))
            return self.later(origin.__value__ if alias else origin, unboxed, origin.__module__ if alias else None, bound)
        name = "Union" if origin is getattr(types, "UnionType", typing.Union) else standard_name(origin)
        special = self.special(name, arguments or (), unboxed)
        if special:
            return special
        if not issubclass(type(origin), type):
            self.scope.whole = self.scope.whole and origin is not UNRESOLVED
            return UNKNOWN
        return self.generic(origin, arguments, unboxed)

    def special(self, name: str, arguments: tuple[Any, ...], unboxed: bool) -> Judge | None:
        if name in WRAPPERS:
            return self.judge(arguments[0], unboxed) if arguments else ANYTHING
        if name in ("Union", "Optional"):
            return union([self.judge(each) for each in (*arguments, *[None] * (name == "Optional"))])
        if name == "Literal":
            return union([self.literal(each) for each in arguments])
        if name in ("NoReturn", "Never"):
            return test(lambda value: False)
        if name in ("IO", "TextIO", "BinaryIO"):
            streams = {"TextIO": (io.TextIOBase,), "BinaryIO": (io.RawIOBase, io.BufferedIOBase)}.get(name, (io.IOBase,))
            return Judge(lambda value, items: stream_verdict(value, streams))
        if name == "Self":
            return self.judge(self.scope.owner())
        same = {"Any": object, "LiteralString": str, "TypeGuard": bool, "TypeIs": bool, "NamedTuple": tuple,
                "i64": int, "i32": int, "i16": int, "u8": int}
        return self.instance(same[name], unboxed) if name in same else None

    def literal(self, wanted: Any) -> Judge:
        if wanted is UNRESOLVED or type(wanted) is Applied or typing.get_origin(wanted):
            return self.judge(wanted)
        return test(lambda value: value is wanted or (type(value) is type(wanted) and type(value) in (int, str, bytes)
                                                      and value == wanted), False)

    def instance(self, wanted: type, unboxed: bool) -> Judge:
        if wanted is object:
            return ANYTHING
        if unboxed and self.tool in ("mypyc", "cython") and wanted in (int, float):
            return converting(wanted, (int, wanted))
        if unboxed and self.tool == "cython" and wanted in CYTHON_EXACT:
            return test(lambda value: type(value) is wanted)
        promoted = PROMOTED.get(wanted, ()) if type(wanted) is type else ()
        if self.tool == "beartype" or (self.tool == "mypyc" and wanted is bytes):
            promoted = ()
        return test(lambda value: issubclass(type(value), promoted) or is_instance(value, wanted))

    def generic(self, origin: Any, arguments: tuple[Any, ...] | None, unboxed: bool) -> Judge:
        if issubclass(origin, dict) and hasattr(origin, "__total__"):
            return self.typed_dict(origin)
        if vars(origin).get("_is_protocol") and origin.__module__ != "collections.abc":
            return protocol(origin)
        outer = self.instance(origin, unboxed)
        if origin is tuple and arguments is not None and ... not in arguments:
            return self.fixed_tuple(outer, [self.judge(each, unboxed and self.tool == "mypyc") for each in arguments if each != ()])
        if not arguments or origin.__module__ not in ("builtins", "collections", "collections.abc"):
            return outer
        if origin is type:
            base = arguments[0]
            return container(outer, lambda value, items: self.subclass(value, base))
        if not issubclass(origin, (collections.abc.Iterable, collections.abc.Container)) or origin is collections.abc.ItemsView:
            return outer
        first = self.judge(arguments[0])
        if issubclass(origin, collections.abc.Mapping) and len(arguments) == 2:
            return self.mapping(outer, first, self.judge(arguments[1]))
        if first is ANYTHING:
            return outer
        return container(outer, lambda value, items: worst(first, sample(value, items), items))

    def subclass(self, value: type, hint: Any) -> int:
        origin, arguments = self.parts(hint)
        if type(origin).__name__ == "TypeVar":
            return self.subclass(value, origin.__bound__ or object)
        if standard_name(origin) == "Union" or origin is getattr(types, "UnionType", typing.Union):
            return min(self.subclass(value, each) for each in arguments or ())
        if origin is Any:
            return EXACT
        if not issubclass(type(origin), type) or vars(origin).get("_is_protocol") or origin.__module__ in TYPING:
            return UNWATCHED
        return EXACT if issubclass(value, origin) else VIOLATED

    def mapping(self, outer: Judge, keys: Judge, values: Judge) -> Judge:
        def inside(value: Any, items: int) -> int:
            if not issubclass(type(value), dict):
                return EXACT
            return max(worst(keys, islice(dict.keys(value), 2 * items), items),
                       worst(values, islice(dict.values(value), 2 * items), items))

        return container(outer, inside)

    def fixed_tuple(self, outer: Judge, members: list[Judge]) -> Judge:
        def inside(value: Any, items: int) -> int:
            if tuple.__len__(value) != len(members):
                return VIOLATED
            return max([member.verdict(each, items) for member, each in zip(members, tuple.__iter__(value))], default=EXACT)

        return container(outer, inside)

    def typed_dict(self, wanted: Any) -> Judge:
        hints = wanted.__annotations__
        fields = {name: self.later(hint, module=wanted.__module__) for name, hint in hints.items()}
        # Under `from __future__ import annotations`, the class does not know which keys are marked.
        required = [name for name in attribute(wanted, "__required_keys__") if "NotRequired[" not in repr(hints[name])]

        def inside(value: Any, items: int) -> int:
            if not all(dict.__contains__(value, name) for name in required):
                return VIOLATED
            if self.tool == "typeguard" and dict.keys(value) - fields.keys():
                return VIOLATED
            return max([judge.verdict(dict.__getitem__(value, name), items // 2) for name, judge in fields.items()
                        if dict.__contains__(value, name)], default=EXACT)

        return container(self.instance(dict, False), inside)
