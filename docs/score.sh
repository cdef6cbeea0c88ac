#!/usr/bin/env bash
# Scores a program through the HTTP API alone. Needs curl and jq, and is no sandbox.
# Usage: docs/score.sh URL PROGRAM [ARGUMENT...]
set -euo pipefail
url=$1
shift
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

token=${VIAL_TOKEN:-}
if [[ -n ${VIAL_TOKEN_FILE:-} ]]; then
    [[ -z $token ]] || { echo "Set VIAL_TOKEN or VIAL_TOKEN_FILE, and not both." >&2; exit 1; }
    # A token is visible ASCII, so this drops a line end and a byte-order mark.
    token=$(head -c 65536 "$VIAL_TOKEN_FILE" | LC_ALL=C tr -cd '!-~')
fi
# The program gets no secret, and curl's arguments, which others can see, have none.
export -n token
unset VIAL_TOKEN VIAL_TOKEN_FILE VIAL_SEED VIAL_SEED_FILE

# api PATH [OPTION...] leaves the reply in $work/reply, or shows the refusal and stops.
api() {
    : >"$work/reply"
    curl -sS --fail-with-body --retry 3 -H @- -o "$work/reply" "$url/v1/$1" "${@:2}" \
        <<<"Authorization: Bearer $token" || { cat "$work/reply" >&2; exit 1; }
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
