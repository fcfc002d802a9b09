"""Keeps what passed each annotation, and writes it to this process's file of records.

News, such as a first value or a worse one, is written at once, so that a process that is killed has still told it.
The rest is written at exit. Each line counts only what came since the one before.
"""

from __future__ import annotations

import atexit
import os
from json import dumps
from os import O_APPEND, O_CREAT, O_WRONLY, close, getpid, write  # as they are before any test patches them
from os import open as open_file
from typing import Any, Callable, NoReturn

from watch_judges import CONVERTED, EXACT, SEQUENCES, sample

STATUSES = ("exact", "unwatched", "converted", "violated")
MOST_TYPES, MOST_EXAMPLES, MOST_TESTS, MOST_SUSPECT_TESTS = 8, 2, 200, 2000
SHORT = 40
RECORDS: list[Record] = []


class Output:
    folder: str | None = None


def class_name(value: Any) -> str:
    kind = type(value)
    if value is None:
        return "None"
    return kind.__qualname__ if kind.__module__ == "builtins" else f"{kind.__module__}.{kind.__qualname__}"


def full_name(value: Any) -> str:
    """With the classes of a container's items, which may be what was wrong."""
    def among(values: Any) -> str:
        return " | ".join(sorted({class_name(each) for each in values})[:MOST_TYPES])

    kind = type(value)
    if kind is dict and value:
        return f"dict[{among(sample(value, 50))}, {among(sample(list(value.values()), 50))}]"
    if kind is tuple and value:
        return f"tuple[{', '.join(map(class_name, value))}]" if len(value) <= 4 else f"tuple[{among(sample(value, 50))}, ...]"
    if any(kind is each for each in SEQUENCES) and value:
        return f"{class_name(value)}[{among(sample(value, 50))}]"
    return class_name(value)


def short(value: Any, depth: int = 2) -> str:
    """Never calls a `__repr__` of the project's."""
    kind = type(value)
    if kind is str or kind is bytes:
        return ascii(value[:SHORT]) + "..." * (len(value) > SHORT)
    if value is None or kind is float or kind is bool or (kind is int and value.bit_length() < 128):
        return repr(value)
    if depth and (kind is list or kind is tuple):
        inside = ", ".join([*(short(each, depth - 1) for each in value[:3]), *["..."] * (len(value) > 3)])
        return f"[{inside}]" if kind is list else f"({inside})"
    return f"<{class_name(value)}>"


class Record:
    def __init__(self, file: str, start: int) -> None:
        self.place = {"file": file, "start": start}
        self.counters: list[Callable[[], int]] = []  # each takes what a probe has counted by itself
        self.clear()
        RECORDS.append(self)

    def clear(self) -> None:
        self.status = -1
        self.count = 0
        self.seen: list[str] = []
        self.examples = 0
        self.tests: set[str] | None = set()
        self.suspect_tests: set[str] | None = set()
        self.unwritten: dict[str, list[Any]] = {"examples": [], "tests": [], "suspect_tests": []}
        for take in self.counters:
            take()

    def add_test(self, key: str, test: str | None, most: int) -> bool:
        known = getattr(self, key)
        if known is None or test in known:
            return False
        if test is None or len(known) == most:
            setattr(self, key, None)
        else:
            known.add(test)
            self.unwritten[key].append(test)
        return True

    def add(self, status: int, value: Any, test: str | None, convert: Callable[[Any], Any] | None, name: str = "") -> None:
        self.count += 1
        news = status > self.status
        name = name or (full_name(value) if status >= CONVERTED else class_name(value))
        if name not in self.seen and (len(self.seen) < MOST_TYPES or news):
            self.seen = [*self.seen[:MOST_TYPES - 1], name]
            news = True
        self.add_test("tests", test, MOST_TESTS)
        if status >= CONVERTED:
            new_test = self.add_test("suspect_tests", test, MOST_SUSPECT_TESTS)
            news = news or new_test
            if status > self.status or (news and self.examples < MOST_EXAMPLES):
                self.add_example(status, name, value, test, convert)
        self.status = max(self.status, status)
        if news:
            self.write()

    def add_example(self, status: int, name: str, value: Any, test: str | None, convert: Callable[[Any], Any] | None) -> None:
        example = {"status": STATUSES[status], "type": name, "value": short(value), "became": None, "lost": False, "test": test}
        if status == CONVERTED and convert and type(value).__module__ == "builtins":
            became = convert(value)
            example.update(became=short(became), lost=became != value)
        self.examples += 1
        self.unwritten["examples"].append(example)

    def line(self) -> str:
        count, self.count = self.count + sum(take() for take in self.counters), 0
        if not count:
            return ""
        fields = {key: None if getattr(self, key) is None else fresh for key, fresh in self.unwritten.items()}
        self.unwritten = {key: [] for key in fields}
        status = STATUSES[max(self.status, EXACT)]
        return dumps({**self.place, "status": status, "count": count, "seen": self.seen, **fields}) + "\n"

    def write(self) -> None:
        append(self.line())


def append(text: str) -> None:
    """Holds no descriptor open, since the program may close or count them."""
    if not text or Output.folder is None:
        return
    try:
        descriptor = open_file(f"{Output.folder}/python-{getpid()}.jsonl", O_WRONLY | O_CREAT | O_APPEND, 0o666)
        try:
            write(descriptor, text.encode())
        finally:
            close(descriptor)
    except OSError:
        pass  # the program must not notice


def write_all() -> None:
    append("".join(record.line() for record in RECORDS))


def forget_all() -> None:
    for record in RECORDS:
        record.clear()


def records_folder(saved: str) -> str | None:
    """A link among the saved sources tells it to a child that was given an environment of its own."""
    folder, link = os.environ.get("GRADCHECK_RECORDS"), os.path.join(saved, "records")
    try:
        if not folder:
            return os.readlink(link)
        os.symlink(folder, link)
    except OSError:
        pass
    return folder


def start(saved: str) -> None:
    if Output.folder is not None:
        return
    Output.folder = records_folder(saved)
    leave = os._exit

    def write_and_leave(status: int) -> NoReturn:
        try:
            write_all()
        finally:
            leave(status)

    atexit.register(write_all)
    os.register_at_fork(after_in_child=forget_all)
    os._exit = write_and_leave
