#!/usr/bin/env python3
"""Lists the annotations of a Python file for `gradcheck audit`, as JSON with byte offsets.

    python_annotations.py Any|object FILE

The first argument is the loosest type: `Any` where a static checker reads the annotations, and
`object`, which needs no import, where they are checked only as the program runs. Only a static checker
reads type comments and casts.
"""

from __future__ import annotations

import json
import sys
import warnings

from python_listing import file_listing


def main(arguments: list[str]) -> int:
    if len(arguments) != 2 or arguments[0] not in ("Any", "object"):
        print("usage: python_annotations.py Any|object FILE", file=sys.stderr)
        return 2
    loosest, path = arguments
    warnings.simplefilter("ignore")
    try:
        found = file_listing(path, "mypyc" if loosest == "Any" else "cython")
    except SyntaxError as error:
        place = "".join(f":{n}" for n in (error.lineno, error.offset) if n and n > 0)
        print(f"{path}{place}: {type(error).__name__}: {error.msg}", file=sys.stderr)
        return 2
    except (OSError, ImportError, ValueError, RecursionError, MemoryError) as error:
        print(f"{path}: {type(error).__name__}: {error}", file=sys.stderr)
        return 2
    print(json.dumps(found))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
