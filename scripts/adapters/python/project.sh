#!/bin/sh
# Starts project.py with any Python; it then finds the project's own. The system's starts fastest.
export PYTHON_COLORS=0
for python in /usr/bin/python3 python3 "${PYTHON:-python}"; do
    if command -v "$python" >/dev/null; then exec "$python" -B "${0%/*}/project.py" "$@"; fi
done
echo 'there is no python3 on PATH' >&2
exit 2
