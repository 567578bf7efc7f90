#!/bin/sh
# Generates a client from the IR $1 into $1.out, and checks its types. It replaces $1.out.
# Run it in a folder whose node_modules has conjure-client and typescript.
set -e
rm -rf "$1.out"
mkdir "$1.out"
conjure-typescript generate "$1" "$1.out" --rawSource
ln -s "$PWD/node_modules" "$1.out/"
node_modules/.bin/tsc --noEmit --strict --skipLibCheck --target es2020 --module commonjs "$1.out/index.ts"
