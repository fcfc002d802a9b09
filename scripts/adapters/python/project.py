#!/usr/bin/env python3
"""The project helper of the adapters for Python; see docs/internals/helpers.md.

    project.py python|typeguard|beartype|mypyc|cython VERB REQUEST

Every verb is carried out by the project's own interpreter, which alone is sure to know its syntax.
"""

from __future__ import annotations

import importlib
import json
import os
import sys
from pathlib import Path

from project_interpreter import TOOL_MODULES, Request, Unusable, interpreter_for

PRINTING_VERBS = {"list": "project_list", "watch": "project_watch", "suggest": "project_suggest",
                  "describe": "project_command"}
STATUS_VERBS = {"build": "project_build", "test": "project_test"}
CHOSEN = "--chosen"  # the last argument, once the project's interpreter is the one that runs


def carry_out(verb: str, request: Request, tool: str) -> int:
    if verb in STATUS_VERBS:
        return int(importlib.import_module(STATUS_VERBS[verb]).run(request, tool))
    for line in importlib.import_module(PRINTING_VERBS[verb]).run(request, tool):
        print(json.dumps(line))
    return 0


def main(arguments: list[str]) -> int:
    words = [word for word in arguments if word != CHOSEN]
    if len(words) != 3 or words[0] not in TOOL_MODULES or words[1] not in {*PRINTING_VERBS, *STATUS_VERBS}:
        print(f"usage: project.py {'|'.join(TOOL_MODULES)} VERB REQUEST", file=sys.stderr)
        return 2
    tool, verb, path = words
    try:
        request = json.loads(Path(path).read_bytes())
        if CHOSEN not in arguments:
            python = interpreter_for(request, tool)
            if python != sys.executable:
                os.execv(python, [python, "-B", __file__, *words, CHOSEN])
        return carry_out(verb, request, tool)
    except (Unusable, OSError, json.JSONDecodeError) as error:
        print(error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
