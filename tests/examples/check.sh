#!/usr/bin/env bash
# check.sh RASTRUM EXAMPLE GOLDEN.png [ARGUMENT...]
# The example must write that picture, under the same name.
set -euo pipefail
rastrum=$1 example=$2 golden=$3
picture=${golden##*/}

rm -f "$picture"
"$example" "${@:4}"
if "$rastrum" compare "$golden" "$picture" --diff diff.png; then
    exit 0
fi
[[ ${RASTRUM_UPDATE_GOLDEN-} == 1 ]] && cp "$picture" "$golden"
