#!/bin/sh
# Scores a program that is already built. It is no sandbox, and needs Python 3.9 and worker.py beside it.
# Usage: [VIAL_FINGERPRINT=HEX] [VIAL_EDITION=N] [TIME_LIMIT=SECONDS] docs/score.sh URL PROGRAM [ARGUMENT...]
if [ $# -lt 2 ]; then
    echo "Usage: $0 URL PROGRAM [ARGUMENT...]" >&2
    exit 1
fi
exec python3 "$(dirname "$(readlink -f "$0")")/worker.py" --command "$@"
