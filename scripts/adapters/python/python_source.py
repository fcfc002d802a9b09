"""A Python file as it is stored: the bytes of its nodes, the names that it binds, and where an import can go."""

from __future__ import annotations

import ast
import codecs
import itertools
import re
import tokenize
from typing import Iterator, NamedTuple

# These say something other than a type. Their first argument, if they have one, is a type.
QUALIFIERS = {"Annotated", "ClassVar", "Final", "InitVar", "KW_ONLY", "NotRequired", "ReadOnly",
              "Required", "TypeAlias"}
TYPING = {"typing", "typing_extensions"}


class Span(NamedTuple):
    start: int
    end: int
    in_string: bool = False


class Text:
    """Finds the bytes that `ast` means. It counts columns in UTF-8, however the text is stored."""

    def __init__(self, data: bytes, encoding: str) -> None:
        self.data = data
        self.encoding = encoding
        self.lines = data.splitlines(keepends=True)
        self.starts = [0, *itertools.accumulate(map(len, self.lines))]
        if data.startswith(codecs.BOM_UTF8):
            self.starts[0] = len(codecs.BOM_UTF8)

    def offset(self, line: int, column: int) -> int:
        if not self.encoding.startswith("utf-8"):
            before = self.lines[line - 1].decode(self.encoding).encode()[:column]
            column = len(before.decode().encode(self.encoding))
        return self.starts[line - 1] + column

    def embedded(self, start: int, inner: Text, span: Span) -> Span:
        """The place here of a span of `inner`, whose text is stored here from `start`."""
        encoding = self.encoding.removesuffix("-sig")
        first, last = (start + len(inner.data[:at].decode().encode(encoding)) for at in (span.start, span.end))
        return Span(first, last, in_string=True)

    def span(self, node: ast.expr | ast.stmt | ast.arg) -> Span:
        assert node.end_lineno is not None and node.end_col_offset is not None
        return Span(self.offset(node.lineno, node.col_offset),
                    self.offset(node.end_lineno, node.end_col_offset))


def encoding_of(data: bytes) -> str:
    return tokenize.detect_encoding(iter(data.splitlines(keepends=True)).__next__)[0]


class Source(Text):
    """A parsed file."""

    def __init__(self, data: bytes, path: str) -> None:
        self.tree = ast.parse(data, path)
        super().__init__(data, encoding_of(data))

    def comments(self) -> Iterator[tuple[int, int, str]]:
        """The line of each, its column as `ast` would count it, and its text."""
        lines = [line.rstrip(b"\r\n").decode(self.encoding) + "\n" for line in self.lines]
        for token in tokenize.generate_tokens(iter(lines).__next__):
            if token.type == tokenize.COMMENT:
                line, column = token.start
                yield line, len(lines[line - 1][:column].encode()), token.string


class Names:
    """What the file binds, in any scope."""

    def __init__(self, tree: ast.Module) -> None:
        self.imported: dict[str, str] = {}  # from a name here to its name in the typing modules
        self.own: set[str] = set()
        self.used: set[str] = set()
        for node in ast.walk(tree):
            self.note(node)

    def note(self, node: ast.AST) -> None:
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            standard = getattr(node, "module", None) in TYPING
            for alias in node.names:
                # A qualifier often comes through a project's own compatibility module.
                if standard or alias.name in QUALIFIERS | TYPING:
                    self.imported[alias.asname or alias.name] = alias.name
                else:
                    self.own.add(alias.asname or alias.name.partition(".")[0])
        elif isinstance(node, ast.Name):
            (self.used if isinstance(node.ctx, ast.Load) else self.own).add(node.id)
        elif not isinstance(node, (ast.alias, ast.keyword)):
            # Definitions, parameters, `except ... as` and the captures of patterns.
            self.own.update(getattr(node, field, None) or "" for field in ("name", "arg", "rest"))

    def meaning(self, node: ast.expr) -> str | None:
        """The standard name that `node` spells, as `t.Final` spells Final."""
        if isinstance(node, ast.Attribute):
            standard = node.attr in QUALIFIERS or self.meaning(node.value) in TYPING
            return node.attr if standard else None
        if not isinstance(node, ast.Name):
            return None
        if node.id in self.imported:
            return self.imported[node.id]
        return None if node.id in self.own else node.id

    def spelling_of_any(self) -> str:
        """A name for typing.Any that hides nothing, and that nothing hides."""
        if self.imported.get("Any", "Any") == "Any" and not self.own & {"Any", "*"}:
            return "Any"
        name = "Any_"
        while name in self.own or name in self.used or name in self.imported:
            name += "_"
        return name


def type_span(node: ast.expr, source: Text, names: Names, loose: set[str]) -> Span | None:
    """The part of an annotation that can be loosened, if there is one."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return quoted_type_span(node.value, source.span(node), source, names, loose)
    if isinstance(node, ast.Subscript) and names.meaning(node.value) in QUALIFIERS:
        inside = node.slice
        if isinstance(inside, ast.Tuple) and inside.elts:
            inside = inside.elts[0]
        return type_span(inside, source, names, loose)
    if names.meaning(node) in QUALIFIERS | loose:
        return None
    return source.span(node)


def quoted_type_span(text: str, literal: Span, source: Text, names: Names,
                     loose: set[str]) -> Span | None:
    """The same for a string: all of it, or what is inside a qualifier such as "Final[int]"."""
    stored = text.strip().encode(errors="replace")
    try:
        inner = Source(stored, "<annotation>")
    except (SyntaxError, ValueError):
        return literal
    if len(inner.tree.body) != 1 or not isinstance(inner.tree.body[0], ast.Expr):
        return literal
    expression = inner.tree.body[0].value
    span = type_span(expression, inner, names, loose)
    if span is None:
        return None
    if span == inner.span(expression):
        return literal
    start = source.data.find(stored.decode().encode(source.encoding.removesuffix("-sig"), "replace"),
                             literal.start, literal.end)
    if start < 0:  # escapes or concatenation: the type has no span of its own
        return None
    return source.embedded(start, inner, span)


def is_header(statement: ast.stmt, first: bool) -> bool:
    """Whether no import may come before it: a docstring, or `from __future__`."""
    if isinstance(statement, ast.ImportFrom):
        return statement.module == "__future__"
    return first and isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def insertion(source: Source, statement: str) -> tuple[int, str]:
    """The earliest place for a top-level statement that moves no line, and the text to put there."""
    body = source.tree.body
    header = [each for each in body if is_header(each, each is body[0])]
    if header:
        return source.span(header[-1]).end, f"; {statement}"
    for each in body:
        if not hasattr(each, "body") and not hasattr(each, "cases"):
            return source.span(each).start, f"{statement}; "
    ended = source.data.endswith((b"\n", b"\r"))
    return len(source.data), f"{statement}\n" if ended else f"\n{statement}\n"


def imports_any(source: Source, before: int) -> bool:
    return any(alias.name == "Any" and alias.asname is None
               for each in source.tree.body
               if isinstance(each, ast.ImportFrom) and each.module in TYPING
               if source.span(each).end <= before
               for alias in each.names)


def replacement(source: Source, span: Span, name: str, defined_at: int) -> str:
    """`name`, quoted if it is a forward reference, and with the line breaks of what it replaces."""
    if span.start < defined_at and not span.in_string:
        name = f'"{name}"'
    breaks = b"".join(re.findall(rb"\r\n?|\n", source.data[span.start:span.end])).decode()
    return f"({name}{breaks})" if breaks else name
