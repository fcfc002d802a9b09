#!/bin/sh
# A toy gradual language, for testing `audit`: a shell script in which `<Type>` is an annotation and
# `<Any>` the loosest one. Each becomes a plain word, which the script may act on.
#
#   toy.sh list|build|run FILE
# shellcheck disable=SC2016 # the dollars are for awk, and for the inner shell
LC_ALL=C
export LC_ALL

list() {
    if grep -q '<<' "$1"; then
        echo "toy: $1: unexpected <<" >&2
        exit 2
    fi
    awk 'BEGIN { printf "{\"annotations\": [" }
        {
            at = offset
            for (rest = $0; match(rest, /<[A-Za-z]+>/); rest = substr(rest, RSTART + RLENGTH)) {
                printf "%s{\"start\": %d, \"end\": %d, \"loosened\": \"Any\"}", comma,
                    at + RSTART, at + RSTART + RLENGTH - 2
                comma = ", "
                at += RSTART + RLENGTH - 1
            }
            offset += length($0) + 1
        }
        END { print "]}" }' "$1"
}

case $1 in
list) list "$2" ;;
build) ! grep 'required <Any>' "$2" ;;
run)
    # For scripts: `as TYPE VALUE` prints the value, rounded if it is an Int; `check` may fail.
    prelude='required() { :; }
        as() { if [ "$1" = Int ]; then echo "${2%.*}"; else echo "$2"; fi; }
        check() { [ "$1" = Any ] || { echo "TypeError: not $1" >&2; exit 1; }; }
        reject() { echo "Rejected: $*" >&2; exit 1; }'
    sh -c "$prelude
$(tr -d '\r' <"$2" | sed 's/<\([A-Za-z]*\)>/\1/g')" "$2"
    ;;
esac
