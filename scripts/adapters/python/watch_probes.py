"""The probes that a watched file calls. A probe returns its value, and never raises."""

from __future__ import annotations

import os
import types
from _thread import get_ident
from typing import Any, Callable

import watch_records
from watch_fields import watching
from watch_hints import UNRESOLVED, Scope
from watch_judges import ANYTHING, EXACT, SEQUENCES, UNKNOWN, UNWATCHED, Judge, sample
from watch_records import Record
from watch_types import Maker, standard_name

# os.environ's own table, which is ten times as quick to ask.
environment = getattr(os.environ, "_data").get
TEST = b"GRADCHECK_TEST"
GENERATOR_PARTS = {"yield": 0, "delegate": 0, "send": 1, "return": 2}
# In each test, a probe looks far into its first containers, and then only at their ends.
CLOSE_LOOKS, MANY_ITEMS, FEW_ITEMS = 16, 64, 1
JUDGING: set[int] = set()  # threads, in which a proxy's code may reach other probes


class Watcher:
    """The slow path of one probe."""

    def __init__(self, record: Record, text: str, mode: str, names: tuple[str, ...], maker: Maker) -> None:
        self.record, self.text, self.mode, self.names, self.maker = record, text, mode, names, maker
        self.judge: Judge | None = None
        self.values = 0

    def made(self) -> Judge:
        if self.mode == "generator":
            return ANYTHING  # see_generator judges it
        if self.mode not in GENERATOR_PARTS:
            return self.maker.judge(self.maker.scope.meaning(self.text), unboxed=self.mode != "variadic")
        origin, arguments = self.maker.parts(self.text)
        if origin is UNRESOLVED or standard_name(origin) in ("Union", "Optional"):
            return UNKNOWN
        part = GENERATOR_PARTS[self.mode]
        return self.maker.judge(arguments[part], unboxed=True) if arguments and part < len(arguments) else ANYTHING

    def current(self, local: Callable[[], tuple[Any, ...]] | None) -> Judge:
        """Made again if the local names are others, or now and then while a name is missing."""
        scope = self.maker.scope
        self.values += 1
        if local:
            try:
                found = local()
            except NameError:
                found = (UNRESOLVED,) * len(self.names)
            if any(scope.local.get(name, scope) is not each for name, each in zip(self.names, found)):
                scope.local, self.judge = dict(zip(self.names, found)), None
        if self.judge is None or (not scope.whole and self.values & (self.values - 1) == 0):
            scope.whole = True
            self.judge = UNKNOWN  # if making it fails
            self.judge = self.made()
        return self.judge

    def see(self, value: Any, local: Any, test: str | None) -> bool:
        """Returns whether more values of its class may take the quick path."""
        if value is UNRESOLVED:
            self.record.add(UNWATCHED, value, test, None, "unknown")
            return False
        judge = self.current(local)
        if self.mode == "generator":
            return self.see_generator(value, test)
        if self.mode == "delegate" and not any(type(value) is each for each in SEQUENCES):
            self.record.add(EXACT if judge is ANYTHING else UNWATCHED, value, test, None)
            return False
        if self.mode == "delegate":
            for each in sample(value, MANY_ITEMS):
                self.record.add(judge.verdict(each, FEW_ITEMS * 8), each, test, judge.convert)
            return False
        excused = (self.mode == "operator" and value is NotImplemented) or (self.mode == "send" and value is None)
        status = EXACT if excused else judge.verdict(value, MANY_ITEMS)
        self.record.add(status, value, test, judge.convert)
        return status == EXACT or (judge.by_class and self.maker.scope.whole)

    def see_generator(self, is_async: bool, test: str | None) -> bool:
        kind = types.AsyncGeneratorType if is_async else types.GeneratorType
        origin = self.maker.parts(self.text)[0]
        status = self.maker.subclass(kind, origin)
        self.record.add(status, kind, test, None, kind.__name__)
        return status == EXACT

    def slowly(self, value: Any, local: Any, test: bytes | None) -> bool:
        thread = get_ident()
        if thread in JUDGING:
            return False
        JUDGING.add(thread)
        name = test.decode(errors="replace") if test else None
        try:
            return self.see(value, local, name)
        except RecursionError:
            return False
        except Exception:
            self.record.add(UNWATCHED, None, name, None, "unknown")
            return False
        finally:
            JUDGING.discard(thread)


def probe_of(watcher: Watcher) -> Callable[..., Any]:
    """A value of a class that was judged in this test is only counted, after a short look if it has items."""
    passed: type | None = None  # the latest of them, if its class is all that matters
    classes: dict[int, type] = {}
    test: bytes | None = None
    count = looks = 0

    def probe(value: Any, local: Any = None) -> Any:
        nonlocal count
        if type(value) is passed and environment(TEST) is test:
            count += 1
            return value
        try:
            other(value, local)
        except Exception:
            pass  # no stack was left
        return value

    def other(value: Any, local: Any) -> None:
        nonlocal passed, test, count, looks
        kind, judge = type(value), watcher.judge
        if environment(TEST) is not test:
            passed, test, looks = None, environment(TEST), 0
            classes.clear()
        if id(kind) in classes and judge and not local:
            if judge.by_class:
                passed = kind
            if judge.by_class or (looks > CLOSE_LOOKS and judge.verdict(value, FEW_ITEMS) == EXACT):
                count += 1
                return
        looks += 1
        if watcher.slowly(value, local, test) and len(classes) < 16:
            classes[id(kind)] = kind

    def take() -> int:
        nonlocal count, passed
        taken, count = count, 0
        if watcher.record.status < EXACT:  # a forked child starts afresh
            passed = None
            classes.clear()
        return taken

    def variadic(values: Any, local: Any = None) -> None:
        for each in values.values() if type(values) is dict else values:
            probe(each, local)

    watcher.record.counters.append(take)
    return variadic if watcher.mode == "variadic" else probe


def install(module: dict[str, Any], file: str, tool: str, probes: list[Any], hidden: dict[str, tuple[str, str]],
            saved: str) -> None:
    watch_records.start(saved)
    records = {start: Record(file, start) for start in {probe[0] for probe in probes}}
    watchers = [Watcher(records[start], text, mode, names, Maker(Scope(module, hidden, classes), tool))
                for start, text, mode, names, classes in probes]
    module["__gradcheck__"] = [*map(probe_of, watchers), watching]
