#!/usr/bin/env bash
# Unpacks an archive of the executable in a new folder, and tries it. Arguments: the archive, its launcher and its version.
set -euo pipefail
work=$(mktemp -d)
trap 'cd / && rm -rf "$work"' EXIT
tar -xzf "$1" -C "$work"
cd "$work"
kit=./conjure-compliance/bin/$2

expect() {
  local wanted=$1 text=$2 status=0
  shift 2
  "$kit" "$@" >output.txt 2>&1 || status=$?
  if [[ $status != "$wanted" ]] || ! grep -qF -- "$text" output.txt; then
    echo "$* exited with $status. Expected $wanted, and \"$text\" in:" >&2
    cat output.txt >&2
    exit 1
  fi
}

api() {
  cat <<YAML
services:
  CounterService:
    package: com.example.counter
    endpoints:
      count: {http: GET /count, returns: $1}
YAML
}
api integer >old.yml
api string >new.yml

expect 0 suite --version
tr -d '\r' <output.txt | grep -qxF "conjure-compliance $3" || { echo "The archive is not of version $3." >&2; exit 1; }
expect 0 Compatible breaking --old old.yml --new old.yml
expect 1 'Not compatible' breaking --old old.yml --new new.yml
expect 2 absent.yml breaking --old old.yml --new absent.yml
# The adapter makes no call, but the run starts the verification server and a process, and writes its reports.
expect 2 adapter verify-client --ir old.yml --report-dir report -- git --version
test -s report/report.html
