#!/usr/bin/env bash
# Scores a program through the HTTP API alone. Needs curl and jq, and is no sandbox.
# Usage: docs/score.sh URL PROGRAM [ARGUMENT...]
set -euo pipefail
url=$1
shift
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# api PATH [OPTION...] leaves the reply in $work/reply, or shows the refusal and stops.
api() {
    : >"$work/reply"
    curl -sS --fail-with-body --retry 3 -H "Authorization: Bearer ${VIAL_TOKEN:-}" -o "$work/reply" "$url/v1/$1" "${@:2}" ||
        { cat "$work/reply" >&2; exit 1; }
}

api tests
read -r edition fingerprint names < <(jq -r '[.edition, .fingerprint, .tests[].name] | join(" ")' "$work/reply")
for name in $names; do
    # With the fingerprint, a replica that has another seed refuses.
    api "tests/$name/input?fingerprint=$fingerprint"
    # A run that fails or takes over 2 s sends no output, and so is `missing`.
    if timeout 2 "$@" <"$work/reply" | head -c 1000000 >"$work/out"; then
        jq -Rs --arg name "$name" '{($name): .}' "$work/out"
    fi
done | jq -s --argjson edition "$edition" '{edition: $edition, outputs: (add // {})}' >"$work/outputs.json"
api "score?fingerprint=$fingerprint" --data-binary "@$work/outputs.json"
cat "$work/reply"
