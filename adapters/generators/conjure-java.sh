#!/bin/sh
# Generates a Dialogue client and an Undertow server from the IR $1, and compiles them into $1.out. It replaces $1.src and $1.out.
# CLASSPATH has to hold conjure-lib, dialogue-target and conjure-undertow-lib, with their dependencies.
set -e
JAVA_OPTS=-XX:TieredStopAtLevel=1
# The generator's formatter uses the inside of the Java compiler.
for package in api code comp file main parser tree util; do
  JAVA_OPTS="$JAVA_OPTS --add-exports=jdk.compiler/com.sun.tools.javac.$package=ALL-UNNAMED"
done
export JAVA_OPTS
rm -rf "$1.src" "$1.out"
mkdir "$1.src" "$1.out"
for kind in --objects --dialogue --undertow; do
  conjure-java generate "$1" "$1.src" $kind --useImmutableBytes --strictObjects --undertowServicePrefixes
done
find "$1.src" -name '*.java' | sed 's/.*/"&"/' >"$1.files"
javac -proc:none -encoding UTF-8 -d "$1.out" "@$1.files"
