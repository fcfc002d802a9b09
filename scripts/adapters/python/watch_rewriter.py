"""Adds probes to a file's tree. `__gradcheck__[n](value)` records a value for one annotation, and returns it."""

from __future__ import annotations

import ast
import re
from collections import defaultdict
from types import CodeType
from typing import Any, Iterator

from python_sites import FUNCTIONS, Finder, Function, Scopes, Site, last_name, parameters_of

Probe = tuple[int, str, str, tuple[str, ...], tuple[str, ...]]  # as watch_probes.install takes them
Hidden = dict[str, tuple[str, str]]
NEW_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)


def own_nodes(scope: Any) -> Iterator[ast.AST]:
    """The nodes of a body, but for what is inside its definitions."""
    pending = list(scope.body)
    while pending:
        node = pending.pop()
        yield node
        if not isinstance(node, NEW_SCOPES):
            pending += ast.iter_child_nodes(node)


def bound_in(scope: Any) -> set[str]:
    names = {each.arg for each in parameters_of(scope)} if isinstance(scope, FUNCTIONS) else set()
    elsewhere: set[str] = set()
    for node in own_nodes(scope):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, (*FUNCTIONS, ast.ClassDef)):
            names.add(node.name)
        elif isinstance(node, ast.alias):
            names.add(node.asname or node.name.partition(".")[0])
        elif isinstance(node, (ast.Global, ast.Nonlocal)):
            elsewhere.update(node.names)
    return names - elsewhere


def stored_by(target: ast.AST | None) -> Iterator[str]:
    if isinstance(target, ast.Name):
        yield target.id
    elif isinstance(target, ast.Starred):
        yield from stored_by(target.value)
    for element in getattr(target, "elts", []):
        yield from stored_by(element)


def hidden_names(tree: ast.Module) -> Hidden:
    """What only a type checker sees: each name's module and attribute, or no module and an alias's text."""
    hidden: Hidden = {}
    guards = [node for node in own_nodes(tree) if isinstance(node, ast.If)
              and (last_name(node.test) in ("TYPE_CHECKING", "MYPY") or ast.unparse(node.test) == "False")]
    for node in (each for guard in guards for each in own_nodes(guard)):
        if isinstance(node, ast.ImportFrom):
            module = "." * node.level + (node.module or "")
            hidden.update({alias.asname or alias.name: (module, alias.name) for alias in node.names})
        elif isinstance(node, ast.Import):
            for alias in node.names:
                first = alias.name.partition(".")[0]
                hidden[alias.asname or first] = (alias.name if alias.asname else first, "")
        elif isinstance(node, (ast.Assign, ast.AnnAssign)) and node.value:
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            hidden[ast.unparse(target)] = ("", ast.unparse(node.value))
    return hidden


def expression(text: str, place: ast.AST) -> Any:
    node = ast.parse(text, mode="eval").body
    for part in ast.walk(node):
        ast.copy_location(part, place)
    return node


def field_owner(site: Site) -> ast.ClassDef | None:
    """The class, if the site is an attribute of it or of its instances."""
    scopes, node = site.scopes, site.node
    if site.kind != "variable" or not scopes:
        return None
    if isinstance(scopes[-1], ast.ClassDef):
        return scopes[-1] if isinstance(node, ast.Name) else None
    if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "self":
        return next((scope for scope in reversed(scopes) if isinstance(scope, ast.ClassDef)), None)
    return None


class Rewriter(ast.NodeTransformer):
    def __init__(self, finder: Finder, sites: list[Site]) -> None:
        self.finder = finder
        self.sites = sites
        self.probes: list[Probe] = []
        self.scopes: Scopes = ()
        self.bound: dict[ast.AST, set[str]] = {}
        self.generators: set[ast.AST] = set()
        self.by_node = {site.node: site for site in sites}
        self.fields: dict[ast.AST, list[Site]] = defaultdict(list)
        self.variables: dict[tuple[ast.AST | None, str], Site] = {}
        for site in sites:
            owner = field_owner(site)
            if owner:
                self.fields[owner].append(site)
            elif site.loose:
                continue
            elif site.kind == "variable" or (site.kind == "parameter" and self.binds_later_values(site)):
                self.variables.setdefault((site.scopes[-1] if site.scopes else None, site.name), site)

    def compiled(self, path: str) -> tuple[CodeType, list[Probe], Hidden]:
        tree = self.finder.source.tree
        hidden = hidden_names(tree)
        return compile(self.visit(tree), path, "exec", dont_inherit=True), self.probes, hidden

    def unwatched(self) -> list[int]:
        return sorted({site.span.start for site in self.sites} - {probe[0] for probe in self.probes})

    def binds_later_values(self, site: Site) -> bool:
        return self.finder.tool != "beartype" and self.parameter_mode(site) == "value"

    def parameter_mode(self, site: Site) -> str:
        given = getattr(site.scopes[-1], "args")
        return "variadic" if site.node in (given.vararg, given.kwarg) else "value"

    def names_in(self, scope: ast.AST) -> set[str]:
        if scope not in self.bound:
            self.bound[scope] = bound_in(scope)
        return self.bound[scope]

    def probe(self, site: Site, mode: str) -> tuple[str, str]:
        """The text of a new probe, and of a function that gives the local names in its annotation."""
        text = "object" if site.loose else ast.unparse(site.type)
        around = site.scopes[:-1] if site.kind in ("parameter", "result") else site.scopes
        local = {name for scope in around if isinstance(scope, FUNCTIONS) for name in self.names_in(scope)}
        local |= {each.name for scope in site.scopes for each in getattr(scope, "type_params", [])}
        names = tuple(sorted(local.intersection(re.findall(r"(?<![\w.])\w+", text))))
        classes = tuple(scope.name for scope in around) if around and isinstance(around[-1], ast.ClassDef) else ()
        self.probes.append((site.span.start, text, mode, names, classes))
        return f"__gradcheck__[{len(self.probes) - 1}]", f"lambda: ({', '.join(names)},)" if names else ""

    def watched(self, site: Site, mode: str, value: ast.expr | None, place: ast.AST) -> ast.expr:
        probe, names = self.probe(site, mode)
        call: ast.Call = expression(f"{probe}(None, {names})", place)
        if value:
            call.args[0] = value
        return call

    def statement(self, site: Site, mode: str, text: str, place: ast.AST) -> ast.stmt:
        return ast.copy_location(ast.Expr(self.watched(site, mode, expression(text, place), place)), place)

    def variable(self, name: str) -> Site | None:
        """The annotation that governs an assignment to `name` here."""
        if self.scopes and isinstance(self.scopes[-1], ast.ClassDef):
            return None
        for scope in reversed(self.scopes):
            if isinstance(scope, FUNCTIONS) and name in self.names_in(scope):
                return self.variables.get((scope, name))
        return self.variables.get((None, name))

    def after(self, targets: list[Any], place: ast.AST) -> list[ast.stmt]:
        sites = [self.variable(name) for target in targets for name in stored_by(target)]
        return [self.statement(site, "value", site.name, place) for site in sites if site]

    def result(self) -> Site | None:
        return self.by_node.get(self.scopes[-1]) if self.scopes else None

    def result_mode(self) -> str:
        if self.scopes[-1] in self.generators:
            return "return"
        return "operator" if self.scopes[-1].name.endswith("__") else "value"

    def visit_body(self, node: Function | ast.ClassDef) -> None:
        self.names_in(node)
        holder = ast.Module(node.body, [])
        self.generic_visit(holder)
        node.body = holder.body

    def visit_FunctionDef(self, node: Function) -> ast.AST:
        self.scopes = (*self.scopes, node)
        if any(isinstance(each, (ast.Yield, ast.YieldFrom)) for each in own_nodes(node)):
            self.generators.add(node)
        first, last = node.body[0], node.body[-1]
        at = int(ast.get_docstring(node, clean=False) is not None)
        self.visit_body(node)
        sites = [self.by_node[each] for each in parameters_of(node) if each in self.by_node]
        entry = [self.statement(site, self.parameter_mode(site), site.name, first) for site in sites]
        result = self.result()
        if result and node in self.generators:
            entry.append(self.statement(result, "generator", str(isinstance(node, ast.AsyncFunctionDef)), first))
        if result and not isinstance(last, ast.Return):
            node.body.append(self.statement(result, self.result_mode(), "None", last))
        node.body[at:at] = entry
        self.scopes = self.scopes[:-1]
        return node

    visit_AsyncFunctionDef = visit_FunctionDef

    def visit_Lambda(self, node: ast.Lambda) -> ast.AST:
        if any(isinstance(each, (ast.Yield, ast.YieldFrom, ast.NamedExpr)) for each in ast.walk(node)):
            return node
        return self.generic_visit(node)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        self.scopes = (*self.scopes, node)
        self.visit_body(node)
        self.scopes = self.scopes[:-1]
        if any(last_name(base) in ("TypedDict", "Protocol") for base in node.bases):
            return node
        fields = []
        for site in self.fields.get(node, []):
            name = site.name.removeprefix("self.")
            if name.startswith("__") and not name.endswith("__"):
                name = f"_{node.name.lstrip('_')}{name}"
            probe, names = self.probe(site, "value")
            fields.append(f"({name!r}, {probe}, {names or None}, {site.scopes[-1] is node})")
        if fields:
            place: ast.AST = node.decorator_list[0] if node.decorator_list else node
            node.decorator_list.insert(0, expression(f"__gradcheck__[-1]({node.name!r}, {', '.join(fields)})", place))
        return node

    def visit_Return(self, node: ast.Return) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        site = self.result()
        if site and node.value is None:
            return [self.statement(site, self.result_mode(), "None", node), node]
        if site:
            node.value = self.watched(site, self.result_mode(), node.value, node)
        return node

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        if isinstance(node.value, ast.Yield):  # nothing that is sent is used
            node.value = self.yielded(node.value)
            return node
        return self.generic_visit(node)

    def yielded(self, node: ast.Yield) -> ast.Yield:
        self.generic_visit(node)
        site = self.result()
        if site:
            node.value = self.watched(site, "yield", node.value, node)
        return node

    def visit_Yield(self, node: ast.Yield) -> ast.AST:
        site = self.result()
        return self.watched(site, "send", self.yielded(node), node) if site else self.yielded(node)

    def visit_YieldFrom(self, node: ast.YieldFrom) -> ast.AST:
        self.generic_visit(node)
        site = self.result()
        if site:
            node.value = self.watched(site, "delegate", node.value, node)
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if node in self.by_node:
            node.args[1] = self.watched(self.by_node[node], "value", node.args[1], node)
        return node

    def visit_NamedExpr(self, node: ast.NamedExpr) -> ast.AST:
        self.generic_visit(node)
        site = self.variable(node.target.id)
        if site:
            node.value = self.watched(site, "value", node.value, node)
        return node

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        if node.value:
            node.value = self.visit(node.value)
            site = self.by_node.get(node.target)
            if site and not field_owner(site):
                node.value = self.watched(site, "value", node.value, node)
        return node

    def visit_Assign(self, node: ast.Assign) -> list[ast.stmt]:
        self.generic_visit(node)
        if isinstance(node.value, ast.Call) and last_name(node.value) == "declare" and len(node.value.args) == 1:
            return [node]  # cython.declare gives no value yet
        return [node, *self.after(node.targets, node)]

    def visit_AugAssign(self, node: ast.AugAssign) -> list[ast.stmt]:
        self.generic_visit(node)
        return [node, *self.after([node.target], node)]

    def visit_For(self, node: ast.For | ast.AsyncFor) -> ast.AST:
        self.generic_visit(node)
        node.body[:0] = self.after([node.target], node)
        return node

    visit_AsyncFor = visit_For

    def visit_With(self, node: ast.With | ast.AsyncWith) -> ast.AST:
        self.generic_visit(node)
        node.body[:0] = self.after([item.optional_vars for item in node.items], node)
        return node

    visit_AsyncWith = visit_With
