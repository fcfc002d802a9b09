#!/bin/sh
# Adapters written for earlier releases call this path.
exec sh "$(dirname "$0")/groovy/groovy.sh" "$@"
