#!/bin/sh
# Runs the first Python that has MODULE: $PYTHON, each python3 on PATH, or the system's.
# The first on PATH is often not the one that the distribution's packages were installed for.
#
#   python-with.sh MODULE ARGUMENTS...
module=$1
shift
# The adapters' patterns read tracebacks, which FORCE_COLOR would colour.
export PYTHON_COLORS=0
probe='import importlib.util, sys
sys.path = [folder for folder in sys.path if folder]
sys.exit(not importlib.util.find_spec(sys.argv[1]))'

has_module() {
    command -v "$1" >/dev/null && "$1" -c "$probe" "$module" </dev/null 2>/dev/null
}

if has_module "${PYTHON:-}"; then exec "$PYTHON" -B "$@"; fi
folders=$PATH:/usr/bin:
while [ -n "$folders" ]; do
    python=${folders%%:*}/python3
    folders=${folders#*:}
    if has_module "$python"; then exec "$python" -B "$@"; fi
done
echo "no python3 on PATH has the module $module" >&2
exit 127
