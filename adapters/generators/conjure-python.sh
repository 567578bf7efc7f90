#!/bin/sh
# Generates a client from the IR $1 into the package $1.out/api, and imports each of its modules. It replaces $1.out.
set -e
rm -rf "$1.out"
mkdir -p "$1.out/api"
conjure-python generate "$1" "$1.out/api" --rawSource
cd "$1.out"
python3 -c 'import api, importlib, pkgutil
for module in pkgutil.walk_packages(api.__path__, "api."): importlib.import_module(module.name)'
