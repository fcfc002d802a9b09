"""Finds the declared types of a .pyx file, which `ast` cannot parse and Cython's parser gives no spans for.

It takes the types of parameters, results and variables. Pointers, C arrays and what is declared
to C (extern, struct and the like) are left alone, since `object` could not stand for them.
"""

from __future__ import annotations

import re
from typing import Iterator

Range = tuple[int, int]

NOT_CODE = re.compile(r"""#[^\r\n]*|('''|\"\"\"|'|")(?:\\.|[^\\])*?\1""", re.DOTALL)
TYPE = r"(?P<type>\w[\w.]*(?:\s+\w[\w.]*)*?(?:\s*\[[^\]]*[^\d\s\]][^\]]*\])?)(?:\s+|(?<=\]))"
MODIFIERS = r"(?:(?:public|readonly|api|inline)\s+)*(?!(?:public|readonly|api|inline)\b)"
FOR_C = re.compile(r"(?:ctypedef|cp?def\s+(?:\w+\s+)?(?:extern|struct|union|enum|cppclass|fused))\b")
FUNCTION = re.compile(rf"(?:async\s+)?c?p?def\s+{MODIFIERS}(?:{TYPE}|[\w\s.]+\*[\s*]*)?\w+\s*\(")
VARIABLE = re.compile(rf"{MODIFIERS}{TYPE}\w+\s*(?:[=,]|$)")
PARAMETER = re.compile(rf"\s*(?!\w+\s+(?:not|or)\s){TYPE}\w+(?:\s+(?:not|or)\s+None)?\s*(?:=|$)")
ANNOTATED = re.compile(r"\s*\**(?!(?:else|try|finally|except|cdef)\b)[\w.]+\s*:\s*(?P<type>[^=\s](?:[^=]*[^=\s])?)")
RESULT = re.compile(r"\s*->\s*(?P<type>.*?)\s*:", re.DOTALL)


def code_of(text: str) -> str:
    """The text at the same offsets, with comments blank and strings as underscores."""
    def hidden(match: re.Match[str]) -> str:
        return ("_" if match[1] else " ") * len(match[0])

    return re.sub(r"\\(\r\n?|\n)", lambda match: " " * len(match[0]), NOT_CODE.sub(hidden, text))


def pieces(code: str, start: int, separators: str) -> Iterator[Range]:
    """Splits outside brackets, up to the end or to a bracket that was opened before `start`."""
    depth = 0
    for at in range(start, len(code)):
        depth += (code[at] in "([{") - (code[at] in ")]}")
        if depth < 0 or (depth == 0 and code[at] in separators):
            yield start, at
            start = at + 1
        if depth < 0:
            return
    yield start, len(code)


def in_function(code: str, header: re.Match[str], end: int) -> Iterator[re.Match[str] | None]:
    parameters = list(pieces(code, header.end(), ","))
    for start, stop in parameters:
        yield ANNOTATED.match(code, start, stop) or PARAMETER.match(code, start, stop)
    after = parameters[-1][1] + 1
    yield RESULT.match(code, after, end)
    if code[after:end].lstrip().startswith(":"):  # `except -1` and `nogil` need a C type
        yield header


def in_statement(code: str, start: int, end: int, in_cdef_block: bool) -> Iterator[re.Match[str] | None]:
    header = FUNCTION.match(code, start, end)
    keyword = re.compile(r"cdef\s+").match(code, start, end)
    if header:
        yield from in_function(code, header, end)
    elif keyword or in_cdef_block:
        yield VARIABLE.match(code, keyword.end() if keyword else start, end)
    else:
        yield ANNOTATED.match(code, start, end)


def declared_types(text: str) -> Iterator[Range]:
    """The range of characters of each type that can be loosened."""
    code = code_of(text)
    blocks: list[tuple[int, str]] = []  # the indentation and the text of each statement around this one
    for start, end in pieces(code, 0, "\r\n"):
        statement = code[start:end].strip()
        if not statement:
            continue
        indent = code.index(statement, start) - start
        blocks = [block for block in blocks if block[0] < indent]
        in_cdef_block = bool(blocks and re.fullmatch(r"cdef(\s+(public|readonly))?\s*:", blocks[-1][1]))
        blocks.append((indent, statement))
        if any(FOR_C.match(around) for _, around in blocks):
            continue
        for match in in_statement(code, start + indent, end, in_cdef_block):
            if match and match["type"] not in (None, "object", "void", "class", "Any"):
                yield match.span("type")
