#!/bin/sh
# Runs Groovy. Debian's launcher looks only in $JAVA_HOME and default-java, and a machine that
# already had a Java when Groovy was installed may have neither; then the java on PATH is used.
if [ -z "${JAVA_HOME:-}" ] && [ ! -d /usr/lib/jvm/default-java ] && java=$(command -v java); then
    java=$(readlink -f "$java")
    # On macOS /usr/bin/java is a stub, and the launcher finds the real one.
    [ "$java" = /usr/bin/java ] || export JAVA_HOME="${java%/bin/java}"
fi
# Runs are short, so the JVM's optimising compiler costs more than it saves.
export JAVA_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${JAVA_OPTS:-}"
exec groovy "$@"
