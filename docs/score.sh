#!/usr/bin/env bash
# Scores a program through the HTTP API alone. Needs curl and jq, and is no sandbox.
# Usage: docs/score.sh URL PROGRAM [ARGUMENT...]
set -euo pipefail
url=$1
shift
api() { curl -fsS --retry 3 -H "Authorization: Bearer ${VIAL_TOKEN:-}" "$url/v1/$1" "${@:2}"; }
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

api tests -o "$work/suite.json"
for name in $(jq -r '.tests[].name' "$work/suite.json"); do
    api "tests/$name/input" -o "$work/in"
    # A run that fails or takes over 2 s sends no output, and so is `missing`.
    if timeout 2 "$@" <"$work/in" | head -c 1000000 >"$work/out"; then
        jq -Rs --arg name "$name" '{($name): .}' "$work/out"
    fi
done | jq -s --slurpfile suite "$work/suite.json" '{edition: $suite[0].edition, outputs: (add // {})}' >"$work/outputs.json"
api score --data-binary "@$work/outputs.json"
