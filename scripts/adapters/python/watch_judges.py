"""A judge says how a value would pass a type. It looks at a bounded number of a container's items."""

from __future__ import annotations

import abc
import array
import collections
import io
import types
from itertools import islice
from typing import Any, Callable, Iterable, NamedTuple

EXACT, UNWATCHED, CONVERTED, VIOLATED = range(4)
SEQUENCES = (list, tuple, set, frozenset, collections.deque)
C_BITS = {"char": 8, "short": 16, "int": 32, "long": 64, "longlong": 64, "Py_ssize_t": 64, "size_t": 64}


class Judge(NamedTuple):
    verdict: Callable[[Any, int], int]  # of a value, given how many items to look at
    by_class: bool = True  # values of one class all get one verdict
    convert: Callable[[Any], Any] | None = None


ANYTHING = Judge(lambda value, items: EXACT)
UNKNOWN = Judge(lambda value, items: UNWATCHED)


def test(holds: Callable[[Any], bool], by_class: bool = True) -> Judge:
    return Judge(lambda value, items: EXACT if holds(value) else VIOLATED, by_class)


def is_instance(value: Any, wanted: type) -> bool:
    """Runs the project's code only if a metaclass or a proxy has a say."""
    if any(each is wanted for each in type(value).__mro__):
        return True
    proxy = any("__class__" in vars(each) for each in type(value).__mro__[:-1])
    if type(wanted) in (type, abc.ABCMeta) and not proxy:
        return issubclass(type(value), wanted)
    return isinstance(value, wanted)


def sample(value: Any, items: int) -> Iterable[Any]:
    """Some items of a built-in container, from both its ends, past any method that a subclass overrides."""
    kind = type(value)
    if kind is list or kind is tuple:
        return value if len(value) <= 2 * items else value[:items] + value[-items:]  # type: ignore[no-any-return]
    base: Any
    for base in (*SEQUENCES, dict):
        if issubclass(kind, base):
            return list(islice(base.__iter__(value), 2 * items))
    return islice(value, items) if kind is str or kind is range or kind is bytes else ()


def worst(judge: Judge, values: Iterable[Any], items: int) -> int:
    found, passed = EXACT, None
    for value in values:
        if type(value) is not passed:
            found = max(found, judge.verdict(value, items // 4))
            passed = type(value) if judge.by_class else None
    return found


def union(members: list[Judge]) -> Judge:
    def verdict(value: Any, items: int) -> int:
        found = VIOLATED
        for member in members:
            found = min(found, member.verdict(value, items))
            if found == EXACT:
                break
        return found

    return Judge(verdict, all(member.by_class for member in members))


def container(outer: Judge, inside: Callable[[Any, int], int]) -> Judge:
    accepted: set[type] = set()

    def verdict(value: Any, items: int) -> int:
        kind = type(value)
        if type(kind) is not type or kind not in accepted:
            found = outer.verdict(value, items)
            if found != EXACT:
                return found
            if kind.__module__ == "builtins":
                accepted.add(kind)
        return inside(value, items or 1)

    return Judge(verdict, False)


def has_member(value: Any, name: str) -> bool | None:
    """None if only running `__getattr__` would tell."""
    classes = [vars(each) for each in type(value).__mro__]
    if issubclass(type(value), type):
        classes += map(vars, value.__mro__)
    if any(name in each for each in classes):
        return True
    if any("__dict__" in each for each in classes) and name in object.__getattribute__(value, "__dict__"):
        return True
    return None if any("__getattr__" in each for each in classes) else False


def protocol(wanted: type) -> Judge:
    members: set[str] = set()
    for each in wanted.__mro__[:-1]:
        if each.__name__ not in ("Protocol", "Generic"):
            members.update(getattr(each, "__annotations__", ()))
            members.update(name for name, member in vars(each).items()
                           if isinstance(member, (types.FunctionType, property, classmethod, staticmethod)))
    members -= {"__init__", "__subclasshook__", "__class_getitem__", "__annotate__", "__annotate_func__"}

    def verdict(value: Any, items: int) -> int:
        found = {has_member(value, name) for name in members}
        if False in found:
            return VIOLATED
        return UNWATCHED if None in found else EXACT

    return Judge(verdict, False)


def converting(wanted: type, accepted: tuple[type, ...]) -> Judge:
    def verdict(value: Any, items: int) -> int:
        if type(value) is wanted:
            return EXACT
        return CONVERTED if issubclass(type(value), accepted) else VIOLATED

    return Judge(verdict, True, wanted)


def c_type(name: str) -> Judge:
    if name == "bint":
        return converting(bool, (object,))
    if name in ("double", "longdouble"):
        return converting(float, (int, float))
    if name == "float":
        return Judge(lambda value, items: single_verdict(value), False, single)
    unsigned = name.startswith("u") or name == "size_t"
    bits = C_BITS.get(name) or C_BITS.get(name[1:])
    if not bits:
        return UNKNOWN
    low = 0 if unsigned else -2 ** (bits - 1)
    high, whole = low + 2 ** bits, converting(int, (int, float))

    def verdict(value: Any, items: int) -> int:
        found = whole.verdict(value, items)
        return found if found == VIOLATED or low <= value < high else VIOLATED

    return Judge(verdict, False, int)


def single(value: Any) -> float:
    return float(array.array("f", [value])[0])


def single_verdict(value: Any) -> int:
    if not issubclass(type(value), (int, float)):
        return VIOLATED
    return EXACT if type(value) is float and single(value) == value else CONVERTED


def stream_verdict(value: Any, streams: tuple[type, ...]) -> int:
    if issubclass(type(value), streams):
        return EXACT
    if issubclass(type(value), io.IOBase) or has_member(value, "read") is has_member(value, "write") is False:
        return VIOLATED
    return UNWATCHED
