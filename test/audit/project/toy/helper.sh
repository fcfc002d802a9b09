#!/bin/sh
# The project helper of a toy language. Each line of a .toy file is `NAME: TYPE = VALUE` or
# `NAME = VALUE`, and each line of tests.txt is `TEST FILE NAME EXPECTED`.
#
# `int` cuts a decimal down to a whole number. Any other value violates it, which is an error only
# under the tool. `opaque` does the same but cannot be watched, and the tool rejects `bad`.
# Paths and names hold no space, comma or quote.
set -eu
export LC_ALL=C
request=$2
toy() {
    awk -v verb="$1" -v request="$request" -f "$(dirname "$0")/helper.awk"
}

if [ "$1" = test ]; then
    command=$(toy command | sed 's/\\\\/\\/g')
    [ -z "$command" ] || exec sh -c "$command"
fi
toy "$1"
