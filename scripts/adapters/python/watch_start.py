"""What the stand-in of a watched file runs. It finds the rest of the watcher, whatever the project's path is."""

from __future__ import annotations

import importlib
import importlib.util
import linecache
import marshal
import os
import sys
from types import CodeType
from typing import Any


def own_module(name: str) -> Any:
    if name in sys.modules:
        return importlib.import_module(name)
    here, writes = os.path.dirname(__file__), sys.dont_write_bytecode
    sys.path.insert(0, here)
    sys.dont_write_bytecode = True
    try:
        return importlib.import_module(name)
    finally:
        sys.path.remove(here)
        sys.dont_write_bytecode = writes


def compiled(saved: str, data: bytes, path: str, tool: str) -> Any:
    """What `watch` compiled, unless that was for another Python or another place."""
    try:
        with open(f"{os.path.splitext(saved)[0]}.{sys.implementation.cache_tag}", "rb") as stored:
            found = marshal.loads(stored.read())
        if found[0].co_filename == path:
            return found
    except OSError:
        pass
    finder = own_module("python_sites").Finder(own_module("python_source").Source(data, path), tool)
    return own_module("watch_rewriter").Rewriter(finder, finder.sites()).compiled(path)


def code_of(saved: str, file: str, tool: str, namespace: dict[str, Any]) -> CodeType:
    path = sys._getframe(1).f_code.co_filename
    with open(saved, "rb") as source:
        data = source.read()
    lines = importlib.util.decode_source(data).removesuffix("\n").split("\n")
    linecache.cache[path] = (len(data), None, [line + "\n" for line in lines], path)
    code: CodeType
    code, probes, hidden = compiled(saved, data, path, tool)
    own_module("watch_probes").install(namespace, file, tool, probes, hidden, os.path.dirname(saved))
    return code
