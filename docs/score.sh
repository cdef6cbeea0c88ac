#!/usr/bin/env bash
# Scores a program through the HTTP API alone. Needs Linux, curl and jq. It is no sandbox, and sets no limit on memory.
# Usage: [VIAL_FINGERPRINT=HEX] [VIAL_EDITION=N] [TIME_LIMIT=SECONDS] docs/score.sh URL PROGRAM [ARGUMENT...]
set -euo pipefail
fail() { echo "$1" >&2; exit 1; }
(($# >= 2)) || fail "Usage: $0 URL PROGRAM [ARGUMENT...]"
url=$1 most_output=$((1 << 20))
shift
[[ ${TIME_LIMIT:=2} =~ ^[0-9]{1,6}(\.[0-9]+)?$ ]] || fail "TIME_LIMIT is in seconds, such as 2 or 0.5."
limit=$(LC_ALL=C printf %.0f "${TIME_LIMIT}e3")

token=${VIAL_TOKEN:-}
if [[ -n ${VIAL_TOKEN_FILE:-} ]]; then
    [[ -z $token ]] || fail "Set VIAL_TOKEN or VIAL_TOKEN_FILE, and not both."
    # A token is visible ASCII, so this drops a line end and a byte-order mark.
    token=$(head -c 65536 "$VIAL_TOKEN_FILE" | LC_ALL=C tr -cd '!-~')
fi
# The program gets no secret, and curl's arguments, which others can see, have none.
export -n token
unset VIAL_TOKEN VIAL_TOKEN_FILE VIAL_SEED VIAL_SEED_FILE
# Nor does your terminal change what it prints.
unset TERM COLORTERM COLUMNS LINES

# All the processes of a run inherit `mark` as their limit on file locks, which Linux does not enforce.
mark=$(($$ * 1000)) && (ulimit -S -x $((mark + 999)))
processes() { grep -ls "^Max file locks  *$mark " /proc/[0-9]*/limits | cut -d/ -f3 | sort -n; }
stop() {
    for _ in {1..20}; do
        mapfile -t left < <(processes)
        kill -KILL "${left[@]}" 2>/dev/null || break
    done
}
work=$(mktemp -d)
trap 'stop; rm -r "$work"' EXIT
# A limit that is over this machine's own is lowered to that, and ulimit says so.
for it in c=0 l=0 n=1024 f=$((64 << 10)) Ss=$((512 << 10)); do ulimit "-${it%=*}" "${it#*=}" || ulimit "-${it%=*}" hard; done

# api PATH FILE [OPTION...] saves the reply as that file in $work, or shows the refusal and stops.
api() {
    status=$(curl -sS --retry 3 -w '%{http_code}' -H @- -o "$work/$2" "$url/v1/$1" "${@:3}" <<<"Authorization: Bearer $token")
    [[ $status == 200 ]] || fail "Status $status: $(cat "$work/$2")"
}

# Sets `used` to the run's processor time in milliseconds, and `is_runnable` unless all its threads wait.
measure() {
    used=0 is_runnable=0
    for id in $(processes); do
        read -r stat 2>/dev/null <"/proc/$id/stat" || continue
        read -ra field <<<"${stat##*) }"
        used=$((used + 10 * (field[11] + field[12] + field[13] + field[14])))
        if grep -qs ') R ' "/proc/$id"/task/*/stat; then is_runnable=1; fi
    done
}

# run PROGRAM... takes $work/input to $work/output, and sets `verdict` if the run fails. Use your own sandbox here.
run() {
    mark=$((mark + 1)) verdict='' asleep=0 has_ended=0
    truncate -s 0 "$work/status" "$work/output"
    { (
        set +e
        ulimit -S -x $mark
        # shellcheck disable=SC2016
        setsid bash -O execfail -c 'exec "$@"; : >"$0"' "$work/unstarted" "$@" <"$work/input"
        echo $? >"$work/status"
        # This shell stays, because it has the total time of the processes that have ended.
        kill -STOP $BASHPID
    ) | head -c $((most_output + 1)) >"$work/output"; } >/dev/null 2>&1 &
    until ((has_ended)) || [[ -n $verdict ]]; do
        start=${EPOCHREALTIME/[.,]/}
        sleep 0.02
        if [[ -s $work/status ]] || (($(stat -c %s "$work/output") > most_output)); then has_ended=1; fi
        measure
        waited=$(((${EPOCHREALTIME/[.,]/} - start) / 1000))
        ((is_runnable || has_ended)) || asleep=$((asleep + (waited < 40 ? waited : 40)))
        ((used <= limit && used + asleep <= 3 * limit + 40)) || verdict=time_limit_exceeded
    done
    stop
    wait
    [[ ! -e $work/unstarted ]] || fail "Cannot run $1."
    size=$(stat -c %s "$work/output")
    ((size <= most_output)) || : "${verdict:=presentation_error}"
    [[ $(<"$work/status") == 0 ]] || : "${verdict:=runtime_error}"
}

api tests list -G ${VIAL_EDITION+--data-urlencode "edition=$VIAL_EDITION"} ${VIAL_FINGERPRINT+--data-urlencode "fingerprint=$VIAL_FINGERPRINT"}
query=$(jq -r '"?edition=\(.edition)&fingerprint=\(.fingerprint)"' "$work/list")
for name in $(jq -r '.tests[].name' "$work/list"); do
    api "tests/$name/input$query" input
    run "$@"
    # An output that is long, or is not plain text, is judged now. That keeps the last request small and exact.
    if [[ -z $verdict ]] && { ((size > 100)) || LC_ALL=C grep -qa '[^[:print:][:space:]]' "$work/output"; }; then
        api check judgement -F "input=@$work/input" -F "output=@$work/output"
        verdict=$(jq -r '.verdict | select(. != "accepted")' "$work/judgement")
        [[ -n $verdict ]] || api "tests/$name/answer$query" output
    fi
    jq -Rs --arg name "$name" --arg verdict "$verdict" \
        'if $verdict == "" then {outputs: {($name): .}} else {verdicts: {($name): $verdict}} end' "$work/output" >>"$work/results"
done
jq -s 'reduce .[] as $result ({verdicts: {}}; . * $result)' "$work/results" >"$work/body"
api "score$query" score --data-binary "@$work/body"
cat "$work/score"
