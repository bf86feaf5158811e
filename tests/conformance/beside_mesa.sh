#!/usr/bin/env bash
# beside_mesa.sh PEER CHECK: Mesa draws each scene into the working folder, and then they are compared.
set -euo pipefail
scenes=$(dirname "$0")/scenes

for scene in "$scenes"/*.json; do
    name=$(basename "$scene" .json)
    grep -q "^$name"$'\t' "$scenes/limits.tsv" || {
        echo "$name has no limits"
        exit 1
    }
    "$1" "$scene" "$name.png"
done
"$2" "$scenes" .
