"""The declarations of a .pyx file, by Cython's own parser. It tells where a type starts, and cython_declarations where it ends."""

from __future__ import annotations

import contextlib
import importlib
import io
import itertools
import re
from collections import Counter
from typing import Any, Iterator

from cython_declarations import declared_types


def tree_of(text: str, path: str) -> Any:
    errors = importlib.import_module("Cython.Compiler.Errors")
    fragments = importlib.import_module("Cython.Compiler.TreeFragment")
    getattr(errors, "init_thread", lambda: None)()
    text = re.sub(r"(?m)^include\s.*", "pass", re.sub(r"\r\n?", "\n", text))  # an included file is not this one's
    try:
        with contextlib.redirect_stderr(io.StringIO()):
            return fragments.parse_from_strings("audited", text + "\n")
    except errors.CompileError as error:
        _, line, column = error.position or (None, 1, 0)
        raise SyntaxError(error.message_only, (path, line, column + 1, "")) from None


def name_of(node: Any) -> str:
    """The name that a definition, a declaration or an assignment introduces."""
    while node is not None:
        name = getattr(node, "class_name", None) or getattr(node, "name", None) or getattr(node, "attribute", None)
        if name:
            return str(name)
        inside = [getattr(node, field, None) for field in ("declarator", "base", "lhs")]
        node = next(filter(None, [*inside, *getattr(node, "declarators", [])]), None)
    return ""


def typed(node: Any, scope: str) -> Iterator[tuple[Any, str]]:
    """Each type below `node`, with the key of what has it."""
    kind = type(node).__name__
    if kind.endswith(("DefNode", "ClassNode")) and kind != "CVarDefNode":
        scope = f"{scope}.{name_of(node)}".lstrip(".")
        key = f"{scope}()"
    elif kind.endswith("ArgDeclNode"):
        key = f"{scope}({name_of(node) or name_of(getattr(node, 'base_type', None))})"
    else:
        key = f"{scope}.{name_of(node)}".lstrip(".")
    for field in ("base_type", "annotation", "return_type_annotation"):
        written = getattr(node, field, None)
        if written is not None:
            yield getattr(written, "expr", written), key
    for field in node.child_attrs or []:
        children = getattr(node, field, None)
        for child in children if isinstance(children, list) else [children]:
            if hasattr(child, "child_attrs"):
                yield from typed(child, scope)


def declarations(text: str, path: str) -> Iterator[tuple[int, int, str]]:
    """The range of characters of each type that can be loosened, and its key."""
    lines = [0, *itertools.accumulate(len(line) for line in re.findall(r"[^\r\n]*(?:\r\n?|\n|$)", text))]
    keys: dict[int, str] = {}
    for written, key in typed(tree_of(text, path), ""):
        keys.setdefault(lines[written.pos[1] - 1] + written.pos[2], key)
    uses: Counter[str] = Counter()
    for start, end in sorted(declared_types(text)):
        found = next((keys[at] for at in range(start, end) if at in keys), None)
        if found is not None:
            uses[found] += 1
            yield start, end, found if uses[found] == 1 else f"{found}#{uses[found]}"
