"""Watches the attributes that a class annotates, wherever they are set."""

from __future__ import annotations

import abc
import functools
import types
from typing import Any, Callable

from watch_hints import UNRESOLVED, attribute

Field = tuple[str, Callable[..., Any], Any, bool]  # its name, its probe, its local names, and whether the class's body has it


def stored(instance: Any, name: str) -> Any:
    """An attribute's value, if no property stands before it."""
    member = attribute(type(instance), name)
    if hasattr(type(member), "__get__") and type(member).__name__ not in ("member_descriptor", "_tuplegetter"):
        return UNRESOLVED
    try:
        return object.__getattribute__(instance, name)
    except AttributeError:
        return UNRESOLVED


def watch_stores(owner: Any, fields: list[Field]) -> None:
    probes = {name: (probe, names) for name, probe, names, _ in fields}
    own = vars(owner).get("__setattr__")

    def __setattr__(self: Any, name: str, value: Any) -> None:
        if own:
            own(self, name, value)
        else:
            super(owner, self).__setattr__(name, value)
        if name in probes:
            probe, names = probes[name]
            probe(value, names)

    type.__setattr__(owner, "__setattr__", __setattr__)


def watch_construction(owner: Any, method: str, fields: list[Field]) -> None:
    """For a constructor that goes round `__setattr__`, as a frozen dataclass's does."""
    original = getattr(owner, method)

    @functools.wraps(original)
    def construct(first: Any, /, *arguments: Any, **keywords: Any) -> Any:
        result = original(first, *arguments, **keywords)
        for name, probe, names, _ in fields:
            probe(stored(first if result is None else result, name), names)
        return result

    type.__setattr__(owner, method, staticmethod(construct) if method == "__new__" else construct)


def watch_class(owner: Any, fields: list[Field]) -> None:
    names = vars(owner)
    if issubclass(owner, tuple) and "_fields" in names:
        watch_construction(owner, "__new__", fields)
        return
    declared = names.get("__dataclass_fields__", {})
    if "__attrs_attrs__" in names or (declared and names["__dataclass_params__"].frozen):
        watch_construction(owner, "__init__", fields)
    if not issubclass(owner, (type, dict)) or not hasattr(owner, "__total__"):
        watch_stores(owner, fields)
    for name, probe, local, in_body in fields:
        role = repr(getattr(declared.get(name), "_field_type", ""))
        # A metaclass may do anything with a field, and an InitVar is never stored.
        if in_body and (type(owner) not in (type, abc.ABCMeta) or "INITVAR" in role):
            probe(UNRESOLVED, local)
        elif in_body and name in names and role != "_FIELD":
            value = names[name]
            if not hasattr(type(value), "__get__") or isinstance(value, types.FunctionType):
                probe(value, local)


def watching(class_name: str, *fields: Field) -> Callable[[Any], Any]:
    """The outermost decorator of a class that has annotated attributes."""
    def decorate(owner: Any) -> Any:
        if issubclass(type(owner), type) and owner.__name__ == class_name:
            watch_class(owner, list(fields))
        else:
            for _, probe, names, _ in fields:
                probe(UNRESOLVED, names)
        return owner

    return decorate
