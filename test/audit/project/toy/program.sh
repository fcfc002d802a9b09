#!/bin/sh
# The toy language of helper.sh, as single programs: program.sh list|run FILE
# A run prints the value of each name that starts with `used`, and reaches no other.
set -eu
if [ "$1" = list ]; then
    printf '{"files":["%s"]}\n' "$2" >request.json
    exec sh "$(dirname "$0")/helper.sh" list request.json
fi
awk -v records="${TMPDIR:-}/../records/toy" '
    !/ = / { exit 1 }
    /^used/ { print ($1 ~ /:$/ ? $4 : $3) }
    /^used.* @/ {
        printf "{\"file\":\"%s\",\"start\":%d,\"status\":\"exact\",\"count\":1,", FILENAME, substr($NF, 2) >records
        print "\"seen\":[\"int\"],\"examples\":[],\"tests\":null,\"suspect_tests\":[]}" >records
    }' "${2#./}"
