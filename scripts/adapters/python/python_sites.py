"""Finds the annotations of a Python file, and what each one annotates."""

from __future__ import annotations

import ast
import re
from collections import Counter
from dataclasses import dataclass
from typing import Iterator, Union

from python_source import Names, Source, Span, Text, type_span

Function = Union[ast.FunctionDef, ast.AsyncFunctionDef]
Scopes = tuple[Union[Function, ast.ClassDef], ...]  # from the outermost
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
MUST_RETURN_NONE = {"__init__", "__init_subclass__"}
MYPYC_FIXES_RESULT = {"__post_init__", "__bool__"}
STEERS_THE_CHECKER = re.compile(r"['\"]?(\w+\.)?(TypeGuard|TypeIs|NoReturn|Never)\b")
TYPE_COMMENT = re.compile(r"#\s*type:\s*(?!\s|ignore\b)")


@dataclass
class Site:
    kind: str  # parameter, result, variable, cast or other
    name: str
    node: ast.AST  # the parameter, the function, the variable's target, or the call
    scopes: Scopes  # a function's parameters and result are inside it
    span: Span
    type: ast.expr  # with its qualifiers
    removal: Span | None = None  # what to delete, if the code can stand without the annotation
    declares: bool = False  # it may make a field, as in a dataclass
    loose: bool = False  # it cannot be loosened, and is listed only for comparing two versions
    key: str = ""


def parameters_of(function: Function) -> list[ast.arg]:
    given = function.args
    return [each for each in (*given.posonlyargs, *given.args, given.vararg, *given.kwonlyargs, given.kwarg) if each]


def last_name(node: ast.expr) -> str:
    """`c`, for each of `c`, `a.b.c`, `c[T]` and `c(x)`."""
    if isinstance(node, ast.Call):
        return last_name(node.func)
    if isinstance(node, ast.Subscript):
        return last_name(node.value)
    return str(getattr(node, "attr", None) or getattr(node, "id", ""))


def scoped(node: ast.AST, scopes: Scopes = ()) -> Iterator[tuple[ast.AST, Scopes]]:
    """Every node in order, with the definitions around it. A definition is inside itself."""
    pending = [(node, scopes)]
    while pending:
        node, scopes = pending.pop()
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
            scopes = (*scopes, node)
        yield node, scopes
        pending += [(child, scopes) for child in reversed(list(ast.iter_child_nodes(node)))]


def key_of(scopes: Scopes, kind: str, name: str) -> str:
    path = ".".join(scope.name for scope in scopes)
    if kind == "parameter":
        return f"{path}({name})"
    if kind == "result":
        return f"{path}()"
    return f"{path}.{name}".lstrip(".")


def may_have_fields(scopes: Scopes) -> bool:
    """Whether a decorator, a base or a metaclass may read the annotations of this scope."""
    if not scopes or not isinstance(scopes[-1], ast.ClassDef):
        return False
    return bool(scopes[-1].decorator_list or scopes[-1].bases or scopes[-1].keywords)


def paired(target: ast.expr | None, node: ast.expr) -> Iterator[tuple[ast.expr | None, ast.expr]]:
    """A type for each variable of `a, b = ...  # type: int, str`."""
    if not isinstance(node, ast.Tuple):
        yield target, node
        return
    targets = getattr(target, "elts", [])
    for index, element in enumerate(node.elts):
        yield from paired(targets[index] if len(targets) == len(node.elts) else None, element)


class Finder:
    """The sites that `tool` obeys. Only mypyc reads type comments and casts, and only Cython its declarations."""

    def __init__(self, source: Source, tool: str) -> None:
        self.source = source
        self.tool = tool
        self.names = Names(source.tree)
        self.loose = {"Any"} if tool == "mypyc" else {"Any", "object"}
        self.nodes = list(scoped(source.tree))
        self.cython = {alias.asname or alias.name: alias.name for node, _ in self.nodes
                       if isinstance(node, (ast.Import, ast.ImportFrom)) for alias in node.names
                       if getattr(node, "module", alias.name) == "cython"}

    def sites(self) -> list[Site]:
        found = [site for node, scopes in self.nodes for site in self.at(node, scopes)]
        if self.tool == "mypyc" and b"type:" in self.source.data:
            found += self.in_comments()
        found = sorted((site for site in found if not self.is_demanded(site)), key=lambda site: site.span)
        uses: Counter[str] = Counter()
        for site in found:
            key = key_of(site.scopes, site.kind, site.name)
            if site.declares and "ClassVar" in ast.unparse(site.type):
                key += " of the class"
            uses[key] += 1
            site.key = key if uses[key] == 1 else f"{key}#{uses[key]}"
        return found

    def bare(self) -> list[str]:
        """The keys of the constants that an annotation could turn into fields."""
        targets: list[tuple[ast.expr, Scopes]] = []
        for node, scopes in self.nodes:
            if not scopes or not isinstance(scopes[-1], ast.ClassDef):
                continue
            if isinstance(node, ast.Assign):
                targets += [(target, scopes) for target in node.targets]
            elif isinstance(node, ast.AnnAssign) and "ClassVar" in ast.unparse(node.annotation):
                targets.append((node.target, scopes))
        return [key_of(scopes, "variable", ast.unparse(target)) for target, scopes in targets]

    def is_demanded(self, site: Site) -> bool:
        function = site.scopes[-1] if site.kind in ("parameter", "result") else None
        if function is None:
            return False
        if any(last_name(each) == "overload" for each in function.decorator_list):
            return True
        if site.kind != "result":
            return False
        if self.tool == "mypyc" and (function.name in MYPYC_FIXES_RESULT or STEERS_THE_CHECKER.match(ast.unparse(site.type))):
            return True
        return function.name in MUST_RETURN_NONE

    def site(self, kind: str, name: str, node: ast.AST, scopes: Scopes, written: ast.expr,
             sign: bytes | None = None) -> Iterator[Site]:
        span = type_span(written, self.source, self.names, self.loose)
        whole = span or type_span(written, self.source, self.names, set())
        if whole:
            removal = self.removal(written, sign) if sign else None
            yield Site(kind, name, node, scopes, whole, written, removal, loose=span is None)

    def removal(self, written: ast.expr, sign: bytes) -> Span | None:
        """From the `:` or `->` to the end of the annotation, with its parentheses."""
        data = self.source.data
        start, end, _ = self.source.span(written)
        at = data.rfind(sign, 0, start)
        between = re.sub(rb"#[^\r\n]*", b"", data[at + len(sign):start])
        if between.strip(b"( \t\r\n\\") or b"#" in data[data.rfind(b"\n", 0, at) + 1:at] and b"\n" in between:
            return None
        closing = re.compile(rb"(?:(?:\s|#[^\r\n]*)*\)){%d}" % between.count(b"(")).match(data, end)
        if not closing:
            return None
        while data[at - 1:at] in (b" ", b"\t"):
            at -= 1
        return Span(at, closing.end())

    def at(self, node: ast.AST, scopes: Scopes) -> Iterator[Site]:
        if isinstance(node, ast.arg) and node.annotation:
            yield from self.site("parameter", node.arg, node, scopes, node.annotation, b":")
        elif isinstance(node, FUNCTIONS) and node.returns:
            yield from self.site("result", "", node, scopes, node.returns, b"->")
        elif isinstance(node, ast.AnnAssign):
            yield from self.variable(node, scopes)
        elif isinstance(node, ast.Call) and self.tool == "mypyc":
            if self.names.meaning(node.func) == "cast" and len(node.args) == 2:
                yield from self.site("cast", f"cast({ast.unparse(node.args[1])})", node, scopes, node.args[0])
        elif isinstance(node, ast.Call) and self.tool == "cython":
            yield from self.cython_call(node, scopes)

    def variable(self, node: ast.AnnAssign, scopes: Scopes) -> Iterator[Site]:
        name, written = ast.unparse(node.target), node.annotation
        found = list(self.site("variable", name, node.target, scopes, written, b":" if node.value else None))
        fields = may_have_fields(scopes)
        if fields and not found and self.names.meaning(written) == "Final":
            removal = self.removal(written, b":") if node.value else None
            found = [Site("variable", name, node.target, scopes, self.source.span(written), written, removal, loose=True)]
        for site in found:
            site.declares = fields
            yield site

    def cython_call(self, call: ast.Call, scopes: Scopes) -> Iterator[Site]:
        called = self.cython.get(ast.unparse(call.func))
        if isinstance(call.func, ast.Attribute) and self.cython.get(ast.unparse(call.func.value)) == "cython":
            called = call.func.attr
        if called == "cast" and len(call.args) == 2:
            yield from self.site("cast", f"cast({ast.unparse(call.args[1])})", call, scopes, call.args[0])
        elif called == "returns" and call.args and scopes:
            yield from self.site("result", "", scopes[-1], scopes, call.args[0])
        elif called == "declare" and call.args:
            targets = [node.targets[0] for node, _ in self.nodes if isinstance(node, ast.Assign) and node.value is call]
            for target in targets:
                yield from self.site("variable", ast.unparse(target), target, scopes, call.args[0])
        elif called in ("declare", "locals"):
            for keyword in call.keywords:
                yield from self.declared(keyword, scopes)

    def declared(self, keyword: ast.keyword, scopes: Scopes) -> Iterator[Site]:
        name = keyword.arg or ""
        for parameter in parameters_of(scopes[-1]) if scopes and isinstance(scopes[-1], FUNCTIONS) else []:
            if parameter.arg == name:
                yield from self.site("parameter", name, parameter, scopes, keyword.value)
                return
        yield from self.site("variable", name, ast.Name(name, ast.Store()), scopes, keyword.value)

    def in_comments(self) -> Iterator[Site]:
        """The types in `# type: int` and in `# type: (int) -> str`."""
        for line, column, comment in self.source.comments():
            prefix = TYPE_COMMENT.match(comment)
            if not prefix:
                continue
            text = comment[prefix.end():]
            try:
                tree = ast.parse(text, mode="func_type" if re.match(r"\([^#]*\)\s*->", text) else "eval")
            except (SyntaxError, ValueError):
                continue  # prose, or else the checker will refuse the file
            start = self.source.offset(line, column + len(prefix[0].encode()))
            inner = Text(text.encode(), "utf-8")
            for node, scopes, written in self.commented(tree, line):
                span = type_span(written, inner, self.names, self.loose)
                if span:
                    yield Site(*kind_and_name(node), node or tree, scopes, self.source.embedded(start, inner, span), written)

    def commented(self, tree: ast.AST, line: int) -> Iterator[tuple[ast.AST | None, Scopes, ast.expr]]:
        """Each type of the comment on `line`, with what it annotates if that is known."""
        wanted = FUNCTIONS if isinstance(tree, ast.FunctionType) else (ast.stmt, ast.arg)
        before = [each for each in self.nodes if isinstance(each[0], wanted) and getattr(each[0], "lineno") <= line]
        node, scopes = before[-1] if before else (None, ())
        if isinstance(tree, ast.FunctionType) and isinstance(node, FUNCTIONS):
            types = [each for each in tree.argtypes if not (isinstance(each, ast.Constant) and each.value is ...)]
            parameters = [*[None] * len(types), *parameters_of(node)]  # `self` may have no type
            yield from ((parameter, scopes, each) for parameter, each in zip(reversed(parameters), reversed(types)))
            yield node, scopes, tree.returns
        elif isinstance(tree, ast.Expression) and isinstance(node, ast.arg):
            yield node, scopes, tree.body
        elif isinstance(tree, ast.Expression):
            target = node.targets[0] if isinstance(node, ast.Assign) else getattr(node, "target", None)
            yield from ((part, scopes, each) for part, each in paired(target, tree.body))


def kind_and_name(node: ast.AST | None) -> tuple[str, str]:
    if isinstance(node, ast.arg):
        return "parameter", node.arg
    if isinstance(node, FUNCTIONS):
        return "result", ""
    if isinstance(node, (ast.Name, ast.Attribute)):
        return "variable", ast.unparse(node)
    return "other", "comment"
