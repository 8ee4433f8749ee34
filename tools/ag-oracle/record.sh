#!/usr/bin/env bash
# Records what JastAdd's evaluator does, for ag-oracle-check. See docs/oracle.md.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
asm=${ASM_JAR:-/usr/share/java/asm-all.jar}
if [ ! -f "$asm" ] || ! command -v javac >/dev/null; then
  echo "error: this needs a JDK, and ASM in $asm (libasm-java, or set ASM_JAR)" >&2
  exit 2
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
jvm=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1)
# Several runs in a row may share one compilation, by naming a folder that does not exist yet.
classes=${AG_ORACLE_CLASSES:-$scratch/classes}
[ -d "$classes" ] ||
  javac "${jvm[@]/#/-J}" -cp "$asm" -d "$classes" "$here"/ag/oracle/*.java "$here"/../ag-runner/ag/runner/*.java
# Most classes live for one specification, too short for reflection's generated accessors or long stack traces to pay.
java "${jvm[@]}" -Xss16m -Xmn256m -XX:ReservedCodeCacheSize=256m -XX:MaxJavaStackTraceDepth=16 \
  -Dsun.reflect.inflationThreshold=2147483647 -Djava.io.tmpdir="$scratch" -Dag.idioms="$here/idioms" \
  -cp "$classes:$asm" ag.oracle.Main "$@"
